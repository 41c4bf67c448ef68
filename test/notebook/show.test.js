import { expect, test, vi } from "vitest";
import { lineFigure } from "../../src/figures/index.js";
import { show } from "../../src/notebook/index.js";
import { batchWrites } from "../../src/notebook/kernel/jupyter/batch.js";

function printed(...args) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  show(...args);
  const [[text]] = log.mock.calls;
  log.mockRestore();
  return text.split("\n").map((line) => line.trim().split(/ +/));
}

test("outside a cell, a table is printed, rounded for reading", () => {
  const rows = [{ n: 1234567, price: 25.65621650123, error: 1.23456e-7, none: NaN }];
  expect(printed(rows)).toEqual([["n", "price", "error", "none"], ["1234567", "25.6562", "1.23e-7"]]);
  expect(printed([{ n: 2, x: 0.2428 }], { decimals: 5 })[1]).toEqual(["2", "0.24280"]);
});

test("a long table says how much of it is shown", () => {
  expect(printed(Array.from({ length: 500 }, (_, n) => ({ n }))).at(-1).join(" ")).toBe("The first 60 of 500 rows.");
});

test("a name that is no file name, and a figure outside a cell, are refused", () => {
  expect(() => show([], { name: "../up" })).toThrow('name = "../up"');
  expect(() => show([], "table")).toThrow("Give { name }");
  expect(() => show(lineFigure([{ x: 1 }], { x: "x", y: "x" }))).toThrow("saveFigure");
});

test("a flood of writes becomes few messages, whole and in order", () => {
  const sent = [];
  const { write, flush } = batchWrites((name, text) => sent.push([name, text]));
  write("stdout", "first");
  expect(sent).toEqual([["stdout", "first"]]);
  for (let line = 0; line < 5000; line++) write("stdout", `${line},`);
  write("stderr", "last");
  flush();
  expect(sent.map(([, text]) => text).join("")).toBe(`first${[...Array(5000).keys()].join(",")},last`);
  expect([sent.length < 500, sent.at(-1)[0]]).toEqual([true, "stderr"]);
});
