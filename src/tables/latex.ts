/** Writes a table for the booktabs package. This file runs in a browser too. */
import { escapeText, setNumber, textWidth } from "./latex-text.js";
import { numericColumns, toGrid, type Cell, type Table } from "./table.js";

export interface LatexOptions {
  /** Significant digits for numbers that are not whole. Default 6. */
  readonly digits?: number;
  /** With a caption or a label, the tabular is wrapped in a floating `table`. */
  readonly caption?: string;
  readonly label?: string;
  /**
   * The millimetres that the table may take at 10 points. Default 121, the text of an `article`. A table that is wider,
   * or longer than a page, is set in parts. With `Infinity` it is always one tabular.
   */
  readonly width?: number;
}

/** A column as it is set. Its first cell is the heading. */
interface Column {
  readonly cells: readonly { readonly latex: string; readonly lines: number }[];
  /** In points, with its margins. */
  readonly width: number;
  readonly numeric: boolean;
}

interface Part {
  readonly latex: readonly string[];
  readonly lines: number;
}

const POINTS_PER_MM = 72.27 / 25.4;
const MARGINS = 12;
/** The lines of a page under a caption, and those that a part's rules and the gap after it take. */
const PAGE_LINES = 40, RULE_LINES = 2;
/** The shares of the width that a column of text may take, and the columns that each part repeats. */
const TEXT_SHARE = 0.55, KEY_SHARE = 0.45;

const total = (columns: readonly Column[]) => columns.reduce((sum, { width }) => sum + width, 0);

/** @param most The width at which text wraps. */
function setColumn(values: readonly Cell[], numeric: boolean, digits: number, most: number): Column {
  const cells = values.map((cell) => {
    const text = String(cell ?? "");
    const [latex, width] = typeof cell === "number" ? setNumber(cell, digits) : [escapeText(text), textWidth(text)];
    if (typeof cell === "number" || width <= most) return { latex, width, lines: 1 };
    const box = `\\parbox[t]{${most}pt}{\\raggedright ${escapeText(text, true)}\\strut}`;
    return { latex: box, width: most, lines: Math.ceil((1.2 * width) / most) };
  });
  return { cells, numeric, width: cells.reduce((widest, { width }) => Math.max(widest, width), 0) + MARGINS };
}

/** Groups items in order, each group holding as many as fit. */
function pack<Item>(items: readonly Item[], sizeOf: (item: Item) => number, room: number): Item[][] {
  const groups: Item[][] = [[]];
  let used = 0;
  for (const item of items) {
    if (used > 0 && used + sizeOf(item) > room) {
      groups.push([]);
      used = 0;
    }
    groups[groups.length - 1].push(item);
    used += sizeOf(item);
  }
  return groups;
}

/** Each panel starts with the first columns that tell the rows apart, or else with the rows' numbers. */
function panelsOf(columns: readonly Column[], room: number): Column[][] {
  const rows = columns[0].cells.slice(1).map((_, row) => row + 1);
  const identifies = (keys: readonly Column[]) =>
    new Set(rows.map((row) => keys.map(({ cells }) => cells[row].latex).join("&"))).size === rows.length;
  const leading = columns.map((_, i) => columns.slice(0, i + 1))
    .find((keys) => total(keys) <= KEY_SHARE * room && identifies(keys));
  const keys = leading ?? [setColumn(["row", ...rows], true, 1, Infinity)];
  return pack(columns.slice(leading?.length), ({ width }) => width, room - total(keys))
    .map((rest) => [...keys, ...rest]);
}

function partsOf(columns: readonly Column[], count: number, pageLines: number): Part[] {
  const line = (row: number) => `${columns.map(({ cells }) => cells[row].latex).join(" & ")} \\\\`;
  const linesOf = (row: number) => Math.max(1, ...columns.map(({ cells }) => cells[row].lines));
  const heading = linesOf(0) + RULE_LINES;
  return pack(Array.from({ length: count }, (_, i) => i + 1), linesOf, pageLines - heading).map((rows) => ({
    latex: [
      `\\begin{tabular}{${columns.map(({ numeric }) => (numeric ? "r" : "l")).join("") || "l"}}`,
      "\\toprule", line(0), "\\midrule", ...rows.map(line), "\\bottomrule", "\\end{tabular}",
    ],
    lines: rows.reduce((sum, row) => sum + linesOf(row), heading),
  }));
}

const stacked = (parts: readonly Part[]) =>
  parts.flatMap(({ latex }, i) => (i === 0 ? latex : ["\\par\\medskip\\noindent", ...latex]));

/** A float cannot cross a page, so each page has one, under the same number. */
function floats(parts: readonly Part[], pageLines: number, caption = "", label?: string): string[] {
  return pack(parts, ({ lines }) => lines, pageLines).flatMap((page, i) => [
    ...(i > 0 ? ["\\clearpage"] : []), "\\begin{table}", "\\centering",
    i === 0 ? `\\caption{${escapeText(caption)}}` : "\\addtocounter{table}{-1}\\caption[]{continued}",
    ...(label === undefined || i > 0 ? [] : [`\\label{${label}}`]), ...stacked(page), "\\end{table}",
  ]);
}

/** A table as LaTeX for the booktabs package. Text is escaped, and columns of numbers are set flush right. */
export function toLatex(table: Table, { digits = 6, caption, label, width = 121 }: LatexOptions = {}): string {
  if (!Number.isInteger(digits) || digits < 1 || digits > 17) {
    throw new RangeError(`digits = ${digits}: it is out of range. Give a whole number from 1 to 17.`);
  }
  if (label !== undefined && !/^[\w:.-]+$/.test(label)) {
    throw new RangeError(`label = ${JSON.stringify(label)}: LaTeX cannot refer to it. Use letters, digits and : . _ -`);
  }
  if (typeof width !== "number" || !(width >= 60)) {
    throw new RangeError(`width = ${width}: it is out of range. Give millimetres, at least 60, or Infinity.`);
  }
  const grid = toGrid(table), numeric = numericColumns(grid), room = width * POINTS_PER_MM;
  const setAll = (most: number) =>
    grid.columns.map((name, i) => setColumn([name, ...grid.values.map((row) => row[i])], numeric[i], digits, most));
  const whole = setAll(Infinity);
  const columns = total(whole) <= room ? whole : setAll(Math.floor(TEXT_SHARE * room - MARGINS));
  const pageLines = width === Infinity ? Infinity : PAGE_LINES;
  const parts = (total(columns) <= room ? [columns] : panelsOf(columns, room))
    .flatMap((panel) => partsOf(panel, grid.values.length, pageLines));
  // A paragraph's indent would push a table that nearly fills the line past its end.
  const start = parts.length > 1 || (width < Infinity && total(columns) > 0.9 * room) ? ["\\noindent"] : [];
  const lines = caption === undefined && label === undefined ? [...start, ...stacked(parts)]
    : floats(parts, pageLines, caption, label);
  return `${lines.join("\n")}\n`;
}
