// What toLatex writes is compiled, with booktabs and no other package.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FIELDS } from "../../src/analysis/schema.js";
import { sweep, toLatex } from "../../src/tables/index.js";
import { MATH } from "../../src/tables/latex-text.js";
import { scratch } from "../cli/command.js";

const noLatex = Boolean(spawnSync("pdflatex", ["-version"]).error) && process.env.CI !== "true";

/** Compiles tables into one article, expects no complaint, and returns its text. */
function compile(tables, preamble = "") {
  const folder = scratch();
  const body = tables.join("\n\\clearpage\n");
  writeFileSync(join(folder, "a.tex"), `\\documentclass{article}\\usepackage{booktabs}${preamble}\\begin{document}\n${body}\\end{document}\n`);
  const { status } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-no-shell-escape", "a.tex"], { cwd: folder });
  const log = readFileSync(join(folder, "a.log"), "utf8");
  expect(log.match(/^(?:!|Overfull|Missing character).*|Float too large.*/gm) ?? []).toEqual([]);
  expect(status).toBe(0);
  return spawnSync("pdftotext", ["-layout", "a.pdf", "-"], { cwd: folder, encoding: "utf8" }).stdout ?? "";
}

describe.skipIf(noLatex)("pdfLaTeX sets", () => {
  test("every sign, every field's symbol, and all of ASCII", () => {
    const ascii = Array.from({ length: 127 }, (_, code) => String.fromCharCode(code));
    const signs = [...MATH.keys(), ...FIELDS.flatMap(({ symbol }) => symbol ?? []), ...ascii, ..."ϵ∂∈ℝ𝔼𝟙ℱ𝜎𝑥ᵢⁿᵀ«»é–“"];
    const rows = [...signs, "x̄", "σ̂²", "x₁₂ʲ", "S′"].map((sign, n) => ({ sign, n }));
    expect(compile([toLatex(rows, { caption: "ϵ ∈ ∂V" })])).toMatch(/∈ ∂ ?V/);
  });

  test("the guide's table inside the page, with every number", async () => {
    const option = { contract: "lookback", side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.03, dividend: 0.02, volatility: 0.2 };
    const table = await sweep(option, { volatility: [0.1, 0.2, 0.4], method: ["integral", "laplace-carlson"] }, { greeks: true });
    const text = compile([toLatex(table), toLatex(table, { caption: "Prices", label: "tab:prices" })]);
    for (const column of ["price", "delta", "rho"]) {
      for (const value of table[column].values) expect(text).toContain(String(Number(Math.abs(value).toPrecision(6))));
    }
  });

  test("tables of any shape inside the page", () => {
    const cell = fc.oneof(fc.double({ noNaN: true }), fc.integer(), fc.string({ maxLength: 90, size: "max" }), fc.lorem({ maxCount: 25 }));
    const exactly = (item, count) => fc.array(item, { minLength: count, maxLength: count });
    const shape = fc.record({ width: fc.integer({ min: 1, max: 14 }), height: fc.integer({ min: 0, max: 60 }) });
    const grids = fc.sample(shape.chain(({ width, height }) => fc.record({
      columns: exactly(fc.lorem({ maxCount: 3 }), width),
      values: exactly(exactly(cell, width), height),
    })), { seed: 1, numRuns: 8 });
    compile(grids.map((grid, i) => toLatex(grid, i % 2 ? { caption: "Any" } : {})));
    compile(grids.slice(0, 3).map((grid) => toLatex(grid, { width: 85 })), "\\setlength{\\textwidth}{85mm}");
  });
});

test("each part of a wide table repeats the columns that tell its rows apart", () => {
  const wide = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`column${i}`, i]));
  const rows = [1, 2].flatMap((a) => [1, 2].map((b) => ({ a, b, ...wide })));
  const headings = (latex) => [...latex.matchAll(/\\toprule\n(\w+ & \w+)/g)].map(([, heading]) => heading);
  expect(new Set(headings(toLatex(rows)))).toEqual(new Set(["a & b"]));
  expect(headings(toLatex([wide, wide]))[0]).toBe("row & column0");
  expect([headings(toLatex(rows)).length > 1, headings(toLatex(rows, { width: Infinity })).length]).toEqual([true, 1]);
  expect(() => toLatex(rows, { width: 3 })).toThrow("width = 3");
});
