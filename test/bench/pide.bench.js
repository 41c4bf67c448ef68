// The floating Asian under jumps against the plain C++ solver, each at its cheapest setting that meets both errors.
import { execFileSync } from "node:child_process";
import { solve } from "../../dist/index.js";
import { bestTime, compileBaseline } from "./measure.js";

const PRICE_ERROR = 1e-6;
const BOUNDARY_ERROR = 1e-4;
/** The fractions of the life at which the baseline prints its boundary. */
const PROBES = [0.1, 0.25, 0.5, 0.75, 0.9];
const PUT = {
  contract: "asian-floating", side: "put", exercise: "american", spot: 1, maturity: 7 / 12, rate: 0.05, volatility: 0.2,
  jumps: { rate: 0.5, mean: -0.1, sd: 0.15 },
};

function ours(option, tolerance) {
  const { price, boundary } = solve(option, { method: "finite-difference", tolerance });
  return [price, ...PROBES.map((fraction) => boundary.at(fraction * option.maturity))];
}

function theirs(program, { averaging, rate, volatility, maturity, jumps }, { h, steps }) {
  const market = [rate, 0, volatility, maturity, jumps.rate, jumps.mean, jumps.sd];
  const words = ["put", "american", averaging, ...market, 0, 1, h, steps];
  return execFileSync(program, words.map(String), { encoding: "utf8" }).trim().split(" ").map(Number);
}

const ladder = (first, ratio, length) => Array.from({ length }, (_, i) => first * ratio ** i);

const GRIDS = ladder(0.004, Math.SQRT1_2, 9)
  .flatMap((h) => ladder(100, Math.SQRT2, 11).map((steps) => ({ h, steps: Math.round(steps) })))
  .sort((a, b) => a.steps / a.h - b.steps / b.h);

export default function run() {
  const program = compileBaseline("floating_asian");
  return ["geometric", "arithmetic"].map((averaging) => {
    const name = `${averaging} floating Asian under jumps, against C++`;
    if (!program) return { name, skipped: "no C++ compiler" };
    const option = { ...PUT, averaging };
    const truth = ours(option, 5e-9);
    const meets = (values) =>
      truth.every((value, i) => Math.abs(values[i] - value) <= (i === 0 ? PRICE_ERROR : BOUNDARY_ERROR));
    const tolerance = ladder(1e-4, 0.5, 12).find((candidate) => meets(ours(option, candidate)));
    const grid = GRIDS.find((candidate) => meets(theirs(program, option, candidate)));
    if (!grid) return { name, skipped: "the baseline met the errors on none of its grids" };
    const native = bestTime(() => theirs(program, option, grid));
    const time = bestTime(() => ours(option, tolerance));
    const detail = `${time.toFixed(1)} ms at tolerance ${tolerance.toPrecision(2)}, against ${native.toFixed(0)} ms at h = ${grid.h.toPrecision(2)} and ${grid.steps} steps`;
    return { name, value: native / time, atLeast: 10, detail };
  });
}
