import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { vanillaIntegral } from "../../src/contracts/vanilla/integral.js";
import { CaseError, methodsFor, solve } from "../../src/index.js";
import { flatten, unflatten } from "../../src/analysis/flat.js";
import { CASE_FIELDS, CONTRACTS } from "../../src/analysis/schema.js";
import { randomCases } from "../support/random-cases.js";

const MARKET = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const PUT = { ...MARKET, contract: "vanilla", strike: 100 };
const ASIAN = { ...MARKET, contract: "asian-floating" };
const LOOKBACK = { ...MARKET, contract: "lookback" };
const PARISIAN = { ...PUT, contract: "parisian", barrier: 90, barrierType: "down-and-in", window: 0.1 };
const JUMPS = { rate: 1, mean: 0, sd: 0.1 };

test.each([
  [{ ...PUT, volatility: -0.1 }, /^volatility = -0.1: .*from 0/],
  [{ ...PUT, volatility: 20 }, /^volatility = 20: .*20% or 0\.2\?/],
  [{ ...PUT, rate: 5 }, /^rate = 5: .*5% or 0\.05\?/],
  [{ ...PUT, spot: "100" }, /^spot = "100": it is not a number/],
  [{ ...PUT, spot: NaN }, /^spot = NaN/],
  [{ ...PUT, strike: undefined }, /^strike is missing/],
  [{ ...PUT, volatilty: 0.3 }, /^volatilty = 0.3: .*Did you mean volatility\?/],
  [{ ...PUT, method: "integral" }, /Pass it in the options/],
  [{ ...PUT, contract: "vanila" }, /did you mean vanilla\?/],
  [{ ...PUT, barrier: 90 }, /^barrier = 90: the vanilla contract has no such field/],
  [{ ...PUT, jumps: { rate: 1 } }, /^jumps.mean is missing/],
  [{ ...PUT, maturity: Infinity, exercise: "european" }, /^maturity = Infinity/],
  [{ ...ASIAN, maturity: Infinity }, /only a vanilla or a lookback/],
  [{ ...ASIAN, average: 90 }, /^average = 90: .*Give elapsed/],
  [{ ...ASIAN, barrier: 120 }, /^barrierType is missing/],
  [{ ...LOOKBACK, extremum: 90 }, /^extremum = 90: .*at least the spot/],
  [{ ...LOOKBACK, fraction: 1.2 }, /^fraction = 1.2: .*at most 1/],
  [{ ...PARISIAN, clock: 0.05 }, /^clock = 0.05: .*below the barrier/],
  [{ ...PARISIAN, spot: 80, clock: 0.2 }, /^clock = 0.2: .*at most 0.1/],
  [null, /must be an object/],
])("%j is refused", (option, message) => {
  expect(() => solve(option)).toThrow(CaseError);
  expect(() => solve(option)).toThrow(message);
});

test.each([
  [PUT, { method: "saize" }, /^method = "saize": it does not price the vanilla contract. Use method integral/],
  [{ ...PUT, jumps: JUMPS }, { method: "binomial" }, /^jumps.rate = 1: binomial does not handle jumps/],
  [PUT, { steps: 2.5 }, /^steps = 2.5: it is not a whole number/],
  [PUT, { tolerence: 1 }, /Did you mean tolerance\?/],
])("%j with %j is refused", (option, options, message) => {
  expect(() => solve(option, options)).toThrow(message);
});

test("any value in any field gives a case or a CaseError", () => {
  const key = fc.constantFrom("jumps", ...CASE_FIELDS.map((field) => field.key));
  const value = fc.oneof(fc.double(), fc.anything({ withBigInt: true }));
  fc.assert(fc.property(fc.constantFrom(PUT, ASIAN, LOOKBACK, PARISIAN), key, value, (option, name, junk) => {
    try {
      expect(methodsFor({ ...option, [name]: junk })).toBeInstanceOf(Array);
    } catch (error) {
      expect(error).toBeInstanceOf(CaseError);
    }
  }), { seed: 1, numRuns: 2000 });
});

test("the default is the fastest exact method", () => {
  const chosen = (option) => solve(option).method;
  expect(chosen({ ...PUT, exercise: "european" })).toBe("closed-form");
  expect(chosen(PUT)).toBe("integral");
  expect(chosen({ ...ASIAN, averaging: "geometric" })).toBe("hansen-jorgensen");
  expect(chosen({ ...ASIAN, averaging: "geometric", jumps: JUMPS })).toBe("finite-difference");
  expect(chosen(ASIAN)).toBe("finite-difference");
});

test("a default that fails gives way to another exact method, but a named one does not", () => {
  const broken = vi.spyOn(vanillaIntegral, "solve").mockReturnValue({ price: NaN, european: NaN });
  onTestFinished(() => broken.mockRestore());
  expect(solve(PUT)).toMatchObject({ method: "finite-difference", price: expect.closeTo(6.09037, 3) });
  expect(() => solve(PUT, { method: "integral" })).toThrow(/integral found no finite price/);
});

test("a tolerance out of reach is a warning", () => {
  expect(solve(ASIAN, { steps: 20, tolerance: 1e-9 }).warnings.join()).toMatch(/did not meet the tolerance/);
});

test("a boundary refuses a time outside the option's life", () => {
  expect(() => solve(PUT).boundary.at(1.5)).toThrow(/time = 1.5: .*from 0 to 1/);
});

test("a case survives flattening", () => {
  for (const option of CONTRACTS.flatMap((contract) => randomCases(contract, 10, 1))) {
    expect(unflatten(flatten(option, { steps: 9 }))).toEqual({ option, options: { steps: 9 } });
  }
});
