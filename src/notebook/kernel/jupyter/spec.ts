/** The folder by which Jupyter knows the kernel. Its server also gives the browser any file in it. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { builtScript } from "../../built.js";
import { KERNEL_SPEC } from "../../ipynb.js";
import { NOTEBOOK_FIELD } from "./whereabouts.js";

export const PLOTLY_FILE = "plotly.min.js";

/** The classic Notebook loads this. It neither names the notebook to a new kernel, nor sends its cells' ids. */
const CLASSIC_SCRIPT = `define(["base/js/namespace", "services/kernels/kernel"], (Jupyter, { Kernel }) => ({
  onload() {
    const make = Kernel.prototype._get_msg;
    Kernel.prototype._get_msg = function (type, content, metadata, buffers) {
      return make.call(this, type, content, { ...metadata, ${NOTEBOOK_FIELD}: Jupyter.notebook.notebook_name }, buffers);
    };
  },
}));
`;

/** The folder's files, by name. */
export function specFiles(): [string, string | Uint8Array][] {
  const argv = [process.execPath, builtScript("kernel/main.js"), "{connection_file}"];
  const { display_name, language } = KERNEL_SPEC;
  return [
    ["kernel.json", `${JSON.stringify({ argv, display_name, language, interrupt_mode: "message" }, null, 2)}\n`],
    ["kernel.js", CLASSIC_SCRIPT],
    [PLOTLY_FILE, readFileSync(createRequire(import.meta.url).resolve("plotly.js-dist-min"))],
  ];
}
