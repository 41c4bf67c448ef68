import { extname } from "node:path";
import { toCsv } from "./csv.js";
import { writeAtomic } from "./files.js";
import { toLatex, type LatexOptions } from "./latex.js";
import type { Table } from "./table.js";

/** Saves a table atomically: as CSV if the path ends in .csv, or as LaTeX if it ends in .tex. */
export function saveTable(table: Table, path: string, options: LatexOptions = {}): void {
  const extension = extname(path).toLowerCase();
  if (extension !== ".csv" && extension !== ".tex") {
    throw new RangeError(`path = ${JSON.stringify(path)}: its extension chooses the format. End it in .csv or .tex.`);
  }
  writeAtomic(path, extension === ".csv" ? toCsv(table) : toLatex(table, options));
}
