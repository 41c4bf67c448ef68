// Builds dist/: the WebAssembly kernels, then the library, then the explorer's browser bundles.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { pruneDeclarations } from "./declarations.js";
import { buildExplorer } from "./explorer.js";
import { buildKernels } from "./kernels.js";

rmSync("dist", { recursive: true, force: true });
await buildKernels();
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
pruneDeclarations();
await buildExplorer();
chmodSync("dist/cli/main.js", 0o755);
writeFileSync("dist/.built", "");
