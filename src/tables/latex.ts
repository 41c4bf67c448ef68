/** Writes a table for the booktabs package. This file runs in a browser too. */
import { numericColumns, toGrid, type Cell, type Table } from "./table.js";

export interface LatexOptions {
  /** Significant digits for numbers that are not whole. Default 6. */
  readonly digits?: number;
  /** With a caption or a label, the tabular is wrapped in a floating `table`. */
  readonly caption?: string;
  readonly label?: string;
}

const pairs = (characters: string, commands: string) =>
  commands.split(" ").map((command, index): [string, string] => [[...characters][index], command]);

/** What pdfLaTeX cannot set as text, and how math mode spells it. */
const MATH = new Map([
  ...pairs("αβγδεζηθικλμ", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu"),
  ...pairs("νξπρστυφχψω", "nu xi pi rho sigma tau upsilon varphi chi psi omega"),
  ...pairs("ΓΔΘΛΞΠΣΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
  ...pairs("≤≥≠≈∞×±→√", "le ge ne approx infty times pm to surd"),
].map(([character, command]) => [character, `\\${command}`]));
for (const [character, math] of pairs("<>|−⁺⁻", "< > | - ^{+} ^{-}")) MATH.set(character, math);
for (let digit = 0; digit < 10; digit++) {
  MATH.set("₀₁₂₃₄₅₆₇₈₉"[digit], `_{${digit}}`).set("⁰¹²³⁴⁵⁶⁷⁸⁹"[digit], `^{${digit}}`);
}

const TEXT = new Map(pairs("\\~^", "\\textbackslash{} \\textasciitilde{} \\textasciicircum{}"));

function escapeText(text: string): string {
  const escaped = [...text.replace(/\s+/g, " ").trim()].map((character) => {
    if (MATH.has(character)) return `$${MATH.get(character)}$`;
    return TEXT.get(character) ?? ("&%$#_{}".includes(character) ? `\\${character}` : character);
  }).join("");
  // At the start of a row, these would be read as arguments of the rule or line break before it.
  return /^[[*]/.test(escaped) ? `{}${escaped}` : escaped;
}

function numberText(value: number, digits: number, whole: boolean): string {
  if (!Number.isFinite(value)) return value > 0 ? "$\\infty$" : "$-\\infty$";
  const rounded = whole ? value : Number(value.toPrecision(digits));
  const small = rounded !== 0 && Math.abs(rounded) < 1e-4;
  const [mantissa, exponent] = (small ? rounded.toExponential() : String(rounded)).split("e");
  return exponent === undefined ? `$${mantissa}$` : `$${mantissa} \\times 10^{${Number(exponent)}}$`;
}

/** A table as LaTeX for the booktabs package. Text is escaped, and columns of numbers are set flush right. */
export function toLatex(table: Table, { digits = 6, caption, label }: LatexOptions = {}): string {
  if (!Number.isInteger(digits) || digits < 1 || digits > 17) {
    throw new RangeError(`digits = ${digits}: it is out of range. Give a whole number from 1 to 17.`);
  }
  if (label !== undefined && !/^[\w:.-]+$/.test(label)) {
    throw new RangeError(`label = ${JSON.stringify(label)}: LaTeX cannot refer to it. Use letters, digits and : . _ -`);
  }
  const grid = toGrid(table);
  const text = (cell: Cell) =>
    typeof cell === "number" ? numberText(cell, digits, Number.isInteger(cell)) : escapeText(String(cell ?? ""));
  const line = (row: readonly Cell[]) => `${row.map(text).join(" & ")} \\\\`;
  const tabular = [
    `\\begin{tabular}{${numericColumns(grid).map((numeric) => (numeric ? "r" : "l")).join("") || "l"}}`,
    "\\toprule", line(grid.columns), "\\midrule", ...grid.values.map(line), "\\bottomrule", "\\end{tabular}",
  ];
  const lines = caption === undefined && label === undefined ? tabular : [
    "\\begin{table}", "\\centering", `\\caption{${escapeText(caption ?? "")}}`,
    ...(label === undefined ? [] : [`\\label{${label}}`]), ...tabular, "\\end{table}",
  ];
  return `${lines.join("\n")}\n`;
}
