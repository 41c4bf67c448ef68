import { expect, test } from "vitest";
import { ConvergenceError, solve } from "../../../src/index.js";
import { expectNear } from "../../support/near.js";
import { referenceRows } from "../../support/reference.js";

const method = "saize";
const PUT = {
  contract: "asian-floating", side: "put", exercise: "american", spot: 1, maturity: 7 / 12, rate: 0.05, volatility: 0.2,
};

test.each(referenceRows("asian-floating").filter((row) => row.source.includes("trapezoid")))("$id at 800 steps", (row) => {
  expectNear(solve(row.option, { method, steps: 800 }).price, row.expected_price, 1e-5);
});

test.each(referenceRows("asian-floating").filter((row) => row.averaging === "geometric" && !row.jump_rate))(
  "without jumps the geometric scheme converges to $id",
  (row) => {
    const solution = solve(row.option, { method, steps: 800 });
    expectNear(solution.price, row.expected_price, row.price_tolerance);
    if (row.expected_boundary) expectNear(solution.criticalSpot, row.expected_boundary, row.boundary_tolerance);
    expect(solution.status).toBe("ok");
  },
);

test.each([
  ["geometric", { rate: 0.1, mean: 0.1, sd: 0.1 }, 0.0474],
  ["geometric", { rate: 0.5, mean: -0.1, sd: 0.15 }, 0.0457],
  ["arithmetic", { rate: 0.1, mean: 0.1, sd: 0.1 }, 0.0447],
  ["arithmetic", { rate: 0.5, mean: -0.1, sd: 0.15 }, 0.0427],
])("the published %s jump terms at %j give %f, and say that they are approximate", (averaging, jumps, value) => {
  const solution = solve({ ...PUT, averaging, jumps }, { method });
  expectNear(solution.price, value, 1e-4);
  expect(solution).toMatchObject({ exact: false, status: "warning" });
  expect(solution.warnings[0]).toMatch(/approximate/);
});

test("a stray root is reported, and a boundary without one is not", () => {
  const option = { ...PUT, averaging: "geometric", jumps: { rate: 0.5, mean: -0.1, sd: 0.15 } };
  expect(solve(option, { method }).warnings[1]).toMatch(/no root near the boundary at 1 of its steps/);
  expect(solve(option, { method, steps: 28 }).warnings).toHaveLength(1);
});

test.each(["geometric", "arithmetic"])("a %s equation with no root is an error, not a price", (averaging) => {
  const run = () => solve({ ...PUT, averaging, jumps: { rate: 1, mean: 0.2, sd: 0.1 } }, { method });
  expect(run).toThrow(ConvergenceError);
  expect(run).toThrow(/no root .* finite-difference/);
});

test("the call's boundary ends below 1, which the thesis misses", () => {
  expectNear(solve({ ...PUT, side: "call" }, { method }).boundary.at(7 / 12), 1 / (1 + (0.05 * 7) / 12), 1e-10);
});

test.each([0, 0.02, 0.04])("Wilkinson's moments have no pole at r = %f", (rate) => {
  const price = (offset) => solve({ ...PUT, rate: rate + offset }, { method, steps: 20 }).price;
  expectNear(price(0), (price(-1e-6) + price(1e-6)) / 2, 1e-9);
});
