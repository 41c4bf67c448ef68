// `stopline run` on one file. test/notebook has its runs of a folder.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { PUT, writeNotebook } from "../install/project.js";
import { scratch, stopline } from "./command.js";

/** Runs the command in a folder that has these files, and has installed nothing. */
function run(files, ...words) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return stopline(["run", ...words], { cwd });
}

test("a TypeScript file runs in a CommonJS project, with imports of its own spelt in any way", () => {
  const { status, stdout, stderr } = run({
    "package.json": '{ "type": "commonjs" }',
    "my study/main.ts": `import { Case, solve } from "stopline";
      import { put } from "./put.js";
      import { Side } from "./side";
      import { half } from "../shared";
      import { name } from "./name.mts";
      const option = { ...put, side: Side.Put } satisfies Case;
      console.log(name, String(half(await Promise.resolve(solve(option).price))));
      process.exitCode = 7;`,
    "my study/put.ts": `export const put = ${JSON.stringify(PUT)} as const;`,
    "my study/side.ts": 'export enum Side { Put = "put" }',
    "my study/name.mts": 'export const name: string = "half";',
    "shared/index.ts": "export const half = (value: number) => value / 2;",
  }, "my study/main.ts");
  expect({ status, stdout, stderr }).toEqual({ status: 7, stdout: `half ${solve(PUT).price / 2}\n`, stderr: "" });
});

test.each([
  [["0.2", "--paths", "10", "-x"], ["0.2", "--paths", "10", "-x"]],
  [["--", "--only", "a", "--help"], ["--only", "a", "--help"]],
  [["--paths", "10", "--", "--version"], ["--paths", "10", "--", "--version"]],
])("the words %j are the file's arguments", (words, seen) => {
  const { stdout } = run({ "main.ts": "console.log(JSON.stringify(process.argv.slice(2)));" }, "main.ts", ...words);
  expect(JSON.parse(stdout)).toEqual(seen);
});

test.each([
  ['interface Empty {\n}\nconst text: string = "no";\nthrow new Error(text);', /Error: no\n.*main\.ts:4:/],
  ["const fine = 1;\nconst broken: = 2;", /^stopline: .*main\.ts.*\(2:15\)\n$/],
  ['import { solve } from "stopline";\nsolve({ contract: "vanila" });', /contract = "vanila".*vanilla[^]*main\.ts:2:/],
])("a fault is located in the file as it was written: %j", (source, message) => {
  const { status, stderr } = run({ "main.ts": source }, "main.ts");
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
});

test.each([
  [["absent.ts"], "absent.ts: there is no such file"],
  [["cases.csv"], "use `stopline price`"],
  [["main.ts", "--only", "a"], "main.ts is a file"],
  [["--onyl", "a"], "unknown option '--onyl'"],
  [[".", "thesis"], "'thesis' is not understood"],
])("%j is refused", (words, message) => {
  const { status, stderr } = run({ "main.ts": "", "cases.csv": "" }, ...words);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test("one notebook runs wherever it is, keeps its outputs and writes its table", () => {
  const cwd = scratch(), path = join(cwd, "drafts", "mine.ipynb");
  writeNotebook(path, 'import { show } from "stopline/notebook";\nshow([{ x: 6 * 7 }], { name: "answer" });');
  writeNotebook(join(cwd, "drafts", "broken.ipynb"), "no such code");
  expect(stopline(["run", "drafts/mine.ipynb"], { cwd }).status).toBe(0);
  expect(JSON.stringify(JSON.parse(readFileSync(path, "utf8")).cells[0].outputs)).toContain("42");
  expect(readdirSync(join(cwd, "drafts", "data"))).toEqual(["mine-answer.csv"]);
  expect(stopline(["run", "drafts/broken.ipynb"], { cwd }).status).toBe(1);
});
