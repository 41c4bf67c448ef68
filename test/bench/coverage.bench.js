// How often each exact method's error estimate covers its true error, over a seeded sweep.
import * as stopline from "../../dist/index.js";
import { audit } from "../support/audit.js";
import { randomCases } from "../support/random-cases.js";

/** The spot is 100. The two-dimensional solvers get a looser tolerance, so that a ten times finer truth is in reach. */
const SWEEPS = [
  ["vanilla", 200], ["lookback", 200], ["asian-floating", 200], ["parisian", 100, 0.02], ["asian-fixed", 100, 0.02],
];

export default function run() {
  return SWEEPS.flatMap(([contract, count, tolerance]) => {
    const results = audit(stopline, randomCases(contract, count, 7), tolerance);
    return [...new Set(results.map((result) => result.method))].map((method) => {
      const own = results.filter((result) => result.method === method);
      const how = (test) => own.filter(test).length;
      const detail = [
        `${how((result) => result.judged)} of ${own.length} cases judged`,
        `${how((result) => result.gaps.some((gap) => gap <= 1))} of ${how((result) => result.gaps.length > 0)} agree with the other method`,
        `${how((result) => !result.bounded)} out of bounds`,
        `${how((result) => result.warnings.length > 0)} warned`,
        `slowest ${Math.max(...own.map((result) => result.seconds)).toPrecision(2)} s`,
      ].join("; ");
      const value = (100 * how((result) => result.covers)) / how((result) => result.judged);
      return { name: `error covered: ${contract}, ${method}`, value, unit: "%", atLeast: 95, detail };
    });
  });
}
