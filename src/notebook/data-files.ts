import { toCsv } from "../tables/csv.js";
import type { Notebook } from "./ipynb.js";

/** The CSV of each table, and the SVG and CSV of each figure, by file name. Each output learns its files' stem. */
export function dataFiles(notebook: Notebook, title: string): Map<string, string> {
  const files = new Map<string, string>();
  const stems = new Set<string>();
  const counts = { figure: 0, table: 0 };
  for (const output of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (output.output_type !== "display_data" || !output.attachment) continue;
    const svg = output.data["image/svg+xml"] as string | undefined;
    const kind = svg ? "figure" : "table";
    const { name = `${kind}-${++counts[kind]}`, table } = output.attachment;
    // Some file systems ignore case.
    if (stems.has(name.toLowerCase())) throw new Error(`two outputs are named "${name}". Give show() another name for one.`);
    stems.add(name.toLowerCase());
    const stem = `${title}-${name}`;
    output.attachment = { name: stem, table };
    files.set(`${stem}.csv`, toCsv(table));
    if (svg) files.set(`${stem}.svg`, svg);
  }
  return files;
}
