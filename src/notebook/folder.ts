import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** The notebooks/ folder of a project, and the notebooks in it. */
export function findNotebooks(root: string): { folder: string; files: string[] } {
  const folder = resolve(root, "notebooks");
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => /^[^.].*\.ipynb$/.test(file)).sort() : [];
  if (files.length === 0) throw new Error(`There are no notebooks in ${folder}. Run \`stopline init DIR\` to copy ours.`);
  return { folder, files };
}

/** Where the notebooks of a folder write their files: data/ beside notebooks/, and inside any other folder. */
export const dataFolder = (folder: string): string => join(basename(folder) === "notebooks" ? dirname(folder) : folder, "data");
