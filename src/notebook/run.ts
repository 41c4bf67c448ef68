/** The headless runner: notebooks/ in, data/ out. */
import { readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { writeAtomic, writeTogether } from "../tables/files.js";
import { dataFiles } from "./data-files.js";
import { execute } from "./execute.js";
import { dataFolder, findNotebooks } from "./folder.js";
import { notebookText, readNotebook, type Notebook } from "./ipynb.js";
import { reportPage } from "./report/page.js";

export interface RunOptions {
  /** The folder that holds notebooks/ and gets data/. */
  readonly root: string;
  /** Runs only the notebooks whose names contain one of these. */
  readonly only?: readonly string[];
  /** Gets each line of progress. Default: standard error. */
  readonly log?: (line: string) => void;
}

/** Each kernel holds a compiler, danfojs and plotly.js. */
const MOST_KERNELS = 4;

const titleOf = (file: string) => basename(file, ".ipynb");

function choose(files: readonly string[], only: readonly string[]): string[] {
  const matching = (name: string) => (files.includes(`${titleOf(name)}.ipynb`)
    ? [`${titleOf(name)}.ipynb`]
    : files.filter((file) => titleOf(file).includes(titleOf(name))));
  const unknown = only.find((name) => matching(name).length === 0);
  if (unknown !== undefined) throw new Error(`There is no notebook "${unknown}". Choose from ${files.map(titleOf).join(", ")}.`);
  return only.length === 0 ? [...files] : [...new Set(only.flatMap(matching))];
}

function isChanged([path, text]: readonly [string, string]): boolean {
  return !statSync(path, { throwIfNoEntry: false })?.isFile() || readFileSync(path, "utf8") !== text;
}

async function runOne(folder: string, file: string, data: string, log: (line: string) => void): Promise<Notebook> {
  const path = join(folder, file), title = titleOf(file), start = performance.now();
  const { text, notebook } = readNotebook(path);
  const language = notebook.metadata?.kernelspec?.language ?? "typescript";
  if (language.toLowerCase() !== "typescript") {
    log(`${title}: skipped, since it is in ${language}`);
    return notebook;
  }
  const done = await execute(notebook, folder, (count, total) => log(`${title}: cell ${count} of ${total}`));
  const files = dataFiles(done, title);
  const writes = [...files].map(([name, contents]) => [join(data, name), contents] as const);
  if (readFileSync(path, "utf8") === text) writes.push([path, notebookText(done)]);
  else log(`${title}: it was edited during the run, so its stored outputs are left alone`);
  writeTogether(writes.filter(isChanged));
  log(`${title}: done in ${((performance.now() - start) / 1000).toFixed(1)} s, ${files.size} data files`);
  return done;
}

/** Runs a notebook wherever it is. Its data goes to data/, beside the notebook or beside its folder, notebooks/. */
export async function runNotebook(path: string, log: (line: string) => void = console.error): Promise<void> {
  const folder = dirname(resolve(path));
  await runOne(folder, basename(path), dataFolder(folder), log);
}

/**
 * Runs root/notebooks through tslab and stores their outputs. It writes each table to root/data as CSV, each figure
 * as SVG and CSV, and report.html, where a notebook that was not chosen appears with the outputs that it had.
 * @throws After the others have run, if any notebook failed. That notebook, its data and the report stay as they were.
 */
export async function runNotebooks({ root, only = [], log = console.error }: RunOptions): Promise<void> {
  const { folder, files } = findNotebooks(root);
  const data = dataFolder(folder);
  const queue = choose(files, only);
  const finished = new Map<string, Notebook>();
  const failures: string[] = [];
  const work = async () => {
    for (let file = queue.shift(); file !== undefined; file = queue.shift()) {
      try {
        finished.set(file, await runOne(folder, file, data, log));
      } catch (error) {
        log(`${titleOf(file)}: failed`);
        failures.push(`${file}: ${(error as Error).message}`);
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_KERNELS) }, work));
  if (failures.length > 0) throw new Error(failures.sort().join("\n\n"));
  const chapters = files.map((file) => (
    { title: titleOf(file), notebook: finished.get(file) ?? readNotebook(join(folder, file)).notebook }
  ));
  writeAtomic(join(data, "report.html"), reportPage(chapters));
  log(`Wrote ${join(data, "report.html")}`);
}
