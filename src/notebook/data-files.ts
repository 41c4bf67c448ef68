import { toCsv } from "../tables/csv.js";
import type { Grid } from "../tables/table.js";
import type { Notebook } from "./ipynb.js";

/** One output's files, by name: its CSV, and a figure's SVG. */
export function filesOf(stem: string, table: Grid, data: Record<string, unknown>): [string, string][] {
  const files: [string, string][] = [[`${stem}.csv`, toCsv(table)]];
  const svg = data["image/svg+xml"];
  return typeof svg === "string" ? [...files, [`${stem}.svg`, svg]] : files;
}

/** The CSV of each table, and the SVG and CSV of each figure, by file name. Each output learns its files' stem. */
export function dataFiles(notebook: Notebook, title: string): Map<string, string> {
  const files = new Map<string, string>();
  const stems = new Set<string>();
  const counts = { figure: 0, table: 0 };
  for (const output of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (output.output_type === "stream" || !output.attachment) continue;
    const kind = "image/svg+xml" in output.data ? "figure" : "table";
    const { name = `${kind}-${++counts[kind]}`, table } = output.attachment;
    // Some file systems ignore case.
    if (stems.has(name.toLowerCase())) throw new Error(`two outputs are named "${name}". Give show() another name for one.`);
    stems.add(name.toLowerCase());
    const stem = `${title}-${name}`;
    output.attachment = { name: stem, table };
    for (const [file, text] of filesOf(stem, table, output.data)) files.set(file, text);
  }
  return files;
}
