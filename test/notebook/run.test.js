import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { beforeAll, describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { runNotebooks } from "../../src/notebook/run.js";
import { project, SETUP } from "./project.js";

const quiet = () => {};
const read = (...path) => readFileSync(join(...path), "utf8");

describe("a notebook that runs", () => {
  const root = project({
    put: [
      { markdown: "# The *put* at $\\sigma$\n\n$$a_1\n+ b_1$$\n\nFrom $5 to $6. <script>alert(1)</script> [x](javascript:alert(1)) [next](other.ipynb)" },
      SETUP,
      'console.log("before"); show(boundaryFigure({ option, solution }), { name: "boundary" }); console.log("<after>");',
      'show([{ note: "=1+1 <b>", price: solution.price }]);',
      'import { display } from "tslab"; display.html(`<iframe srcdoc="${"x".repeat(500_000)}"></iframe>`);',
    ],
    other: ['throw new Error("not chosen");'],
  });
  const progress = [];
  const files = () => Object.fromEntries(["data", "notebooks"].flatMap((folder) =>
    readdirSync(join(root, folder)).map((file) => [file, read(root, folder, file)])));
  beforeAll(() => runNotebooks({ root, only: ["put"], log: (line) => progress.push(line) }));

  test("reports progress, and writes each table and figure", () => {
    expect(progress).toContain("put: cell 2 of 4");
    expect(readdirSync(join(root, "data"))).toEqual(["put-boundary.csv", "put-boundary.svg", "put-table-1.csv", "report.html"]);
    const option = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1 };
    const { price } = solve({ ...option, rate: 0.05, volatility: 0.2 }, { method: "binomial", steps: 50 });
    expect(read(root, "data", "put-table-1.csv")).toBe(`note,price\n'=1+1 <b>,${price}\n`);
  });

  test("stores its outputs in order, a figure as a PNG, and no live page", () => {
    const text = read(root, "notebooks", "put.ipynb");
    const kinds = JSON.parse(text).cells[2].outputs.map((output) => output.text ?? Object.keys(output.data));
    expect(kinds).toEqual([["before\n"], ["image/png", "text/plain"], ["<after>\n"]]);
    expect(text.length).toBeLessThan(100_000);
  });

  test("has a report with its formulas and plots, in which text stays text and nothing is fetched", () => {
    const html = read(root, "data", "report.html");
    const { document } = new JSDOM(html.replace(/<style>[^]*?<\/style>/, "")).window;
    const all = (selector) => [...document.querySelectorAll(selector)];
    expect(all("article annotation").map((formula) => formula.textContent)).toEqual(["\\sigma", "a_1\n+ b_1"]);
    expect(JSON.parse(all(".plot")[0].dataset.spec).data[0].name).toBe("binomial");
    expect(all("article :is(script, b, iframe), [src], link[href^=http]")).toEqual([]);
    expect(all("article p a").map((link) => link.getAttribute("href"))).toEqual(["#", "#notebook-other"]);
    expect(all("td")[0].textContent).toBe("=1+1 <b>");
    expect(html).not.toContain("url(fonts/");
  });

  test("changes no byte when it runs again", async () => {
    const before = files();
    await runNotebooks({ root, only: ["put.ipynb"], log: quiet });
    expect(files()).toEqual(before);
  });
});

test("each kind of failure is reported, leaves its notebook alone, and does not stop the others", async () => {
  const root = project({
    argument: [SETUP, 'solve({ ...option, volatility: "high" });'],
    exits: ["process.exit(0);"],
    // Its variables have danfojs's and plotly's types, which this folder has not installed.
    good: [
      `${SETUP} import { toFrame } from "stopline/tables";
      const frame = toFrame([{ a: 1 }]).head(), { layout } = boundaryFigure({ option, solution });`,
      "show(frame.head(layout.font.size));",
    ],
    module: ['/** @module helpers */\nexport const n: number = "one";'],
    rejects: ['void Promise.reject(new Error("nobody caught me"));'],
    throws: [`${SETUP} show([{ a: 1 }]); solve({ ...option, volatility: -1 });`],
    twice: ['import { show } from "stopline/notebook"; show([], { name: "a" }); show([], { name: "A" });'],
  });
  writeFileSync(join(root, "notebooks", "torn.ipynb"), '{ "cells": [');
  const before = read(root, "notebooks", "throws.ipynb");
  const { message } = await runNotebooks({ root, log: quiet }).catch((error) => error);
  expect(message.split(/\n\n(?=\w+\.ipynb)/)).toEqual([
    /^argument.ipynb: code cell 2 failed.*\nTypeScript error: 1:20 - Type 'string' is not assignable to type 'number'/,
    /^exits.ipynb: code cell 1 failed[^]*kernel stopped/,
    /^module.ipynb: [^]*not assignable/,
    /^rejects.ipynb: [^]*nobody caught me/,
    /^throws.ipynb: [^]*volatility = -1/,
    /^torn.ipynb.* not a notebook/,
    /^twice.ipynb: two outputs are named "A"/,
  ].map((pattern) => expect.stringMatching(pattern)));
  expect(readdirSync(join(root, "data"))).toEqual(["good-table-1.csv"]);
  expect(read(root, "notebooks", "throws.ipynb")).toBe(before);
});

test("an edit made during the run is kept", async () => {
  const root = project({ edited: ["console.log(1);"] });
  const path = join(root, "notebooks", "edited.ipynb"), edited = read(path).replace("log(1)", "log(2)");
  await runNotebooks({ root, log: (line) => line.includes("cell 1") && writeFileSync(path, edited) });
  expect(read(path)).toBe(edited);
});

test("a wrong name or folder is refused with the remedy", async () => {
  await expect(runNotebooks({ root: project({ put: [] }), only: ["call"] })).rejects.toThrow('"call". Choose from put.');
  await expect(runNotebooks({ root: project() })).rejects.toThrow("stopline init");
});
