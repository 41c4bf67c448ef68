// The package without its optional dependencies, laid out by hand so that no install is needed.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { sweep, toCsv } from "../../src/tables/index.js";
import { records } from "../cli/command.js";
import { workbook } from "../tables/xlsx.js";
import { ENTRIES, PUT, writeNotebook } from "./project.js";

const REMEDY = /needs the optional packages? .*\. Install (it|them) with `npm install --include=optional`\./;

let folder;

function node(...words) {
  // The test runner's NODE_PATH would lend the packages that were left out.
  return spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8", env: { ...process.env, NODE_PATH: "" } });
}

const stopline = (...words) => node("node_modules/stopline/dist/cli/main.js", ...words);

function script(source) {
  writeFileSync(join(folder, "main.ts"), `const put = ${JSON.stringify(PUT)} as const;\n${source}`);
  return stopline("run", "main.ts");
}

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "stopline-light-"));
  for (const name of ["dist", "notebooks", "package.json"]) {
    cpSync(name, join(folder, "node_modules/stopline", name), { recursive: true });
  }
  for (const name of Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link, "junction");
  }
  writeFileSync(join(folder, "put.csv"), `${Object.keys(PUT)}\n${Object.values(PUT)}\n`);
  writeFileSync(join(folder, "put.xlsx"), workbook({ rows: [Object.keys(PUT), Object.values(PUT)] }));
  writeNotebook(join(folder, "notebooks/mine.ipynb"), "1 + 1");
});
afterAll(() => rmSync(folder, { recursive: true }));

test("every entry point imports, and its types compile with no library left unchecked", () => {
  const { stdout, stderr } = script(`${ENTRIES.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n")}
    import { solve } from "stopline";
    console.log(String(solve(put).price));
    // @ts-expect-error
    export const wrongSide = () => solve({ ...put, side: "straddle" });`);
  expect([stdout, stderr]).toEqual([`${solve(PUT).price}\n`, ""]);
  const flags = ["--strict", "--noEmit", "--module", "preserve", "--target", "es2022"];
  expect(node(resolve("node_modules/typescript/bin/tsc"), ...flags, "main.ts").stdout).toBe("");
});

test.each([["price", 1], ["boundary --times 3", 3], ["sweep spot=90,100", 2]])("stopline %s writes its table", (words, rows) => {
  const [command, ...rest] = words.split(" ");
  expect(stopline(command, "put.csv", ...rest, "--output", "out.csv").status).toBe(0);
  expect(records(readFileSync(join(folder, "out.csv"))).map(({ status }) => status)).toEqual(Array(rows).fill("ok"));
});

test("a sweep can be printed and saved, and has a DataFrame's values", async () => {
  const parameters = { exercise: ["european", "american"] };
  const { stdout, stderr } = script(`import { boundaryTable, saveTable, sweep } from "stopline/tables";
    import { show } from "stopline/notebook";
    import { inspect } from "node:util";
    const table = await sweep(put, ${JSON.stringify(parameters)});
    saveTable(table, "swept.csv");
    saveTable(boundaryTable(put, { times: 3 }), "curve.csv");
    inspect(table);
    console.log(JSON.stringify(table));
    show(table);`);
  expect(stderr).toBe("");
  const frame = await sweep(PUT, parameters);
  expect(stdout.split("\n")[0]).toBe(JSON.stringify({ columns: frame.columns, values: frame.values, shape: frame.shape }));
  expect(readFileSync(join(folder, "swept.csv"), "utf8")).toBe(toCsv(frame));
  expect(records(readFileSync(join(folder, "curve.csv")))).toHaveLength(3);
});

test.each([
  ["danfojs", '(await import("stopline/tables")).toFrame([put]);'],
  ["danfojs", '(await import("stopline/tables")).boundaryTable(put).sortValues("time");'],
  ["jsdom", '(await import("stopline/notebook")).saveFigure({ data: [], layout: {}, table: [] }, "empty.svg");'],
])("a function that lacks %s says what to install: %s", (name, source) => {
  const { status, stderr } = script(source);
  expect(status).toBe(1);
  expect(REMEDY.exec(stderr)?.[0], stderr).toContain(name);
});

test.each([
  ["price put.xlsx", "xlsx-convert"], ["run", "tslab"], ["run notebooks/mine.ipynb", "tslab"], ["lab", "tslab"],
])("stopline %s says what to install", (words, name) => {
  const { status, stderr } = stopline(...words.split(" "));
  expect(status).toBe(2);
  expect(REMEDY.exec(stderr)?.[0], stderr).toContain(name);
  expect(stderr.trim().split("\n")).toHaveLength(1);
});
