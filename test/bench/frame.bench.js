// The time for one whole boundary of each one-dimensional problem, by the default method at its default tolerance.
import { sampleBoundary } from "../../dist/figures/boundary.js";
import { solve } from "../../dist/index.js";
import { processorTime } from "./measure.js";

const PUT = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, dividend: 0.02, volatility: 0.2 };
const PROBLEMS = {
  "vanilla": { ...PUT, contract: "vanilla", strike: 100 },
  "lookback": { ...PUT, contract: "lookback" },
  "geometric floating Asian": { ...PUT, contract: "asian-floating", averaging: "geometric" },
  "arithmetic floating Asian": { ...PUT, contract: "asian-floating" },
  "up-and-out barrier": { ...PUT, contract: "barrier", strike: 100, barrier: 115, barrierType: "up-and-out" },
  "down-and-in barrier": { ...PUT, contract: "barrier", strike: 100, barrier: 90, barrierType: "down-and-in" },
};
const LAWS = {
  "": {},
  " under Merton": { jumps: { rate: 0.5, mean: -0.1, sd: 0.15 } },
  " under Kou": { jumpLaw: { name: "kou", rate: 1, p: 0.3, etaUp: 20, etaDown: 8 } },
};
const RUNS = 40;

export default function run() {
  return Object.entries(PROBLEMS).flatMap(([name, terms]) => Object.entries(LAWS).map(([under, law]) => {
    const option = { ...terms, ...law };
    const draw = () => sampleBoundary({ option, solution: solve(option) });
    const value = Math.min(...Array.from({ length: RUNS }, () => processorTime(draw)));
    return { name: `one boundary: ${name}${under}`, value, unit: " ms", atMost: 16, detail: solve(option).method };
  }));
}
