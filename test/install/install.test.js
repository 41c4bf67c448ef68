// These install every dependency several times over, so they run only where CI=true.
import { existsSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { records, stopline as ownCommand } from "../cli/command.js";
import {
  copyRepository, ENTRIES, FIRST_STUDY, LIMIT, NEED_KERNELS, newProject, PUT, terminal, writeNotebook,
} from "./project.js";

/** Folders that hold other releases of node and npm. .ci/run installs them. */
const { NODE_LTS, NODE_NEWEST } = process.env;

const LONG = 30 * 60_000;
const LIGHT_BYTES = 15e6;
const CORE = `import { solve, type Case } from "stopline";
const put: Case = ${JSON.stringify(PUT)};
console.log(String(solve(put).price));`;

/** Other releases of V8 may round the last digits differently. */
const expectPrice = (text, price = solve(PUT).price) => expect(Number(text)).toBeCloseTo(Number(price), 10);

async function expectCommands({ at, run, stopline }) {
  writeFileSync(at("cases.csv"), NEED_KERNELS);
  const { stdout } = await stopline("price", "cases.csv");
  const rows = records(stdout);
  ownCommand(["price", at("cases.csv")]).rows.forEach(({ price }, i) => expectPrice(rows[i].price, price));
  expect(rows.map(({ status }) => status)).toEqual(Array(5).fill("ok"));
  expect((await run("bash", "-c", `${LIMIT}; npx --no -- stopline price cases.csv`)).stdout).toBe(stdout);
  writeFileSync(at("core.ts"), CORE);
  const script = await stopline("run", "core.ts");
  expectPrice(script.stdout);
  expect(script.stderr).not.toMatch(/Warning/);
}

/** What `du` counts: whole blocks, and folders too. */
const diskBytes = (folder) =>
  readdirSync(folder, { recursive: true }).reduce((sum, name) => sum + 512 * lstatSync(join(folder, name)).blocks, 0);

async function expectLight(project) {
  expect(diskBytes(project.at("node_modules"))).toBeLessThan(LIGHT_BYTES);
  await expectCommands(project);
  writeFileSync(project.at("first.ts"), FIRST_STUDY);
  await expect(project.stopline("run", "first.ts")).rejects.toThrow("npm install --include=optional");
}

async function expectFirstStudy({ at, stopline }) {
  writeFileSync(at("first.ts"), FIRST_STUDY);
  await stopline("run", "first.ts");
  expect(readdirSync(at())).toEqual(expect.arrayContaining(["boundary.pdf", "prices.tex"]));
}

async function expectTypedNotebook({ at, stopline }) {
  writeNotebook(at("mine.ipynb"), CORE);
  await stopline("run", "mine.ipynb");
  expectPrice([JSON.parse(readFileSync(at("mine.ipynb"), "utf8")).cells[0].outputs[0].text].flat().join(""));
  writeNotebook(at("mine.ipynb"), CORE, 'solve({ ...put, side: "straddle" });');
  await expect(stopline("run", "mine.ipynb")).rejects.toThrow("is not assignable");
}

const expectOwnCompiler = async ({ npx }) => expect((await npx("tsc", "-v")).stdout).toMatch(/^Version 5\.9\./);

describe.runIf(process.env.CI === "true")("installing", { timeout: LONG }, () => {
  let root, clone, builtAt, tarball, project;

  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), "stopline-install-"));
    await copyRepository(join(root, "origin"));
    await terminal(root).run("git", "clone", "--quiet", "origin", "clone");
    clone = terminal(join(root, "clone"));
    await clone.run("npm", "ci");
    builtAt = lstatSync(clone.at("dist/.built")).mtimeMs;
    await clone.run("npm", "pack", "--pack-destination", root);
    tarball = join(root, readdirSync(root).find((name) => name.endsWith(".tgz")));
  }, LONG);

  afterAll(() => rmSync(root, { recursive: true, force: true }), LONG);

  test("npx stopline works in a fresh clone after npm ci, and does not build again", async () => {
    await expectCommands(clone);
    expect(lstatSync(clone.at("dist/.built")).mtimeMs).toBe(builtAt);
  });

  // Each test here takes the project as the last one left it.
  describe("from the tarball", () => {
    test("without the optional packages, it takes at most 15 MB, prices, and says what a figure needs", async () => {
      project = await newProject(join(root, "tarball"));
      await project.run("npm", "install", "--omit=optional", tarball);
      await expectLight(project);
    });

    test("the core bundles for a browser", async () => {
      const { outputFiles } = await build({
        stdin: { contents: CORE, loader: "ts", resolveDir: project.at() }, bundle: true, platform: "browser", write: false,
      });
      const printed = [];
      runInNewContext(outputFiles[0].text, { atob, console: { log: (text) => printed.push(text) } });
      expect(printed).toEqual([String(solve(PUT).price)]);
    });

    test("the command that it names brings the rest, and leaves the user's compiler theirs", async () => {
      await project.run("npm", "install", "--omit=optional", "--save-dev", "typescript@5.9");
      await project.run("npm", "install", "--include=optional");
      await expectFirstStudy(project);
      await expectOwnCompiler(project);
    });

    test("every entry point imports in Node, with types", async () => {
      writeFileSync(project.at("main.mts"), `${CORE}
        ${ENTRIES.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n")}
        import { sweep } from "stopline/tables";
        console.log((await sweep({ ...put, exercise: "european" }, { spot: { from: 1, to: 200, count: 50000 } })).shape[0]);
        // @ts-expect-error
        export const wrongSide = () => solve({ ...put, side: "straddle" });
        // @ts-expect-error
        export const wrongFrame = async () => (await sweep(put, {})).shape.toFixed();`);
      await project.npx("tsc", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", "main.mts");
      expect((await project.run("node", "main.mjs")).stdout).toBe(`${solve(PUT).price}\n50000\n`);
    });

    test("a notebook imports it, and a wrong argument is a type error", () => expectTypedNotebook(project));

    test("stopline init, then stopline run, regenerates the data", async () => {
      await project.stopline("init", "study");
      await project.stopline("run", "study");
      const files = (folder) => readdirSync(folder).filter((name) => /\.(csv|svg)$/.test(name)).sort();
      expect(files(project.at("study", "data"))).toEqual(files("data"));
      for (const page of ["report.html", "explorer.html"]) expect(existsSync(project.at("study", "data", page))).toBe(true);
    });
  });

  test.runIf(NODE_LTS)("on the long-term Node, a plain install has everything and leaves the user's compiler theirs", async () => {
    const lts = await newProject(join(root, "lts"), NODE_LTS);
    expect((await lts.run("node", "--print", "typeof process.release.lts")).stdout).toBe("string\n");
    await lts.run("npm", "install", "--save-dev", "typescript@5.9");
    await lts.run("npm", "install", "--engine-strict", tarball);
    for (const check of [expectOwnCompiler, expectCommands, expectFirstStudy, expectTypedNotebook]) await check(lts);
  });

  test.runIf(NODE_NEWEST)("on the newest Node and npm 12, it installs from a git URL as the guide says", async () => {
    const newest = await newProject(join(root, "newest"), NODE_NEWEST);
    expect((await newest.run("npm", "--version")).stdout).toMatch(/^12\./);
    writeFileSync(newest.at(".npmrc"), "allow-git=root\n");
    await newest.run("npm", "install", "--omit=optional", `git+${pathToFileURL(join(root, "origin"))}`);
    await expectLight(newest);
  });
});
