import { spawnSync } from "node:child_process";
import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { greeks, prices, solve } from "../../src/index.js";
import { FIELDS } from "../../src/analysis/schema.js";
import { expectNear } from "../support/near.js";
import { COMMAND, HEADER, records, scratch, stopline } from "./command.js";

const PUT = {
  contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};
const GOOD = `${HEADER}\na,vanilla,put,american,100,100,1,0.05,0.2\n`;
const MIXED = `${GOOD}b,vanilla,put,american,100,100,1,0.05,20\nc,lookback,call,european,100,,1,0.05,0.2\n`;

test("it prints the table with the library's numbers in full precision, and names the defaults", () => {
  const { status, stdout, stderr } = stopline(["price", "-"], { input: GOOD });
  const { price, european, premium, criticalSpot, criticalSpotError, error, method } = prices([PUT]);
  expect(stdout.split("\n")).toEqual([
    `${HEADER},price,european,premium,boundary,error,method,status,message,boundary_error`,
    `a,vanilla,put,american,100,100,1,0.05,0.2,${[price, european, premium, criticalSpot, error, method]},ok,,${criticalSpotError}`, "",
  ]);
  expect([status, stderr]).toEqual([0, "stopline: standard input: defaults taken: dividend = 0, jump_rate = 0.\n"]);
});

test("a failed row keeps its place, stops no other, and makes the status 1", () => {
  const { status, rows, stderr } = stopline(["price", "-"], { input: MIXED });
  expect(rows.map((row) => [row.id, row.status])).toEqual([["a", "ok"], ["b", "failed"], ["c", "ok"]]);
  expect(rows[1].message).toMatch(/^row 2, volatility = 20: did you mean 20% or 0\.2\?/);
  expect(stderr).toContain("line 3: row 2, volatility = 20");
  expect(status).toBe(1);
});

test("--greeks adds the library's Greeks, and the output prices again to itself", () => {
  const first = stopline(["price", "-", "--greeks"], { input: MIXED });
  const expected = greeks(PUT);
  for (const name of ["delta", "gamma", "theta", "vega", "rho"]) {
    expect(first.rows[0]).toMatchObject({ [name]: `${expected[name]}`, [`${name}_error`]: `${expected.errors[name] ?? ""}` });
  }
  expect(stopline(["price", "-"], { input: first.stdout }).stdout).toBe(first.stdout);
});

test("--method and --tolerance fill empty cells, and say when a row has its own", () => {
  const row = "a,vanilla,put,american,100,100,1,0.05,0.2";
  const input = `${HEADER},method,tolerance\n${row},,\n${row},integral,1e-7\n`;
  const { rows, stderr } = stopline(["price", "-", "--method", "finite-difference", "--tolerance", "0.01"], { input });
  expect(rows.map(({ price }) => Number(price))).toEqual([
    solve(PUT, { method: "finite-difference", tolerance: 0.01 }).price,
    prices([PUT], { method: "integral", tolerance: 1e-7 }).price[0],
  ]);
  expect(stderr).toContain("1 row kept a method or tolerance");
});

test("the barrier note's eight numbers give its 25.6562", () => {
  const { rows } = stopline(["price", "-"], { input: "100\n\n80\n\n130\n\n1\n\n0.3\n\n0.1\n\n100\n\n300\n" });
  expect(rows[0]).toMatchObject({ method: "binomial", steps: "100", points: "301", barrier: "130" });
  expectNear(Number(rows[0].price), 25.6562165, 1e-6);
});

test("--output may replace its own input, through a link, and leaves no other file", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "cases.csv"), GOOD);
  symlinkSync("cases.csv", join(cwd, "link.csv"));
  expect(stopline(["price", "cases.csv", "--output", "link.csv"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(records(readFileSync(join(cwd, "cases.csv")))[0].status).toBe("ok");
  expect(lstatSync(join(cwd, "link.csv")).isSymbolicLink()).toBe(true);
  expect(readdirSync(cwd).sort()).toEqual(["cases.csv", "link.csv"]);
});

test("a file that breaks off leaves the old output alone, and the rows before the break beside it", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "out.csv"), "old");
  const { status, stderr } = stopline(["price", "-", "-o", "out.csv"], { cwd, input: `${GOOD}"b,vanilla\n` });
  expect(stderr).toContain("line 3: a quotation mark is never closed");
  expect(status).toBe(2);
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toBe("old");
  expect(records(readFileSync(join(cwd, "out.partial.csv")))).toMatchObject([{ id: "a", status: "ok" }]);
});

test.each([
  [["price", "absent.csv"], "absent.csv: there is no such file"],
  [["price", "."], "it is a folder"],
  [["price", "-", "-o", "."], "--output .: it is a folder"],
  [["price", "-", "-o", "out.xlsx"], "written as CSV"],
  [["price", "-", "--shard", "0/4"], "K from 1 to N"],
  [["price", "-", "--workers", "0"], "from 1 to 256"],
  [["price", "-", "--tolerance", "-1"], "above 0"],
  [["prise"], "Did you mean price?"],
])("stopline %j ends with status 2 and says why", (args, message) => {
  const { status, stdout, stderr } = stopline(args, { cwd: scratch(), input: GOOD });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([status, stdout]).toEqual([2, ""]);
});

test("--help describes every column", () => {
  const { status, stdout } = stopline(["price", "--help"]);
  for (const { column } of FIELDS) expect(stdout).toMatch(new RegExp(`^  ${column} +\\S`, "m"));
  expect(status).toBe(0);
});

test("pricing loads no DataFrames, workbooks, plots or DOM, on any thread", () => {
  const { stdout, stderr } = spawnSync(process.execPath, [COMMAND, "price", "-"], {
    input: GOOD, encoding: "utf8", maxBuffer: 2 ** 28, env: { ...process.env, NODE_DEBUG: "esm,module" },
  });
  expect(records(stdout)[0].status).toBe("ok");
  expect(stderr.includes("csv-parse")).toBe(true);
  expect(stderr.match(/node_modules.(?:danfojs|@borgar|numfmt|plotly|jsdom|tslab)/)?.[0]).toBeUndefined();
});
