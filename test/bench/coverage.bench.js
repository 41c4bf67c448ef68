// How often each exact method's error estimates cover its true errors over seeded sweeps, and how long it takes there.
import * as library from "../../dist/analysis/solve.js";
import { audit, REFINING } from "../support/audit.js";
import { auditBoundaries, besideBoundary, summarise } from "../support/boundary-audit.js";
import { randomCases } from "../support/random-cases.js";
import datedRows from "./dated-coverage.js";
import { processorTime } from "./measure.js";

const SEED = 7;

/** A truth some levels up costs tens of solves, so the costlier audits leave out long lives and many jumps. */
const isBrief = ({ maturity, jumps, jumpLaw }) => maturity <= 5 && ((jumps ?? jumpLaw)?.rate ?? 0) * maturity <= 1;

/** The spot is 100. With two states, prices get a looser tolerance, so that a ten times finer truth is in reach. */
const ONE_STATE = { cases: 200, boundaries: 60, finer: 3 };
const TWO_STATES = { cases: 60, boundaries: 20, finer: 2, tolerance: 0.02, keeps: isBrief };
const SWEEPS = {
  "vanilla": ONE_STATE, "lookback": ONE_STATE, "asian-floating": ONE_STATE, "barrier": ONE_STATE,
  "parisian": TWO_STATES, "asian-fixed": TWO_STATES, "lookback-fixed": TWO_STATES,
};

const byMethod = (results) => [...new Set(results.map(({ method }) => method))]
  .map((method) => [method, results.filter((result) => result.method === method)]);

function priceRows(title, results) {
  return byMethod(results).map(([method, own]) => {
    const how = (test) => own.filter(test).length;
    const detail = [
      `${how((result) => result.judged)} of ${own.length} cases judged`,
      `${how((result) => result.gaps.some((gap) => gap <= 1))} of ${how((result) => result.gaps.length > 0)} agree with the other method`,
      `${how((result) => !result.bounded)} out of bounds`,
      `${how((result) => result.warnings.length > 0)} warned`,
    ].join("; ");
    const value = (100 * how((result) => result.covers)) / how((result) => result.judged);
    return { name: `${title}, ${method}`, value, unit: "%", atLeast: 95, detail };
  });
}

/** The processor's time for one solve at the default tolerance, by each method that refines. */
function timeRows(title, cases) {
  const runs = cases.flatMap((option, index) => library.methodsFor(option).filter((method) => REFINING.includes(method))
    .map((method) => ({ method, index, option, ms: processorTime(() => library.solve(option, { method })) })));
  return byMethod(runs).map(([method, own]) => {
    const median = (some) => some[some.length >> 1]?.ms.toPrecision(3);
    const sorted = own.toSorted((a, b) => a.ms - b.ms);
    const americans = sorted.filter(({ option }) => option.exercise === "american");
    const detail = [
      `median ${median(sorted)} ms${americans.length > 0 ? `, and ${median(americans)} ms of the Americans` : ""}`,
      `${own.filter(({ ms }) => ms > 1000).length} of ${own.length} over a second`,
      `the slowest is case ${sorted.at(-1).index}`,
    ].join("; ");
    return { name: `slowest default solve: ${title}, ${method}`, value: sorted.at(-1).ms, unit: " ms", atMost: 1000, detail };
  });
}

function boundaryRows(contract, probes) {
  return byMethod(probes).flatMap(([method, own]) => {
    const { count, covered, slack, worst } = summarise(own);
    const name = `${contract}, ${method}`;
    const detail = `${count} probes, ${own.filter(({ warned }) => warned).length} with a warning`;
    return [
      { name: `boundary error covered: ${name}`, value: 100 * covered, unit: "%", atLeast: 95, detail },
      { name: `median estimate over true error: ${name}`, value: slack, atMost: 10 },
      { name: `worst boundary with no warning: ${name}`, value: 100 * worst, unit: "%", atMost: 0.4 },
    ];
  });
}

/** The one-state contracts under the laws of infinitely many jumps, whose solves are slower. */
function* levyRows(timesOnly) {
  const cases = Object.keys(SWEEPS).filter((contract) => SWEEPS[contract] === ONE_STATE).flatMap((contract) => (
    ["vg", "nig", "cgmy"].flatMap((law, i) => randomCases(contract, 6, SEED + 2 + i, law))
  )).filter(({ maturity }) => maturity <= 3);
  yield* timeRows("vg, nig and cgmy", cases);
  if (timesOnly) return;
  yield* priceRows("price error covered: vg, nig and cgmy", audit(library, cases, 0.01, 2));
  yield* boundaryRows("vg, nig and cgmy", auditBoundaries(library, cases.filter((_, i) => i % 2 === 0), 2));
}

/** @param parts A contract's name, "levy" or "dates", to leave out the rest, and "times" to leave out the audits. */
export default function* run(...parts) {
  const [only, timesOnly] = [parts.find((part) => part !== "times"), parts.includes("times")];
  for (const [contract, { cases, boundaries, finer, tolerance, keeps = () => true }] of Object.entries(SWEEPS)) {
    if (only !== undefined && only !== contract) continue;
    const sweep = (count) => [
      ...randomCases(contract, count, SEED), ...randomCases(contract, count / 2, SEED + 1, "kou"),
    ];
    yield* timeRows(contract, sweep(cases));
    if (timesOnly) continue;
    yield* priceRows(`price error covered: ${contract}`, audit(library, sweep(cases), tolerance));
    const beside = besideBoundary(library, sweep(3 * boundaries).filter(isBrief));
    yield* priceRows(`the same beside the boundary: ${contract}`, audit(library, beside, tolerance, 2));
    yield* boundaryRows(contract, auditBoundaries(library, sweep(boundaries).filter(keeps), finer));
  }
  if (only === undefined || only === "levy") yield* levyRows(timesOnly);
  if ((only === undefined && !timesOnly) || only === "dates") yield* datedRows();
}
