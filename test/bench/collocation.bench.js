// The collocation methods against the trapezoid scheme, finite differences and QuantLib. Each side gets the cheapest
// setting at which its worst error over a basket, against converged prices, is within the target.
import { execFileSync } from "node:child_process";
import { prices, solve } from "../../dist/index.js";
import { bestTime, compileBaseline } from "./measure.js";

/** Spots and strikes are near this, and errors are fractions of it. */
const SCALE = 100;
const american = (contract, terms) => ({ contract, exercise: "american", spot: SCALE, ...terms });

const ASIANS = ["call", "put"].map((side) =>
  american("asian-floating", { side, averaging: "geometric", maturity: 7 / 12, rate: 0.05, volatility: 0.2 }));

const LOOKBACKS = [
  { side: "call", rate: 0.03, dividend: 0.07, volatility: 0.2 },
  { side: "put", rate: 0.03, dividend: 0.02, volatility: 0.2 },
  { side: "put", rate: 0.03, dividend: 0.02, volatility: 0.4 },
  { side: "call", rate: 0.05, dividend: 0.03, volatility: 0.2, extremum: 90, fraction: 1.2 },
  { side: "put", rate: 0.05, dividend: 0.03, volatility: 0.2, extremum: 120, fraction: 0.75 },
].map((terms) => american("lookback", { maturity: 1, ...terms }));

const VANILLAS = [["put", 0.05, 0], ["put", 0.04, 0.04], ["put", 0.03, 0.05], ["call", 0.03, 0.07]]
  .flatMap(([side, rate, dividend]) => [[90, 0.4], [360, 0.2], [1080, 0.3]]
    .flatMap(([days, volatility]) => [90, 100, 115]
      .map((spot) => american("vanilla", { side, spot, strike: SCALE, maturity: days / 360, rate, dividend, volatility }))));

const NODES = Array.from({ length: 39 }, (_, i) => ({ steps: i + 2 }));
const geometric = (first, ratio, length) => Array.from({ length }, (_, i) => first * ratio ** i);

const converged = (basket, method) => basket.map((option) => solve(option, { method, steps: 96 }).price);

function worstError(basket, truths, options) {
  return Math.max(...basket.map((option, i) => Math.abs(solve(option, options).price - truths[i]))) / SCALE;
}

/** The fastest of the first settings to meet the target on each ladder. A setting that is too coarse may be refused. */
function cheapest(basket, truths, target, method, ladders) {
  const meets = (setting) => {
    try {
      return worstError(basket, truths, { method, ...setting }) <= target;
    } catch (error) {
      if (error.name === "CaseError" || error.name === "ConvergenceError") return false;
      throw error;
    }
  };
  const timed = ladders.map((ladder) => ladder.find(meets)).filter(Boolean).map((setting) => {
    const options = { method, ...setting };
    const time = bestTime(() => basket.forEach((option) => solve(option, options)));
    const described = Object.entries(setting).map(([name, value]) => `${name} ${Number(value.toPrecision(4))}`);
    return { time, error: worstError(basket, truths, options), name: `${method}, ${described.join(", ")}` };
  });
  return timed.sort((a, b) => a.time - b.time)[0];
}

function row(name, atLeast, basket, ours, theirs) {
  const describe = (side) =>
    `${side.name}: ${(side.time / basket.length).toPrecision(3)} ms a case, error ${side.error.toExponential(1)}`;
  if (!ours || !theirs) return { name, skipped: "a side met the error at none of its settings" };
  return { name, value: theirs.time / ours.time, atLeast, detail: `${describe(ours)}; ${describe(theirs)}` };
}

function against(name, atLeast, basket, target, method, rival, ladders) {
  const truths = converged(basket, method);
  const ours = cheapest(basket, truths, target, method, [NODES]);
  return row(name, atLeast, basket, ours, cheapest(basket, truths, target, rival, ladders));
}

/** `prices` at the loosest tolerance that meets the target. */
function cheapestBatch(basket, truths, target) {
  const errorAt = (tolerance) =>
    Math.max(...prices(basket, { tolerance }).price.map((price, i) => Math.abs(price - truths[i]))) / SCALE;
  const tolerance = geometric(1, 0.3, 16).find((each) => errorAt(each) <= target);
  const time = tolerance && bestTime(() => prices(basket, { tolerance }));
  return tolerance && { time, error: errorAt(tolerance), name: `prices, tolerance ${tolerance.toPrecision(2)}` };
}

function againstQuantLib(targets) {
  const name = (target) => `American vanilla against QuantLib, ${target.toExponential()} of strike`;
  const program = compileBaseline("quantlib", ["-lQuantLib"]);
  if (!program) return targets.map((target) => ({ name: name(target), skipped: "needs a C++ compiler and QuantLib" }));
  const truths = converged(VANILLAS, "integral");
  const input = VANILLAS.map(({ side, spot, strike, maturity, rate, dividend, volatility }, i) =>
    [side, spot, strike, Math.round(360 * maturity), rate, dividend, volatility, truths[i]].join(" ")).join("\n");
  const lines = execFileSync(program, targets.map(String), { input, encoding: "utf8" }).split("\n");
  return targets.map((target, i) => {
    const [time, error, l, m, n, p, equation] = lines[i].split(" ");
    const theirs = error && { time: Number(time), error: Number(error), name: `QdFp (${l}, ${m}, ${n})-${p} ${equation}` };
    return row(name(target), 1, VANILLAS, cheapestBatch(VANILLAS, truths, target), theirs);
  });
}

export default function run() {
  const trapezoids = geometric(100, 1.15, 32).map((steps) => ({ steps: Math.round(steps) }));
  const grids = [0.5, 1, 2, 4, 8].map((shape) =>
    geometric(8, 1.15, 32).map((steps) => ({ steps: Math.round(steps), points: Math.round(shape * steps) })));
  const tolerances = geometric(1, 0.3, 8).map((tolerance) => ({ tolerance }));
  return [
    ...againstQuantLib([1e-4, 1e-6, 1e-8]),
    against("geometric floating Asian against the trapezoid scheme, 1e-6 of spot", 50,
      ASIANS, 1e-6, "hansen-jorgensen", "saize", [trapezoids]),
    against("lookback integral against finite differences, 1e-5 of spot", 20,
      LOOKBACKS, 1e-5, "integral", "finite-difference", [tolerances, ...grids]),
  ];
}
