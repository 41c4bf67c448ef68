// The committed notebooks and their data. `npm start` regenerates both.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { METHOD_NAMES } from "../../src/model/solution.js";
import { joinLines } from "../../src/notebook/ipynb.js";
import { markdownHtml } from "../../src/notebook/report/markdown.js";

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const files = readdirSync(path("notebooks")).filter((file) => file.endsWith(".ipynb"));

test.each(files)("%s is small, has been run, and has a picture of each figure", (file) => {
  const text = readFileSync(path(`notebooks/${file}`), "utf8");
  const { cells, metadata } = JSON.parse(text);
  const code = cells.filter((cell) => cell.cell_type === "code");
  expect(metadata.kernelspec.name).toBe("tslab");
  expect(text.length).toBeLessThan(200_000);
  expect(text).not.toContain("<script");
  expect(code.map((cell) => cell.execution_count)).toEqual(code.map((_, i) => i + 1));

  const pictures = code.flatMap((cell) => cell.outputs).filter(({ data }) => data?.["image/png"]);
  const named = pictures.map(({ data }) => file.replace(".ipynb", `-${joinLines(data["text/plain"]).split(": ")[1]}.svg`));
  const saved = readdirSync(path("data")).filter((name) => name.startsWith(file.slice(0, 3)) && name.endsWith(".svg"));
  expect(named.sort()).toEqual(saved.sort());
  for (const name of saved) {
    expect(readFileSync(path(`data/${name}`), "utf8"), `the caption of ${name}`).toMatch(/aria-label="[^"]* r = −?0\./);
    expect(readFileSync(path(`data/${name.replace(/svg$/, "csv")}`), "utf8"), name).toMatch(/^[^\n]*\bvolatility\b/);
  }

  const prose = cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joinLines(cell.source)).join("\n\n");
  expect(markdownHtml(prose)).not.toMatch(/katex-error|\$/);
  for (const [, link] of prose.matchAll(/\]\(([^):]+)\)/g)) expect(existsSync(path(`notebooks/${link}`)), link).toBe(true);
});

test("the record of error against time covers every method that prices a random spot", () => {
  const record = readFileSync(path("notebooks/error-against-time.csv"), "utf8");
  expect(METHOD_NAMES.filter((method) => method !== "limit" && !record.includes(`,${method},`))).toEqual([]);
});
