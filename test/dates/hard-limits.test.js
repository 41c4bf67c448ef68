// Cases on which convolution's steps or rows follow no plain series, against the grids and the simulation.
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { expectNear } from "../support/near.js";

const PUT = { side: "put", exercise: "european", spot: 100, maturity: 1, rate: 0.05, volatility: 0.25 };
const KNOCK_OUT = { ...PUT, contract: "barrier", exercise: "american", strike: 100, barrier: 85, barrierType: "down-and-out" };
const FLOATING = { ...PUT, contract: "asian-floating", barrier: 110, barrierType: "up-and-out" };

function expectAgree(option, tolerance, other, theirs = option) {
  const ours = solve(option, { method: "convolution", tolerance, boundaryTolerance: 1e6 });
  const check = solve(theirs, other);
  expect(ours.error).toBeLessThan(tolerance);
  expectNear(ours.price, check.price, ours.error + check.error);
}

test("an extremum under small jumps with no diffusion is not taken to move as the root of the step", () => {
  expectAgree({
    ...PUT, contract: "lookback", exercise: "american", maturity: 2.5635, rate: -0.0107, dividend: 0.0958, volatility: 0,
    extremum: 162.63, fraction: 0.7742, jumpLaw: { name: "cgmy", c: 0.4734, g: 11.02, m: 13.65, y: 1.544 },
  }, 0.04, { method: "finite-difference", tolerance: 5e-3 });
});

test("a small jump across a barrier is not paid as a touch", () => {
  const option = { ...KNOCK_OUT, rate: 0, dividend: 0.05, jumps: { rate: 5, mean: -0.03, sd: 0.03 } };
  expectAgree({ ...option, cashDividends: [{ time: 0.5, amount: 0 }] }, 0.02, { method: "finite-difference" }, option);
});

test("nor is a dividend", () => {
  const option = { ...KNOCK_OUT, cashDividends: [{ time: 0.2, amount: 12 }] };
  expectAgree(option, 0.01, { method: "monte-carlo", points: 8000 });
});

test.each([[{}, 0.05], [{ fixings: 24 }, 1e-3]])("a barrier on a floating Asian's average, with %o", (dates, tolerance) => {
  expectAgree({ ...FLOATING, ...dates }, tolerance, { method: "monte-carlo", points: 20_000 });
});

test("a barrier on a fixed Asian's average", () => {
  const option = { ...FLOATING, contract: "asian-fixed", side: "call", strike: 100, barrier: 115 };
  expectAgree({ ...option, cashDividends: [{ time: 0.5, amount: 0 }] }, 0.03, { tolerance: 3e-3 }, option);
});

test("a geometric average of a spot that a dividend may take to 0", () => {
  const terms = { contract: "asian-fixed", averaging: "geometric", strike: 100, fixings: 4, volatility: 0.5 };
  const option = { ...PUT, ...terms, cashDividends: [{ time: 0.6, amount: 60 }] };
  expectAgree(option, 0.3, { method: "monte-carlo", points: 20_000 });
});

test("an American Asian with hundreds of fixings is near the continuous one", () => {
  const option = { ...PUT, contract: "asian-fixed", exercise: "american", strike: 100, averaging: "arithmetic" };
  const { price, error } = solve({ ...option, fixings: 400 }, { tolerance: 0.5, boundaryTolerance: 1e6 });
  expect(error).toBeLessThan(0.5);
  expectNear(price, solve(option, { tolerance: 0.01 }).price, 0.1);
});
