import { describe, expect, test } from "vitest";
import { CaseError, prices, solve } from "../../src/index.js";
import { sweep } from "../../src/tables/index.js";
import { randomCases } from "../support/random-cases.js";
import { standardPuts } from "../support/standard-puts.js";

const PUT = {
  contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};
const NUMBERS = ["price", "european", "premium", "error", "criticalSpot", "criticalSpotError"];
const slot = (columns, index) => Object.fromEntries(NUMBERS.map((name) => [name, columns[name][index]]));
const plain = (option) => ({ ...option, exercise: "american", jumps: undefined, jumpLaw: undefined });

describe("American vanillas with no jumps", () => {
  const cases = [...standardPuts().filter((_, i) => i % 23 === 0), ...randomCases("vanilla", 300, 5).map(plain)];
  const truths = cases.map((option) => solve(option, { tolerance: 1e-8 * option.spot }));

  test.each([0.1, undefined, 1e-5])("are within their errors at the tolerance %s", (tolerance) => {
    const found = prices(cases, { tolerance });
    const misses = (name, error) => truths.map((truth, i) => (
      (Math.abs(found[name][i] - truth[name]) - truth[error] - 1e-13 * cases[i].spot) / found[error][i]
    )).filter((ratio) => ratio > 1);
    expect(found.failures).toBe(0);
    expect(misses("price", "error").length).toBeLessThan(0.02 * cases.length);
    expect(misses("criticalSpot", "criticalSpotError").length).toBeLessThan(0.02 * cases.length);
    truths.forEach((truth, i) => {
      if (found.status[i] !== "ok") return;
      expect(Math.abs(found.price[i] - truth.price)).toBeLessThanOrEqual(tolerance ?? 1e-5 * cases[i].spot);
      expect(found.european[i]).toBeCloseTo(truth.european, 6);
      expect(Number.isNaN(found.criticalSpot[i])).toBe(truth.criticalSpot === undefined);
    });
  });

  test("agree with the grid, which shares nothing with them", () => {
    const few = [PUT, { ...PUT, side: "call", dividend: 0.09, spot: 110 }, { ...PUT, dividend: -0.02, maturity: 7 }];
    const found = prices(few);
    few.forEach((option, i) => {
      const grid = solve(option, { method: "finite-difference", tolerance: 1e-5 });
      expect(Math.abs(found.price[i] - grid.price)).toBeLessThan(grid.error + found.error[i]);
    });
  });

  test("get the same digits alone, in any company, and when they share a boundary", () => {
    const shared = standardPuts(0).filter((_, i) => i % 2 === 0);
    const [together, reversed] = [shared, shared.toReversed()].map((list) => prices(list));
    expect(reversed.price.toReversed()).toEqual(together.price);
    for (let i = 0; i < shared.length; i += 97) expect(slot(prices([shared[i]]), 0)).toEqual(slot(together, i));
  });

  test("are worth exactly their payoff beyond the boundary", () => {
    expect(slot(prices([{ ...PUT, spot: 60 }]), 0)).toMatchObject({ price: 40, error: 0 });
  });

  test("are what a sweep gives, with or without Greeks", async () => {
    const spot = [85, 100, 120];
    const expected = [...prices(spot.map((each) => ({ ...PUT, spot: each }))).price];
    for (const greeks of [false, true]) expect((await sweep(PUT, { spot }, { greeks })).price.values).toEqual(expected);
  });
});

test("any other case gets what solve gives", () => {
  const others = [
    { ...PUT, exercise: "european" }, { ...PUT, maturity: Infinity }, { ...PUT, volatility: 0 }, { ...PUT, maturity: 0 },
    { ...PUT, rate: -0.01, dividend: -0.03 }, { ...PUT, side: "call", strike: 0, dividend: 0.02 },
    { ...PUT, jumps: { rate: 1, mean: -0.1, sd: 0.1 } }, { ...PUT, exercise: "bermudan", exercises: 4 },
    { ...PUT, contract: "lookback", strike: undefined },
  ];
  const found = prices(others.values());
  others.forEach((option, i) => {
    const solution = solve(option);
    expect(slot(found, i)).toEqual(Object.fromEntries(NUMBERS.map((name) => [name, solution[name] ?? NaN])));
    expect([found.method[i], found.status[i]]).toEqual([solution.method, solution.status]);
  });
});

test.each([{ steps: 9 }, { boundaryTolerance: 1e-7 }, { tolerance: 1e-11 }, { method: "finite-difference" }])(
  "the options %o are obeyed", (options) => expect(prices([PUT], options).price[0]).toBe(solve(PUT, options).price),
);

test("a failed case marks only its own slot", () => {
  const found = prices([PUT, { ...PUT, volatility: 20 }, null, PUT]);
  expect(found).toMatchObject({ status: ["ok", "failed", "failed", "ok"], failures: 2 });
  expect(found.message[1]).toMatch(/volatility = 20.*did you mean/);
  expect(Object.values(slot(found, 1))).toEqual(NUMBERS.map(() => NaN));
  expect(slot(found, 3)).toEqual(slot(found, 0));
});

test("an approximate method says so", () => {
  const found = prices([{ ...PUT, contract: "lookback", strike: undefined }], { method: "laplace-carlson" });
  expect(found.status).toEqual(["warning"]);
  expect(found.message[0]).toMatch(/approximate.*gap to the exact price/);
});

test("bad options, and a case in place of a list, are errors", () => {
  expect(() => prices([PUT], { tolerance: -1 })).toThrow(CaseError);
  expect(() => prices(PUT)).toThrow(/cases.*not a list/);
  expect(prices([]).price).toEqual(new Float64Array(0));
});
