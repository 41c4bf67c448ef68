// The manual's case files are priced, and its commands that read them are run as they are written.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, stopline } from "../cli/command.js";
import { shell } from "../support/shell.js";

const pages = ["getting-started", "command-line", "case-files"].map((name) => readFileSync(`docs/${name}.md`, "utf8"));
const blocks = (pattern) => [...new Set([...pages.join("").matchAll(pattern)].map(([, block]) => block))];
const files = blocks(/^```text\n(id,.*?)^```/gms);
const commands = blocks(/^```sh\n(.*?)^```/gms)
  .filter((block) => /(^|\| )npx stopline (price|boundary|sweep|implied|verify)/.test(block));

test.each(files)("a case file has no row that fails or warns: %#", (input) => {
  const { rows } = stopline(["price", "-"], { input });
  expect(rows.map(({ status }) => status)).toEqual(input.trim().split("\n").slice(1).map(() => "ok"));
});

test("the first has the prices that are quoted", () => {
  const [put, thesis] = stopline(["price", "-"], { input: files[0] }).rows.map(({ price }) => Number(price).toFixed(4));
  for (const page of [pages[0], pages[2]]) expect(page).toContain(`prices are ${put} and ${thesis}`);
});

test.each(commands)("%s", (command) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "cases.csv"), files[0]);
  const { status, stderr } = shell(`set -e\nnpx() { "$@"; }\n${command}`, { cwd });
  expect(status, stderr).toBe(0);
});
