import { expect, test } from "vitest";
import { simulate, solve } from "../src/index.js";
import { monteCarlo } from "./support/monte-carlo.js";
import { expectNear } from "./support/near.js";

const ASIAN = {
  contract: "asian-floating", side: "put", exercise: "european", spot: 100, maturity: 1, rate: 0.05, dividend: 0.02,
  volatility: 0.3, elapsed: 0.5, average: 104, jumps: { rate: 2, mean: -0.1, sd: 0.15 },
};

test("a seed fixes the paths", () => {
  expect(simulate(ASIAN, { paths: 2, seed: 5 })).toEqual(simulate(ASIAN, { paths: 2, seed: 5 }));
  expect(simulate(ASIAN, { seed: 5 })[0].spot).not.toEqual(simulate(ASIAN, { seed: 6 })[0].spot);
});

test("a path starts from the case and stays within its extrema", () => {
  const [{ spot, state, minimum, maximum, time }] = simulate(ASIAN, { steps: 50 });
  expect([spot[0], state[0], time[50]]).toEqual([100, 1.04, 1]);
  expect(spot.every((value, i) => minimum[i] <= value && value <= maximum[i])).toBe(true);
});

test("the discounted share is a martingale", () => {
  const { mean, standardError } = monteCarlo(ASIAN, ({ spot }, end) => spot[end], { paths: 50_000, steps: 2 });
  expectNear(mean, 100 * Math.exp(-0.02), 3 * standardError);
});

test.each(["arithmetic", "geometric"])("x(T) of the %s average prices the European", (averaging) => {
  const option = { ...ASIAN, averaging };
  const pay = ({ spot, state }, end) => spot[end] * Math.max(state[end] - 1, 0);
  const { mean, standardError } = monteCarlo(option, pay, { paths: 50_000, steps: 8 });
  expectNear(mean, solve(option, { method: "finite-difference" }).price, 3 * standardError);
});

test("impossible sizes are refused", () => {
  expect(() => simulate(ASIAN, { steps: 0 })).toThrow(/steps = 0/);
  expect(() => simulate(ASIAN, { paths: 1e9 })).toThrow(/paths = 1000000000: .*from 1 to 40000/);
});
