// verify on right prices, over every contract, law and schedule. `verify:N` takes the cases of seed N,
// `verify:N:R` only their round R of 1 to 3, and `verify:N:coverage` only the audit of the simulation's errors.
import { flatten } from "../../dist/analysis/flat.js";
import * as stopline from "../../dist/index.js";
import { describeByColumn } from "../../dist/tables/flat-case.js";
import { verifyRow } from "../../dist/tables/verify-row.js";
import { auditSimulation, casesOfEveryKind } from "../support/simulation-audit.js";
import { processorTime } from "./measure.js";

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const percent = (all, test) => (100 * all.filter(test).length) / all.length;

const ROUNDS = 3;

function verdicts(seed, round) {
  const all = casesOfEveryKind(ROUNDS, seed);
  const cases = all.filter((_, i) => !round || Math.floor((ROUNDS * i) / all.length) + 1 === round).map((option) => {
    let rows;
    const seconds = processorTime(() => (rows = verifyRow(flatten(option), describeByColumn))) / 1000;
    return { rows, simulated: rows.at(-1), seconds };
  });
  const checked = cases.filter(({ simulated }) => simulated.agrees !== undefined);
  const dear = cases.map(({ simulated }) => simulated).filter(({ price }) => price >= 1);
  const of = `of ${cases.length} cases`;
  return [
    { name: "verify: two exact answers", value: (100 * checked.length) / cases.length, unit: "%", atLeast: 100, detail: of },
    { name: "verify: false alarms", value: cases.filter(({ rows }) => rows.some(({ agrees }) => agrees === false)).length,
      unit: " cases", atMost: 0, detail: of },
    { name: "verify: slowest case", value: Math.max(...cases.map(({ seconds }) => seconds)), unit: " s", atMost: 60,
      detail: `of processor time; median ${median(cases.map(({ seconds }) => seconds)).toPrecision(2)} s` },
    { name: "monte-carlo: error under 1% of the price", value: percent(dear, ({ error, price }) => error < price / 100),
      unit: "%", detail: `of ${dear.length} worth 1% of the spot; median ${(100 * median(dear.map(({ error, price }) => error / price))).toPrecision(2)}%` },
  ];
}

/** The smallest simulation is the quickest, and the likeliest to misjudge its error. */
function coverage(seed) {
  const judged = casesOfEveryKind(15, seed + 1)
    .map((option, i) => auditSimulation(stopline, option, { tolerance: 1e15, seed: 1000 * seed + i }))
    .filter(({ gap }) => gap !== undefined);
  const ratio = median(judged.filter(({ miss }) => miss > 0).map(({ simulated, miss }) => simulated.error / miss));
  return { name: "error covered: monte-carlo", value: percent(judged, ({ gap }) => gap <= 1), unit: "%", atLeast: 99.5,
    detail: `${judged.length} cases; the median error is ${ratio.toPrecision(2)} times the true one` };
}

export default function* rows(seed = 7, part = undefined) {
  if (part !== "coverage") yield* verdicts(Number(seed), Number(part));
  if (!part || part === "coverage") yield coverage(Number(seed));
}
