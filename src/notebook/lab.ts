/** Registers the kernel with Jupyter, and opens Jupyter on the notebooks. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { writeTogether } from "../tables/files.js";
import { findNotebooks } from "./folder.js";
import { KERNEL_SPEC } from "./ipynb.js";
import { specFiles } from "./kernel/jupyter/spec.js";

export interface LabOptions {
  /** The folder that holds notebooks/. */
  readonly root: string;
  /** More arguments for Jupyter, such as `--no-browser`. */
  readonly args?: readonly string[];
}

const INSTALL = `Jupyter is not installed, or is not on the PATH. Install it with one of these, then try again:
  pip install jupyterlab
  conda install jupyterlab
  brew install jupyterlab
  sudo apt install jupyter-notebook
\`stopline run\` (\`npm start\` in a clone) runs the notebooks without Jupyter.`;

/** Each front end, best first, with the class that holds its server's settings. */
const FRONT_ENDS = [["lab", "ServerApp"], ["notebook", "NotebookApp"]] as const;

const specPath = (dataFolder: string, file = "kernel.json") => join(dataFolder, "kernels", KERNEL_SPEC.name, file);

/**
 * Writes the kernel's spec into a Jupyter data folder.
 * @returns The environment in which Jupyter looks there first.
 */
export function registerKernel(dataFolder: string): NodeJS.ProcessEnv {
  writeTogether(specFiles().map(([file, contents]) => [specPath(dataFolder, file), contents]));
  return { ...process.env, JUPYTER_PATH: [dataFolder, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter) };
}

function askJupyter(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("jupyter", args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** The user's data folder, unless they have a tslab kernel of their own there. That one is left as it is. */
function kernelFolder(userFolder: string): string {
  const spec = specPath(userFolder);
  const theirs = existsSync(spec) && !readFileSync(spec, "utf8").includes(KERNEL_SPEC.display_name);
  return theirs ? join(userFolder, "stopline") : userFolder;
}

/**
 * Resolves when Jupyter is shut down.
 * @throws If Jupyter is not installed, saying how to install it, or if it fails.
 */
export async function openLab({ root, args = [] }: LabOptions): Promise<void> {
  const { folder } = findNotebooks(root);
  const userFolder = askJupyter("--data-dir");
  const frontEnd = userFolder && FRONT_ENDS.find(([command]) => askJupyter(command, "--version") !== undefined);
  if (!frontEnd) throw new Error(INSTALL);
  const [command, app] = frontEnd;
  const env = registerKernel(kernelFolder(userFolder));
  // The server would drop the output of a cell that passes these rates.
  const limits = ["msg", "data"].map((kind) => `--${app}.iopub_${kind}_rate_limit`)
    .filter((flag) => !args.some((arg) => arg.startsWith(flag))).map((flag) => `${flag}=0`);
  const asRoot = process.getuid?.() === 0 && !args.includes("--allow-root") ? ["--allow-root"] : [];
  const jupyter = spawn("jupyter", [command, ...limits, ...asRoot, ...args], { cwd: folder, env, stdio: "inherit" });
  // Ctrl-C reaches Jupyter from the terminal, and Jupyter asks before it stops.
  const wait = () => {}, stop = () => jupyter.kill();
  process.on("SIGINT", wait).on("SIGTERM", stop);
  try {
    const [status] = await once(jupyter, "exit");
    if (status) throw new Error(`Jupyter stopped with status ${status}. Its messages are above.`);
  } finally {
    process.off("SIGINT", wait).off("SIGTERM", stop);
  }
}
