// How often each Greek's error estimate covers its true error, over seeded sweeps, and what the Greeks cost.
import * as slopes from "../../dist/analysis/greeks.js";
import * as pricing from "../../dist/analysis/solve.js";
import { besideBoundary, summarise } from "../support/boundary-audit.js";
import { randomDatedCases } from "../support/dated-cases.js";
import { auditGreeks, GREEKS } from "../support/greeks-audit.js";
import { randomCases } from "../support/random-cases.js";
import { processorTime } from "./measure.js";

const SEED = 11;

/** A truth costs as much as a hundred prices, so lives with many jumps are left out. */
const affordable = (cases) => cases.filter(({ jumps, maturity }) => !jumps || jumps.rate * maturity <= 2);

/** The spot is 100. Grids in two states get a looser tolerance, so that a finer truth is in reach. */
const SWEEPS = [
  ...["vanilla", "lookback", "asian-floating", "barrier"].map((contract) => [contract, 100, { finer: 3 }]),
  ...["parisian", "asian-fixed", "lookback-fixed"].map((contract) => [contract, 30, { finer: 2, tolerance: 0.01 }]),
];

function* audits() {
  const audit = (cases, settings) => auditGreeks({ ...pricing, ...slopes }, cases, settings);
  for (const [contract, count, settings] of SWEEPS) {
    yield [contract, audit(affordable(randomCases(contract, count, SEED)), settings)];
    const beside = besideBoundary(pricing, affordable(randomCases(contract, count / 2, SEED + 1)));
    yield [`${contract} beside the boundary`, audit(beside, settings)];
  }
  for (const contract of ["vanilla", "lookback", "asian-floating", "barrier"]) {
    yield [`dated ${contract}`, audit(randomDatedCases(contract, 15, SEED, ["european", "bermudan"]), { finer: 2 })];
  }
}

function* coverage() {
  for (const [name, probes] of audits()) {
    for (const method of new Set(probes.map((probe) => probe.method))) {
      const own = probes.filter((probe) => probe.method === method);
      const judged = own.filter((probe) => probe.judged);
      if (judged.length === 0) continue;
      const { covered, slack } = summarise(judged);
      const missed = GREEKS.map((greek) => judged.filter((probe) => probe.name === greek && !probe.covers).length);
      const detail = [
        `${judged.length} of ${own.length} Greeks judged`, `missed, delta to rho: ${missed.join(", ")}`,
        `${own.filter(({ warned }) => warned).length} warned`,
      ].join("; ");
      yield { name: `Greeks covered: ${name}, ${method}`, value: 100 * covered, unit: "%", atLeast: 95, detail };
      yield { name: `Greeks' median estimate over true error: ${name}, ${method}`, value: slack ?? 0, atMost: 10 };
    }
  }
}

const MARKET = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, dividend: 0.02, volatility: 0.25 };
const PUT = { ...MARKET, contract: "vanilla", strike: 104 };
const OUT = { ...PUT, barrier: 112, barrierType: "up-and-out" };

/** Times two jobs in turns, after three seconds of both, and gives the milliseconds of the median turn, by ratio. */
function middleTurn(...jobs) {
  let [spent, count] = [0, 0];
  for (; spent < 3000; count++) spent += processorTime(() => jobs.forEach((job) => job()));
  const calls = Math.ceil(count / 100);
  const time = (job) => processorTime(() => Array.from({ length: calls }, job)) / calls;
  const turns = Array.from({ length: count < 15 ? 3 : 9 }, () => jobs.map(time));
  return turns.sort((a, b) => a[0] / a[1] - b[0] / b[1])[turns.length >> 1];
}

function costs() {
  return [
    ["vanilla", PUT],
    ["vanilla on the grid", PUT, { method: "finite-difference" }],
    ["vanilla with jumps", { ...PUT, jumps: { rate: 1, mean: -0.1, sd: 0.2 } }],
    ["lookback", { ...MARKET, contract: "lookback" }],
    ["floating Asian", { ...MARKET, contract: "asian-floating" }],
    ["fixed Asian", { ...PUT, contract: "asian-fixed" }],
    ["fixed Asian with jumps", { ...PUT, contract: "asian-fixed", jumps: { rate: 1, mean: -0.1, sd: 0.2 } }],
    ["fixed lookback", { ...PUT, contract: "lookback-fixed" }],
    ["barrier", { ...OUT, contract: "barrier" }],
    ["Parisian", { ...OUT, contract: "parisian", window: 0.1 }],
  ].map(([name, option, options]) => {
    const [all, one] = middleTurn(() => slopes.greeks(option, options), () => pricing.solve(option, options));
    return { name: `Greeks over a price: American ${name}`, value: all / one, atMost: 5, detail: `${all.toPrecision(2)} ms` };
  });
}

/** @param part "costs" or "coverage", to leave out the other. */
export default function* run(part) {
  if (part !== "coverage") yield* costs();
  if (part !== "costs") yield* coverage();
}
