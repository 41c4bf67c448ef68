import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, lowest first. A folder imports only from those before it. */
const CORE = ["numerics", "model", "engines", "contracts"];
const LAYERS = [...CORE, "tables", "figures", "notebook", "explorer", "cli"];

const layering = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    "no-restricted-imports": ["error", {
      patterns: [
        { regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join("|")})/`, message: "Import only from lower layers." },
        ...(CORE.includes(layer) ? [{ regex: "^(node:|danfojs|plotly)", message: "The core runs in a browser." }] : []),
      ],
    }],
  },
}));

export default defineConfig(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreUrls: true }],
    },
  },
  layering,
);
