import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { saveTable, toCsv, toFrame, toLatex } from "../../src/tables/index.js";
import { scratch } from "../cli/command.js";

test("CSV returns every number exactly, and every text but for a leading apostrophe", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,;"\n\r=+-@é') });
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), text, (number, words) => {
    const [row] = parse(toCsv([{ number, words }]), { columns: true });
    expect(Number(row.number) === number).toBe(true);
    expect([words, `'${words}`]).toContain(row.words);
  }), { seed: 1, numRuns: 300 });
});

test("CSV makes formulas text, in headings too, and leaves negative numbers alone", () => {
  const cells = ["=A1", "+A1", "-1+A1", "@SUM(A1)", " =A1", "\tx", -1.5e-9, "-2", Infinity, NaN, null];
  expect(toCsv(cells.map((cell) => ({ "=x": cell }))).split("\n"))
    .toEqual(["'=x", "'=A1", "'+A1", "'-1+A1", "'@SUM(A1)", "' =A1", "'\tx", "-1.5e-9", "-2", "inf", '""', '""', ""]);
});

test("a DataFrame keeps every digit and every gap, and prints no banner", () => {
  const warn = vi.spyOn(console, "warn");
  const rows = [{ small: 1e-12, text: "a,b" }, { text: undefined, small: 2, late: 25.65621650123 }];
  const frame = toFrame(rows);
  expect(toCsv(frame)).toBe('small,text,late\n1e-12,"a,b",\n2,,25.65621650123\n');
  expect(frame.dtypes).toEqual(["float32", "string", "float32"]);
  expect(toCsv(frame.query(frame.column("late").lt(30)))).toBe("small,text,late\n2,,25.65621650123\n");
  expect(frame.loc({ columns: ["small"] }).mul(2).values[1]).toEqual([4]);
  expect(warn).not.toHaveBeenCalled();
  expect(toFrame([]).values).toEqual([]);
  expect(() => toFrame([{ values: 1 }])).toThrow("Rename it");
});

test("LaTeX escapes text, sets symbols and numbers as mathematics, and rounds to the digits asked", () => {
  const rows = [{ a_b: "[5% & #1]", "σ²": -1.23456e-7 }, { a_b: "\\input{x}~", "σ²": 1234567 }, { "σ²": 0.123456 }];
  expect(toLatex(rows, { digits: 3 })).toBe(String.raw`\begin{tabular}{lr}
\toprule
a\_b & $\sigma$$^{2}$ \\
\midrule
{}[5\% \& \#1] & $-1.23 \times 10^{-7}$ \\
\textbackslash{}input\{x\}\textasciitilde{} & $1234567$ \\
 & $0.123$ \\
\bottomrule
\end{tabular}
`);
  expect(toLatex(rows, { caption: "50% off", label: "tab:a" })).toContain("\\caption{50\\% off}\n\\label{tab:a}");
});

test("saveTable chooses the format by the extension, and makes the folder", () => {
  const folder = join(scratch(), "new"), rows = [{ a: 1 }];
  saveTable(rows, join(folder, "t.CSV"));
  saveTable(rows, join(folder, "t.tex"));
  expect(() => saveTable(rows, join(folder, "t.xlsx"))).toThrow(".csv or .tex");
  expect(() => saveTable({ a: [1] }, join(folder, "t.tex"))).toThrow("not a table");
  expect(readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"))).toEqual([toCsv(rows), toLatex(rows)]);
});
