// These install every dependency several times over, so they run only where CI=true.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { records } from "../cli/command.js";
import { copyRepository, installInto, run, stopline, writeNotebook } from "./project.js";

const LONG = 30 * 60_000;
const TSC = resolve("node_modules/typescript/bin/tsc");
const PUT = {
  contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};
const CORE = `import { solve, type Case } from "stopline";
const put: Case = ${JSON.stringify(PUT)};
console.log(String(solve(put).price));`;

async function expectPrice(folder) {
  writeFileSync(join(folder, "put.csv"), `${Object.keys(PUT)}\n${Object.values(PUT)}\n`);
  expect(Number(records(await stopline(folder, "price", "put.csv"))[0].price)).toBe(solve(PUT).price);
  rmSync(join(folder, "put.csv"));
}

describe.runIf(process.env.CI === "true")("installing", { timeout: LONG }, () => {
  let root;
  const at = (...path) => join(root, ...path);

  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), "stopline-install-"));
    await copyRepository(at("origin"));
  }, LONG);

  afterAll(() => rmSync(root, { recursive: true, force: true }), LONG);

  async function clone() {
    if (!existsSync(at("clone"))) {
      await run(root, "git", "clone", "--quiet", "origin", "clone");
      await run(at("clone"), "npm", "ci");
    }
    return at("clone");
  }

  test("npx stopline works in a fresh clone after npm ci", async () => expectPrice(await clone()));

  async function tarball() {
    await run(await clone(), "npm", "pack", "--pack-destination", root);
    return at(readdirSync(root).find((name) => name.endsWith(".tgz")));
  }

  describe.each([
    { route: "npm pack", source: tarball, everyNotebook: true },
    { route: "a git URL", source: () => `git+${pathToFileURL(at("origin"))}`, everyNotebook: false },
  ])("from $route", ({ route, source, everyNotebook }) => {
    let project;

    beforeAll(async () => {
      project = at(`from ${route}`);
      await installInto(project, await source());
    }, LONG);

    test("stopline price works", () => expectPrice(project));

    test("every entry point imports in Node, with types", async () => {
      const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
      const entries = Object.keys(exports).filter((path) => !path.endsWith(".json")).map((path) => `stopline${path.slice(1)}`);
      writeFileSync(join(project, "main.mts"), `${CORE}
        ${entries.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n")}
        import { sweep } from "stopline/tables";
        console.log((await sweep({ ...put, exercise: "european" }, { spot: { from: 1, to: 200, count: 50000 } })).shape[0]);
        // @ts-expect-error
        export const wrongSide = () => solve({ ...put, side: "straddle" });
        // @ts-expect-error
        export const wrongFrame = async () => (await sweep(put, {})).shape.toFixed();`);
      await run(project, process.execPath, TSC, "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", "main.mts");
      expect(await run(project, process.execPath, "main.mjs")).toBe(`${solve(PUT).price}\n50000\n`);
    });

    test("the core bundles for a browser, with neither danfojs nor plotly.js", async () => {
      const { outputFiles, metafile } = await build({
        stdin: { contents: CORE, loader: "ts", resolveDir: project },
        bundle: true, platform: "browser", write: false, metafile: true,
      });
      expect(Object.keys(metafile.inputs).filter((path) => /danfo|plotly|tensorflow/.test(path))).toEqual([]);
      const printed = [];
      runInNewContext(outputFiles[0].text, { atob, console: { log: (text) => printed.push(text) } });
      expect(printed).toEqual([String(solve(PUT).price)]);
    });

    test("a tslab cell imports it, and a wrong argument is a type error", async () => {
      const path = join(project, "own", "notebooks", "mine.ipynb");
      writeNotebook(path, CORE);
      await stopline(project, "run", "own");
      expect(JSON.stringify(JSON.parse(readFileSync(path, "utf8")).cells[0].outputs)).toContain(solve(PUT).price);
      writeNotebook(path, CORE, 'solve({ ...put, side: "straddle" });');
      await expect(stopline(project, "run", "own")).rejects.toThrow("is not assignable");
    });

    test("stopline init, then stopline run, regenerates the data", async () => {
      const study = join(project, "study");
      await stopline(project, "init", "study");
      const notebooks = readdirSync("notebooks").filter((name) => name.endsWith(".ipynb"));
      expect(readdirSync(join(study, "notebooks"))).toEqual(expect.arrayContaining(notebooks));
      await stopline(study, "run", ...(everyNotebook ? [] : ["--only", notebooks[0]]));

      const files = (folder) =>
        readdirSync(folder, { recursive: true }).filter((name) => /\.(csv|svg)$/.test(name)).sort();
      const made = files(join(study, "data"));
      expect(made.length).toBeGreaterThan(0);
      expect(made).toEqual(files("data").filter((name) => everyNotebook || made.includes(name)));
      for (const page of ["report.html", "explorer.html"]) expect(existsSync(join(study, "data", page))).toBe(true);
    });
  });
});
