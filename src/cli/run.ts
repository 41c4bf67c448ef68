/** `stopline run`: a TypeScript file, one notebook, or a project's notebooks. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { needPackages } from "../tables/optional.js";
import { say } from "./progress.js";

const NOTEBOOK_PACKAGES = ["tslab", "danfojs", "katex", "marked"];

/** @returns Whether the notebooks ran. If not, it has said why and set the exit status. */
async function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(() => true, (error: Error) => {
    say(error.message);
    process.exitCode = 1;
    return false;
  });
}

async function runFolder(root: string, only?: string[]): Promise<void> {
  if (!await succeeds((await import("../notebook/run.js")).runNotebooks({ root, only }))) return;
  const page = resolve(root, "data", "explorer.html");
  await (await import("../explorer/page.js")).writeExplorerPage(page);
  console.error(`Wrote ${page}`);
}

function kindOf(path: string): "script" | "notebook" | "folder" {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) return "folder";
  const kind = /\.m?[jt]s$/.test(path) ? "script" : path.endsWith(".ipynb") ? "notebook" : undefined;
  if (!kind && !found) return "folder";
  if (!kind) throw new Error(`${path}: it cannot be run. Give a .ts or .ipynb file, or a folder. For a case file, use \`stopline price\`.`);
  if (!found) throw new Error(`${path}: there is no such file.`);
  return kind;
}

/** @param words What followed the path, options included. */
export async function runCommand(path: string, words: string[], only?: string[]): Promise<void> {
  if (path.startsWith("-")) throw new Error(`unknown option '${path}'. A file's own options go after its name.`);
  const kind = kindOf(path);
  if (only && kind !== "folder") throw new Error(`--only chooses among a folder's notebooks, and ${path} is a file.`);
  if (kind === "script") return (await import("./script/start.js")).startScript(path, words);
  if (words.length > 0) throw new Error(`'${words[0]}' is not understood: only a TypeScript file takes arguments.`);
  needPackages("a notebook", NOTEBOOK_PACKAGES);
  if (kind === "folder") return runFolder(path, only);
  await succeeds((await import("../notebook/run.js")).runNotebook(path));
}
