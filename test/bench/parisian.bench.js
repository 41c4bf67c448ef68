// The American down-and-in call to 1e-5 of spot: the moving window against finite differences.
import { solve } from "../../dist/index.js";
import { bestTime } from "./measure.js";

const CALL = {
  contract: "parisian", side: "call", exercise: "american", spot: 100, strike: 95, maturity: 1,
  rate: 0.05, dividend: 0.06, volatility: 0.3, barrier: 90, barrierType: "down-and-in", window: 0.1,
};
const CASES = {
  "above the barrier": CALL,
  "on the barrier": { ...CALL, spot: 90, strike: 80, dividend: 0.1, window: 0.2 },
  "below it, clock running": { ...CALL, spot: 85, strike: 80, dividend: 0.1, clock: 0.04 },
};
const STEPS = { "moving-window": [2, 3, 4, 5, 6, 7, 8, 10, 12], "finite-difference": [16, 24, 32, 48, 64, 96, 128, 192] };
const TOLERANCES = Array.from({ length: 20 }, (_, i) => 0.1 / 1.3 ** i);

/** The fastest setting that meets the target. A setting counts only if all finer ones of its kind meet it too. */
function cheapest(option, method, converged) {
  const errorOf = (setting) => Math.abs(solve(option, { method, ...setting }).price - converged);
  const ladders = [STEPS[method].map((steps) => ({ steps })), TOLERANCES.map((tolerance) => ({ tolerance }))];
  return ladders
    .map((ladder) => ladder[ladder.findLastIndex((setting) => errorOf(setting) > 1e-5 * option.spot) + 1])
    .filter((setting) => setting !== undefined)
    .map((setting) => ({
      setting, error: errorOf(setting), time: bestTime(() => solve(option, { method, ...setting }), { seconds: 1 }),
    }))
    .reduce((best, next) => (next.time < best.time ? next : best));
}

function describe({ setting, error, time }) {
  const [[name, value]] = Object.entries(setting);
  return `${time.toPrecision(2)} ms at ${name} ${Number(value.toPrecision(3))}, error ${error.toExponential(1)}`;
}

/** What a caller sees who asks for the tolerance, and so also pays for each method to prove it. */
function atEqualTolerance() {
  const [window, grid] = Object.keys(STEPS).map((method) => bestTime(() => solve(CALL, { method, tolerance: 1e-3 })));
  return {
    name: "Parisian down-and-in call, both methods asked for 1e-5 of spot",
    value: grid / window,
    detail: `${window.toPrecision(2)} ms against ${grid.toPrecision(2)} ms`,
  };
}

export default function run() {
  const rows = Object.entries(CASES).map(([where, option]) => {
    const converged = solve(option, { method: "moving-window", tolerance: 1e-8 }).price;
    const window = cheapest(option, "moving-window", converged);
    const grid = cheapest(option, "finite-difference", converged);
    return {
      name: `Parisian down-and-in call, ${where}: moving-window against finite-difference`,
      value: grid.time / window.time,
      atLeast: 20,
      detail: `${describe(window)}; ${describe(grid)}`,
    };
  });
  return [...rows, atEqualTolerance()];
}
