import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const roots = [];

afterAll(() => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

const cellOf = (cell) => (typeof cell === "string"
  ? { cell_type: "code", execution_count: null, metadata: {}, outputs: [], source: cell }
  : { cell_type: "markdown", metadata: {}, source: cell.markdown });

/** A temporary folder, with nothing installed, that holds these notebooks. A cell is code, or { markdown }. */
export function project(notebooks = {}) {
  const root = mkdtempSync(join(tmpdir(), "stopline notebooks "));
  roots.push(root);
  mkdirSync(join(root, "notebooks"));
  for (const [name, cells] of Object.entries(notebooks)) {
    const metadata = { kernelspec: { name: "tslab", display_name: "TypeScript", language: "typescript" } };
    const notebook = { cells: cells.map(cellOf), metadata, nbformat: 4, nbformat_minor: 4 };
    writeFileSync(join(root, "notebooks", `${name}.ipynb`), JSON.stringify(notebook));
  }
  return root;
}

export const SETUP = `import { solve, type Case } from "stopline";
import { boundaryFigure } from "stopline/figures";
import { show } from "stopline/notebook";
const option: Case = {
  contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};
const solution = solve(option, { method: "binomial", steps: 50 });`;

export const PATIENT = { timeout: 60_000, interval: 20 };

/** A process that has ended is dead even if nothing has reaped it, as in a container with no init. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
