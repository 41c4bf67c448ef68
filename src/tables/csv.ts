/** Writes CSV. This file runs in a browser too. */
import { stringify } from "csv-stringify/browser/esm/sync";
import { toGrid, type Cell, type Table } from "./table.js";

const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** What a spreadsheet takes for a signed number, in any locale, or for a lone dash. */
const SIGNED_NUMBER = /^ *[+-](?:[.,]?\d[\d.,]*(?:e[+-]?\d+)? ?%?)? *$/i;

function cellText(cell: Cell): string {
  if (typeof cell === "string") return FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return cell === undefined ? "" : cell === Infinity ? "inf" : cell === -Infinity ? "-inf" : String(cell);
}

/** Lines of CSV, each with its line end. */
export function csvLines(rows: readonly (readonly Cell[])[]): string {
  // Unquoted, the empty cell of a one-column table would be a blank line, which readers skip.
  return stringify(rows.map((row) => row.map(cellText)), { quoted_empty: rows[0]?.length === 1 || undefined });
}

/**
 * A table as CSV, with numbers in full precision. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe.
 */
export function toCsv(table: Table): string {
  const { columns, values } = toGrid(table);
  return columns.length === 0 ? "" : csvLines([columns, ...values]);
}
