// A program written against a release compiles against the built package, and runs.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FLAGS = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];

let folder;

function node(...words) {
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
  return status === 0 ? "" : `status ${status}: ${stdout}${stderr}`;
}

const compile = (compiler, ...flags) =>
  node(join(ROOT, "node_modules", compiler, "bin/tsc"), ...FLAGS, ...flags, "main.mts");

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "stopline-release-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/stopline"), "junction");
  copyFileSync(new URL("release-0.1.mts", import.meta.url), join(folder, "main.mts"));
});
afterAll(() => rmSync(folder, { recursive: true }));

test("a program for release 0.1 compiles under strict types, and runs", () => {
  expect(compile("typescript")).toBe("");
  expect(node("main.mjs")).toBe("");
  expect(readdirSync(join(folder, "out"))).toEqual(["boundaries.svg", "own.png", "rows.tex", "sweep.csv"]);
});

test("it compiles under tslab's TypeScript 5.0 too", () => {
  expect(compile("tslab/node_modules/@tslab/typescript-for-tslab", "--noEmit")).toBe("");
});
