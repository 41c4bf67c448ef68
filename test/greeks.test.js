import { expect, test } from "vitest";
import { greeks, solve } from "../src/index.js";
import { normalCdf, normalPdf } from "../src/numerics/normal.js";
import { expectNear } from "./support/near.js";

const MARKET = { side: "put", exercise: "american", spot: 100, maturity: 0.75, rate: 0.05, dividend: 0.02, volatility: 0.25 };
const PUT = { ...MARKET, contract: "vanilla", strike: 105 };
const PARISIAN = { ...PUT, contract: "parisian", window: 0.1 };

test.each([["closed-form", 1e-6], ["finite-difference", 1e-4], ["binomial", 2e-2]])("%s gives Black and Scholes's", (method, relative) => {
  const { spot, strike, maturity, rate, dividend, volatility } = PUT;
  const spread = volatility * Math.sqrt(maturity);
  const d = (Math.log(spot / strike) + (rate - dividend) * maturity) / spread + spread / 2;
  const [share, bond] = [spot * Math.exp(-dividend * maturity), strike * Math.exp(-rate * maturity)];
  const vega = share * normalPdf(d) * Math.sqrt(maturity);
  const expected = {
    delta: (-share / spot) * normalCdf(-d),
    gamma: (share * normalPdf(d)) / (spot * spot * spread),
    theta: (-vega * volatility) / (2 * maturity)
      + rate * bond * normalCdf(spread - d) - dividend * share * normalCdf(-d),
    vega,
    rho: -maturity * bond * normalCdf(spread - d),
  };
  const found = greeks({ ...PUT, exercise: "european" }, { method });
  for (const [name, value] of Object.entries(expected)) expectNear(found[name] / value, 1, relative, name);
});

test.each([
  PUT,
  { ...PUT, maturity: Infinity },
  { ...MARKET, contract: "lookback" },
  { ...MARKET, contract: "lookback", side: "call", extremum: 90, fraction: 1.1 },
  { ...MARKET, contract: "asian-floating", elapsed: 0.3, average: 103 },
  { ...MARKET, contract: "asian-floating", elapsed: 0.3, average: 103, averaging: "geometric" },
  { ...PUT, contract: "asian-fixed", exercise: "european", elapsed: 0.3, average: 103 },
  { ...PUT, contract: "asian-fixed", strike: 100, elapsed: 0.3, average: 101 },
  { ...PARISIAN, barrier: 95, barrierType: "down-and-in" },
  { ...PARISIAN, barrier: 104, barrierType: "down-and-in", clock: 0.03 },
  { ...PARISIAN, barrier: 110, barrierType: "up-and-out" },
])("where it is held, they satisfy the pricing equation: %j", (option) => {
  const { delta, gamma, theta } = greeks(option);
  const { spot, rate, dividend, volatility } = option;
  const { price } = solve(option);
  const terms = [theta, ((volatility * spot) ** 2 / 2) * gamma, (rate - dividend) * spot * delta, -rate * price];
  expectNear(terms.reduce((sum, term) => sum + term), 0, 5e-3 * Math.max(...terms.map(Math.abs)));
});

test("a fresh floating Asian is a multiple of the share", () => {
  const option = { ...MARKET, contract: "asian-floating" };
  const { price } = solve(option);
  const { delta, gamma, theta } = greeks(option);
  expectNear(delta, price / 100, 1e-9);
  expectNear(gamma, 0, 1e-9);
  expectNear(theta, 0.02 * price, 1e-6);
});

test("gamma jumps at the exercise boundary, and each side gets its own", () => {
  const edge = solve(PUT).criticalSpot;
  const inside = greeks({ ...PUT, spot: edge - 0.01 });
  const outside = greeks({ ...PUT, spot: edge + 0.01 });
  expectNear(inside.delta, -1, 1e-6);
  expectNear(inside.gamma, 0, 1e-5);
  expectNear(outside.gamma / ((2 * (0.05 * 105 - 0.02 * edge)) / (0.25 * edge) ** 2), 1, 5e-3);
});

test("a method at the edge of its range takes one-sided steps", () => {
  const call = { ...PUT, side: "call", rate: 0, dividend: 0 };
  expectNear(greeks(call).rho, greeks({ ...call, exercise: "european" }).rho, 1e-5);
});

test("an approximate method's Greeks carry its warning", () => {
  expect(greeks({ ...MARKET, contract: "lookback" }, { method: "laplace-carlson" }).warnings[0]).toMatch(/approximate/);
});
