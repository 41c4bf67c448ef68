// `prices` against QuantLib's two named schemes, on the standard puts that are worth at least 0.5.
import { execFileSync } from "node:child_process";
import { prices, solve } from "../../dist/index.js";
import { randomCases } from "../support/random-cases.js";
import { standardPuts } from "../support/standard-puts.js";
import { bestTime, compileBaseline } from "./measure.js";

const TOLERANCES = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5];
const SCHEMES = { fast: 3, accurate: 10 };

const microseconds = (time, count) => `${((1000 * time) / count).toPrecision(3)} µs`;

function* againstQuantLib(puts, truths) {
  const name = (scheme) => `prices against QuantLib's ${scheme} scheme, at no greater RMSE`;
  const program = compileBaseline("quantlib", ["-lQuantLib"]);
  const input = puts.map(({ side, spot, strike, maturity, rate, dividend, volatility }, i) =>
    [side, spot, strike, Math.round(360 * maturity), rate, dividend, volatility, truths[i]].join(" ")).join("\n");
  const rmse = (tolerance) =>
    Math.hypot(...prices(puts, { tolerance }).price.map((price, i) => price - truths[i])) / Math.sqrt(puts.length);
  for (const [scheme, atLeast] of Object.entries(SCHEMES)) {
    if (!program) {
      yield { name: name(scheme), skipped: "needs a C++ compiler and QuantLib" };
      continue;
    }
    const [theirs, error] = execFileSync(program, [scheme], { input, encoding: "utf8" }).split(" ").map(Number);
    const tolerance = TOLERANCES.find((each) => rmse(each) <= error);
    for (const options of [{ tolerance }, {}]) {
      const ours = bestTime(() => prices(puts, options), { seconds: 2 });
      const detail = `${puts.length} puts: ${microseconds(ours, puts.length)} each, RMSE ${rmse(options.tolerance).toExponential(1)}, `
        + `at the tolerance ${options.tolerance ?? "by default"}; QuantLib ${microseconds(theirs, puts.length)}, ${error.toExponential(1)}`;
      const value = theirs / ours;
      yield options.tolerance ? { name: name(scheme), value, atLeast, detail } : { name: "the same, by default", value, detail };
    }
  }
}

function gain(name, puts, slow, fast) {
  const [before, after] = [slow, fast].map((job) => bestTime(job, { seconds: 2 }));
  return { name, value: before / after, detail: `${microseconds(before, puts.length)} and ${microseconds(after, puts.length)} each` };
}

/** Over wide cases, against `solve` at a high degree. */
function* coverage() {
  const cases = randomCases("vanilla", 3000, 11)
    .map((option) => ({ ...option, exercise: "american", jumps: undefined, jumpLaw: undefined }));
  const truths = cases.map((option) => solve(option, { tolerance: 1e-10 * option.spot }));
  for (const tolerance of [0.1, undefined]) {
    const found = prices(cases, { tolerance });
    for (const [name, error] of [["price", "error"], ["criticalSpot", "criticalSpotError"]]) {
      const judged = [...truths.keys()].filter((i) => truths[i][error] < found[error][i] / 3);
      const covered = judged.filter((i) => Math.abs(found[name][i] - truths[i][name]) <= found[error][i]);
      yield {
        name: `prices: ${name} within its error, at the tolerance ${tolerance ?? "by default"}`,
        value: (100 * covered.length) / judged.length, unit: "%", atLeast: 95, detail: `${judged.length} cases judged`,
      };
    }
  }
}

export default function run() {
  const all = standardPuts(), values = all.map((option) => solve(option, { steps: 34 }).price);
  const worthy = (_, i) => values[i] >= 0.5;
  const [puts, shared] = [all, standardPuts(0)].map((list) => list.filter(worthy));
  return [
    ...againstQuantLib(puts, values.filter(worthy)),
    gain("prices against solve, by default", puts, () => puts.forEach((option) => solve(option)), () => prices(puts)),
    gain("shared boundaries against none, by default", puts, () => prices(puts), () => prices(shared)),
    ...coverage(),
  ];
}
