// The kernel under real Jupyter.
import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { joinLines } from "../../src/notebook/ipynb.js";
import { project, SETUP } from "./project.js";
import { jupyterEnv } from "./servers.js";

const absent = spawnSync("jupyter", ["nbconvert", "--version"]).status !== 0;

describe.skipIf(absent && process.env.CI !== "true")("under nbconvert", () => {
  const LINES = 20_000, DISPLAYS = 2000;
  let outputs;

  beforeAll(async () => {
    const root = project({
      flood: [
        `for (let i = 0; i < ${LINES}; i++) console.log(i);`,
        `import { display } from "tslab"; for (let i = 0; i < ${DISPLAYS}; i++) display.text(String(i));`,
        SETUP,
        'show(boundaryFigure({ option, solution })); show([{ a: 1 }]); console.log("end");',
        'solve(option, { method: "guess" });',
      ],
    });
    // By default nbconvert drops what it has not read 4 s after a cell ends, which a busy machine passes.
    const args = ["nbconvert", "--to=notebook", "--execute", "--allow-errors", "--stdout", "--ExecutePreprocessor.iopub_timeout=60", "flood.ipynb"];
    const options = { cwd: join(root, "notebooks"), env: jupyterEnv(root), maxBuffer: 1e8, timeout: 100_000 };
    outputs = JSON.parse((await promisify(execFile)("jupyter", args, options)).stdout).cells.map((cell) => cell.outputs);
  });

  const printed = (cell) => outputs[cell].map(({ text }) => joinLines(text)).join("");
  const counting = (length) => Array.from({ length }, (_, i) => String(i));

  test("a flood of lines or of displays arrives whole and in order", () => {
    expect(printed(0).trim().split("\n")).toEqual(counting(LINES));
    expect(outputs[1].map(({ data }) => joinLines(data["text/plain"]))).toEqual(counting(DISPLAYS));
  });

  test("a figure comes in forms that every front end can show", () => {
    expect(outputs[3].map(({ data, text }) => (data ? Object.keys(data).sort() : joinLines(text)))).toEqual([
      ["application/javascript", "application/vnd.plotly.v1+json", "image/png", "text/plain"], ["text/html", "text/plain"], "end\n",
    ]);
  });

  test("a wrong argument is a type error", () => {
    expect(outputs[4][0].evalue).toContain(`Type '"guess"' is not assignable`);
  });
});
