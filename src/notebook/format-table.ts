/** A table for reading: rounded, as HTML and as plain text. */
import type { Cell, Grid } from "../tables/table.js";
import { escapeHtml } from "./html.js";

export interface Rounding {
  /** Significant digits. Default 6. */
  readonly digits?: number;
  /** Places after the point, in place of `digits`. A column of whole numbers has none. */
  readonly decimals?: number;
}

const MOST_ROWS = 60;

function formatCell(cell: Cell, { digits = 6, decimals }: Rounding): string {
  if (typeof cell !== "number") return String(cell ?? "");
  if (decimals !== undefined) return cell.toFixed(decimals);
  if (Number.isInteger(cell)) return String(cell);
  return Math.abs(cell) < 1e-3 ? cell.toExponential(Math.min(digits, 3) - 1) : String(Number(cell.toPrecision(digits)));
}

export function formatTable({ columns, values: rows }: Grid, rounding: Rounding): { html: string; text: string } {
  const roundings = columns.map((_, i) => (rows.every((row) => Number.isInteger(row[i] ?? 0)) ? {} : rounding));
  const body = rows.slice(0, MOST_ROWS).map((row) => row.map((cell, i) => formatCell(cell, roundings[i])));
  const note = rows.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${rows.length} rows.` : rows.length ? "" : "No rows.";
  const htmlRow = (tag: string, cells: readonly string[]) =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join("")}</tr>\n`;
  const widths = columns.map((column, i) => Math.max(column.length, ...body.map((cells) => cells[i].length)));
  const textRow = (cells: readonly string[]) => cells.map((cell, i) => cell.padStart(widths[i])).join("  ");
  return {
    html: `<table>\n<thead>${htmlRow("th", columns)}</thead>\n<tbody>\n${body.map((cells) => htmlRow("td", cells)).join("")}</tbody>\n</table>${note && `<p>${note}</p>`}`,
    text: [...[columns, ...body].map(textRow), note].join("\n").trimEnd(),
  };
}
