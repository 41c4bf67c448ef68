import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";

/** The notebooks/ folder of a project, and the notebooks in it. */
export function findNotebooks(root: string): { folder: string; files: string[] } {
  const folder = resolve(root, "notebooks");
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => /^[^.].*\.ipynb$/.test(file)).sort() : [];
  if (files.length === 0) throw new Error(`There are no notebooks in ${folder}. Run \`stopline init DIR\` to copy ours.`);
  return { folder, files };
}
