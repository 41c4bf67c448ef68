import { afterEach, expect, test, vi } from "vitest";
import { parisianFiniteDifference } from "../../../src/contracts/parisian/finite-difference.js";
import { ConvergenceError, greeks, methodsFor, solve } from "../../../src/index.js";
import { expectNear } from "../../support/near.js";
import { casesOfEveryKind } from "../../support/simulation-audit.js";

const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const KNOCK_OUT = { ...PUT, contract: "parisian", barrier: 90, barrierType: "down-and-out", window: 0.1 };
const SMALL = { method: "monte-carlo", points: 500, steps: 8 };

afterEach(() => vi.restoreAllMocks());

test("a seed repeats its answer, and another seed gives another", () => {
  const price = (seed) => solve(PUT, { ...SMALL, seed }).price;
  expect(price(undefined)).toBe(price(1));
  expect(price(2)).not.toBe(price(1));
});

test("it is listed last for every case with a finite life, and prices each", () => {
  for (const option of casesOfEveryKind(1, 1)) {
    expect(methodsFor(option).at(-1)).toBe("monte-carlo");
    expect(solve(option, { ...SMALL, points: 200 }).error).toBeLessThan(Infinity);
  }
});

test("it is never the default", () => {
  const option = { ...KNOCK_OUT, fixings: 12, jumpLaw: { name: "vg", sigma: 0.2, nu: 0.2, theta: -0.1 } };
  expect(solve(option).method).toBe("convolution");
});

test("it does not take over from a default that fails", () => {
  vi.spyOn(parisianFiniteDifference, "solve").mockImplementation(() => { throw new ConvergenceError("lost"); });
  expect(() => solve(KNOCK_OUT)).toThrow("lost");
});

test("it refines to a tolerance, or says that it could not", () => {
  const option = { ...PUT, exercise: "european" };
  expect(solve(option, { method: "monte-carlo", tolerance: 0.01 }).error).toBeLessThan(0.01);
  expect(solve(option, { ...SMALL, tolerance: 1e-6 }).warnings[0]).toMatch(/monte-carlo did not meet the tolerance/);
});

test.each([
  ["no time", { ...PUT, spot: 90, maturity: 0 }],
  ["no volatility", { ...PUT, volatility: 0, maturity: 30, rate: 0.03, dividend: 0.1 }],
  ["no strike", { ...PUT, side: "call", strike: 0, dividend: 0.02 }],
  ["no window", { ...KNOCK_OUT, window: 0 }],
  ["a full clock", { ...KNOCK_OUT, clock: 0.1 }],
])("it prices a case with %s", (_, option) => {
  const { price, error } = solve(option, { method: "monte-carlo", points: 2000 });
  expectNear(price, solve(option, { tolerance: 1e-3 }).price, error + 1e-9);
});

test("a dividend may take the spot to 0", () => {
  const ruin = { cashDividends: [{ time: 0.5, amount: 1000 }], strike: undefined, contract: "lookback", side: "call" };
  const { price, error } = solve({ ...PUT, ...ruin }, { method: "monte-carlo", points: 4000, steps: 16 });
  expectNear(price, solve({ ...PUT, ...ruin, cashDividends: undefined, maturity: 0.5 }).price, error);
});

test.each([
  [{ ...PUT, maturity: Infinity }, SMALL, /^maturity = Infinity: monte-carlo needs a finite maturity/],
  [PUT, { ...SMALL, steps: 2 }, /^steps = 2: .*from 8 to 2000/],
  [PUT, { ...SMALL, seed: 0.5 }, /^seed = 0.5: /],
])("it refuses %#", (option, options, message) => {
  expect(() => solve(option, options)).toThrow(message);
});

test("it gives no Greeks", () => {
  expect(() => greeks(PUT, SMALL)).toThrow(/^method = "monte-carlo": .*Use another method/);
});
