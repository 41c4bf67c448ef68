// The barrier note's American up-and-out call, 25.6562, against a plain C++ tree.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Averages } from "../../dist/engines/lattice/averages.js";
import { induct } from "../../dist/engines/lattice/induction.js";
import { makeTree } from "../../dist/engines/lattice/tree.js";
import { solve } from "../../dist/index.js";
import { checkCase } from "../../dist/analysis/check.js";
import { flatten } from "../../dist/analysis/flat.js";
import { price as priceFile } from "./command.js";
import { bestTime, compileBaseline, scratchFolder } from "./measure.js";

const OPTION = {
  contract: "asian-fixed", side: "call", exercise: "american", spot: 100, strike: 80, maturity: 1, rate: 0.1,
  volatility: 0.3, barrier: 130, barrierType: "up-and-out",
};
const [steps, points] = [100, 301];
const NAME = "25.6562 lattice against C++";

const wholeSolve = () => solve(OPTION, { method: "binomial", steps, points }).price;

function onePass() {
  const option = checkCase(OPTION);
  return induct(new Averages(option, makeTree(option, steps, steps, steps)), { points, span: "all" }).price;
}

/** Whole runs of both programs, start-up included, with one worker. They take turns, and each keeps its best. */
function throughCommand(program, input) {
  const [rows, repeats] = [2000, 300];
  const flat = flatten(OPTION, { method: "binomial", steps, points }), path = join(scratchFolder(), "trees.csv");
  writeFileSync(path, [Object.keys(flat), ...Array(rows).fill(Object.values(flat))].join("\n"));
  const turns = [1, 2, 3].map(() => [
    (1000 * priceFile(path, "--workers", "1").seconds) / rows,
    bestTime(() => execFileSync(program, input.with(-1, String(repeats))), { runs: 1, seconds: 0 }) / repeats,
  ]);
  const [ours, native] = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side])));
  const detail = `${ours.toFixed(2)} ms for each of ${rows} rows; C++ ${native.toFixed(2)} ms for each of ${repeats}`;
  return { name: `${NAME}: through the command`, value: native / ours, atLeast: 6, detail };
}

export default function run() {
  const program = compileBaseline("lattice");
  if (!program) return [{ name: NAME, skipped: "no C++ compiler" }];
  const { side, exercise, spot, strike, barrier, maturity, volatility, rate } = OPTION;
  const input = [side, exercise, spot, strike, barrier, maturity, volatility, rate, steps, points, 50].map(String);
  const [price, native] = execFileSync(program, input, { encoding: "utf8" }).split(" ").map(Number);
  const row = (name, job, yields) => {
    if (!(Math.abs(job() - price) < 1e-7)) throw new Error(`${name}: ${job()} is not the baseline's ${price}.`);
    const time = bestTime(job, { seconds: 1 });
    return { name, value: native / time, atLeast: 6, detail: `${time.toFixed(2)} ms for ${yields}; C++ ${native.toFixed(2)} ms for the American price` };
  };
  return [
    throughCommand(program, input),
    row(`${NAME}: the whole \`solve\``, wholeSolve, "the American and European prices, the boundary and the error estimate"),
    row(`${NAME}: one backward pass`, onePass, "the American price, with the European in the other SIMD lane"),
  ];
}
