// Every TypeScript block of the manual is type-checked, and run as the manual says to, and every link resolves.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COMMAND } from "../cli/command.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => join("docs", name))]
  .map((page) => ({ page, text: readFileSync(join(ROOT, page), "utf8") }));
const examples = pages.flatMap(({ page, text }) => [...text.matchAll(/^```ts\n(.*?)^```/gms)]
  .map(([, code], i) => ({ name: `${page.replace(/\W/g, "-")}-${i + 1}`, code })));

let folder;
const node = (...words) => promisify(execFile)(process.execPath, words, { cwd: folder })
  .then(() => "", (error) => `${error.message}${error.stdout}`);

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "stopline-docs-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/stopline"), "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const { name, code } of examples) writeFileSync(join(folder, `${name}.ts`), code);
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the examples compile under strict types", async () => {
  expect(examples.length).toBeGreaterThan(0);
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  const files = examples.map(({ name }) => `${name}.ts`);
  expect(await node(join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...files)).toBe("");
});

test.each(examples)("$name runs", async ({ name }) => {
  expect(await node(COMMAND, "run", `${name}.ts`)).toBe("");
});

const proseOf = (text) => text.replace(/^```.*?^```|^ {4}.*?$|\$\$.*?\$\$/gms, "");

/** As git hosts name a page's headings. */
const anchorsOf = (text) => [...proseOf(text).matchAll(/^#+ (.*)/gm)]
  .map(([, heading]) => heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));

test.each(pages)("the links in $page resolve", ({ page, text }) => {
  const links = [...proseOf(text).replace(/`.*?`/gs, "").matchAll(/\]\(([\w./-]+\.\w+|[\w./-]+\/|(?=#))(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const path = target ? join(ROOT, dirname(page), target) : join(ROOT, page);
    return !existsSync(path) || (anchor && !anchorsOf(readFileSync(path, "utf8")).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

const excerpts = pages.flatMap(({ text }) => [...text.matchAll(/^```typescript\n\/\/ (\S+)\n(.*?)^```/gms)]);

test.each(excerpts.map(([, file, code]) => ({ file, code })))("an excerpt is still in $file", ({ file, code }) => {
  const lines = readFileSync(join(ROOT, file), "utf8").split("\n");
  expect(code.split("\n").filter((line) => line.trim() !== "…" && !lines.includes(line))).toEqual([]);
});
