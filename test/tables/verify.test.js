import { afterEach, expect, test, vi } from "vitest";
import { flatten } from "../../src/analysis/flat.js";
import { parisianFiniteDifference } from "../../src/contracts/parisian/finite-difference.js";
import { vanillaFiniteDifference } from "../../src/contracts/vanilla/finite-difference.js";
import { ConvergenceError } from "../../src/index.js";
import { describeByColumn } from "../../src/tables/flat-case.js";
import { verifyRow } from "../../src/tables/verify-row.js";

const PUT = { side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.25 };
/** Only one grid prices it, so the simulation is its only check. */
const KNOCK_OUT = { ...PUT, contract: "parisian", barrier: 90, barrierType: "down-and-out", window: 0.1 };

const verify = (option, options) => verifyRow(flatten(option, options), describeByColumn);

afterEach(() => vi.restoreAllMocks());

test("a right price passes, and its tolerance is not asked of the simulation", () => {
  expect(verify(KNOCK_OUT, { tolerance: 5e-3 })).toMatchObject([
    { method: "finite-difference", agrees: true },
    { method: "monte-carlo", agrees: true, status: "ok", message: expect.stringContaining("finds no boundary") },
  ]);
});

test.each([0.98, 1.02])("a grid whose price is off by the factor %f is flagged", (factor) => {
  const { solve } = parisianFiniteDifference;
  vi.spyOn(parisianFiniteDifference, "solve").mockImplementation((...given) => {
    const found = solve(...given);
    return { ...found, price: factor * found.price };
  });
  expect(verify(KNOCK_OUT, { tolerance: 5e-3 })).toMatchObject([
    { agrees: false, status: "failed", message: expect.stringContaining("finite-difference differs from monte-carlo") },
    { agrees: false, status: "failed" },
  ]);
});

test("a grid whose error is a little too small is refined, and raises no alarm", () => {
  const { solve } = vanillaFiniteDifference;
  vi.spyOn(vanillaFiniteDifference, "solve").mockImplementationOnce((...given) => {
    const found = solve(...given);
    const price = found.price + 3 * found.error;
    return { ...found, price, european: price };
  });
  const verdicts = verify({ ...PUT, contract: "vanilla", exercise: "european" }, { method: "monte-carlo", points: 500 });
  expect(verdicts.filter(({ agrees }) => agrees === false)).toEqual([]);
  expect(verdicts.find(({ method }) => method === "finite-difference").message).toContain("Refined further");
});

test("a price that no other method could check is told so", () => {
  vi.spyOn(parisianFiniteDifference, "solve").mockImplementation(() => { throw new ConvergenceError("lost"); });
  const verdicts = verify(KNOCK_OUT, { method: "monte-carlo", points: 500 });
  expect(verdicts).toMatchObject([
    { status: "failed" }, { method: "monte-carlo", status: "warning", message: expect.stringContaining("unchecked") },
  ]);
  expect(verdicts[1].agrees).toBeUndefined();
});

test("a Parisian on dates under a law with infinitely many jumps has two answers", () => {
  const option = { ...KNOCK_OUT, fixings: 12, jumpLaw: { name: "vg", sigma: 0.2, nu: 0.2, theta: -0.1 } };
  expect(verify(option, { method: "monte-carlo", points: 500 }))
    .toMatchObject([{ method: "convolution", agrees: true }, { method: "monte-carlo", agrees: true }]);
});
