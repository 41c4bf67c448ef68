// The processor's time that `follow` takes, with the `solve` that it makes.
import { follower } from "../../dist/analysis/follow.js";
import { follow, solve } from "../../dist/index.js";
import { processorTime } from "./measure.js";

const market = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const put = { ...market, contract: "vanilla", strike: 100 };
const nig = { volatility: 0, jumpLaw: { name: "nig", alpha: 15, beta: -3, delta: 0.5 } };
const vg = { volatility: 0, jumpLaw: { name: "vg", sigma: 0.2, nu: 0.2, theta: -0.14 } };
const cgmy = { volatility: 0, jumpLaw: { name: "cgmy", c: 0.3, g: 5, m: 8, y: 1.2 } };
const knockOut = { ...put, contract: "barrier", barrier: 110, barrierType: "up-and-out" };

/** A rule as it is drawn by hand: straight between levels at even times over a year. */
const drawn = (levels) => (time) => {
  const cell = Math.min(Math.floor(time * (levels.length - 1)), levels.length - 2);
  return levels[cell] + (time * (levels.length - 1) - cell) * (levels[cell + 1] - levels[cell]);
};
const [rising, falling] = [[0.8, 0.84, 0.82, 0.88, 0.97], [1.4, 1.3, 1.32, 1.2, 1.03]].map(drawn);

const BOTH_WAYS = [
  ["put under NIG", { ...put, ...nig }, rising],
  ["put under variance gamma", { ...put, ...vg }, rising],
  ["put under CGMY", { ...put, ...cgmy }, rising],
  ["Bermudan put under NIG, 12 dates", { ...put, ...nig, exercise: "bermudan", exercises: 12 }, rising],
  ["put with a cash dividend", { ...put, cashDividends: [{ time: 0.5, amount: 2 }] }, rising],
  ["knock-out, 12 fixings", { ...knockOut, fixings: 12 }, rising],
  ["floating Asian, 12 fixings", { ...market, contract: "asian-floating", fixings: 12 }, falling],
  ["Parisian knock-out (two states)", { ...knockOut, contract: "parisian", window: 0.1 }, rising],
].flatMap(([name, option, rule]) => [[name, option], [`${name}, drawn rule`, option, rule]]);

const CASES = [
  ["put", put],
  ["put, flat rule", put, () => 0.85],
  ["put with jumps", { ...put, maturity: 0.5, rate: 0.08, jumps: { rate: 1, mean: -0.1, sd: 0.15 } }],
  ["Bermudan put, 10 dates", { ...put, exercise: "bermudan", strike: 110, rate: 0.1, exercises: 10 }],
  ["floating Asian", { ...market, contract: "asian-floating", maturity: 7 / 12 }],
  ["lookback", { ...market, contract: "lookback", dividend: 0.02 }],
  ["knock-out", knockOut],
  ["put, drawn rule", put, rising],
  ["perpetual put", { ...put, maturity: Infinity }],
  ...BOTH_WAYS,
];

const least = (job) => Math.min(...Array.from({ length: 8 }, () => processorTime(job)));

export default function run() {
  for (const [, option, rule] of CASES) follow(option, rule);
  return CASES.map(([name, option, rule]) => {
    const again = follower(option);
    const { errors } = again(rule);
    const [value, alone] = [() => follow(option, rule), () => solve(option)].map(least);
    const detail = [
      `solve takes ${alone.toPrecision(2)} ms`,
      ...(rule ? [`each further rule ${least(() => again(rule)).toPrecision(2)} ms`] : []),
      `the chance's error is ${errors.exerciseProbability.toExponential(0)}`,
    ].join("; ");
    return { name: `follow: ${name}`, value, unit: " ms", atMost: name.includes("two states") ? undefined : 50, detail };
  });
}
