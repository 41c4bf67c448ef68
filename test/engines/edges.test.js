// How the one-state grid places its edges under an average's pull, and what that lets it stop at.
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { expectNear } from "../support/near.js";

const method = "finite-difference";
const ASIAN = { contract: "asian-floating", averaging: "geometric", exercise: "american", spot: 100 };
const PUT = { ...ASIAN, side: "put", maturity: 1.3, rate: 0.04, dividend: 0.015, volatility: 0.3 };

test("the coarsest climb places a young average's edge within 0.02%, wherever it falls among the nodes", () => {
  const known = solve(PUT, { method: "hansen-jorgensen", boundaryTolerance: 1e-8 }).boundary;
  const found = solve(PUT, { method, tolerance: 0.01 }).boundary;
  for (let time = 0.13; time < 0.45; time += 0.008) expectNear(found.at(time), known.at(time), 2e-4);
});

test.each([
  { maturity: 2.4, volatility: 0.78, rate: 0.039, dividend: -0.01 },
  { maturity: 0.11, volatility: 0.92, rate: -0.019, dividend: -0.009, jumps: { rate: 0.6, mean: -0.16, sd: 0.15 } },
])("a far edge at thousands of times the average is fit to print, on a modest grid: %j", (terms) => {
  const call = { ...ASIAN, side: "call", ...terms };
  const found = solve(call, { method });
  expect(found.warnings).toEqual([]);
  expect(found.resolution.steps).toBeLessThanOrEqual(768);
  const finer = solve(call, { method, steps: 1500 });
  for (const share of [0.02, 0.1, 0.3, 0.6]) {
    const time = share * call.maturity;
    expectNear(found.boundary.far.at(time) / finer.boundary.far.at(time), 1, 3e-3);
  }
});

test.each([undefined, { rate: 1, mean: -0.1, sd: 0.2 }])("an American's European value is the grid's too: %j", (jumps) => {
  const grid = solve({ ...PUT, jumps, exercise: "european" }, { method });
  expectNear(solve({ ...PUT, jumps }, { method }).european, grid.price, grid.error);
});
