import { describe, expect, test } from "vitest";
import { greeks, solve } from "../../../src/index.js";
import { interpolateLocally } from "../../../src/numerics/lagrange.js";
import { LAW_TERMS } from "../../support/laws.js";
import { expectNear } from "../../support/near.js";

const PUT = { side: "put", exercise: "european", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.25 };
const OUT = { ...PUT, contract: "parisian", barrier: 90, barrierType: "down-and-out", window: 0.1 };
const IN = { ...OUT, barrierType: "down-and-in" };
/** A dividend of nothing makes a case dated, and changes nothing else. */
const DATED = { cashDividends: [{ time: 0.5, amount: 0 }] };
const ROUGH = { boundaryTolerance: 1 };

const expectAgree = (a, b) => expectNear(a.price, b.price, a.error + b.error + 1e-10);

describe("watched continuously, it agrees with the methods that take no dates", () => {
  test.each([
    ["a knock-out", OUT], ["an American knock-in", { ...IN, exercise: "american" }],
    ["a window that is no whole number of steps", { ...IN, side: "call", window: 0.237 }],
    ["a spot on the barrier", { ...OUT, spot: 90 }], ["a running clock", { ...OUT, spot: 87, clock: 0.06 }],
    ["a window as long as the life", { ...OUT, spot: 85, window: 1 }],
    ["a window too short for any step", { ...OUT, window: 1e-3 }], ["no window", { ...OUT, window: 0 }],
    ["an upper barrier with jumps", { ...IN, ...LAW_TERMS.kou, side: "call", barrier: 115, barrierType: "up-and-in" }],
  ])("on %s", (_, option) => {
    const ours = solve({ ...option, ...DATED }, ROUGH);
    expect(ours.method).toBe("convolution");
    expect(ours.error).toBeLessThan(0.025);
    expectAgree(ours, solve(option, ROUGH));
  });

  test("with so many dates that only some steps are deadlines", () => {
    const option = { ...OUT, barrier: 110, barrierType: "up-and-out", window: 0.25 };
    const cashDividends = Array.from({ length: 159 }, (_, k) => ({ time: (k + 1) / 160, amount: 1e-9 }));
    const ours = solve({ ...option, cashDividends }, { tolerance: 0.1 });
    expect(ours.error).toBeLessThan(0.1);
    expectAgree(ours, solve(option));
  });

  test("on an American knock-out, and its surface", () => {
    const option = { ...OUT, exercise: "american", window: 0.2 };
    const [ours, grid] = [solve({ ...option, ...DATED }), solve(option)];
    expectAgree(ours, grid);
    for (const at of [[0, 0], [0.3, 0.1], [0.5, 0.15]]) {
      expect(ours.surface.errorAt(...at)).toBeLessThan(2);
      const allowed = ours.surface.errorAt(...at) + grid.surface.errorAt(...at);
      expectNear(ours.surface.spotAt(...at), grid.surface.spotAt(...at), allowed);
    }
  });
});

describe("with fixings", () => {
  test.each(["european", "bermudan", "american"])("no window makes a %s the barrier option", (exercise) => {
    for (const terms of [OUT, { ...IN, spot: 88 }]) {
      const option = { ...terms, exercise, fixings: 6, window: 0 };
      expectAgree(solve(option, ROUGH), solve({ ...option, contract: "barrier", window: undefined }, ROUGH));
    }
  });

  test("a clock that is full by the first fixing leaves a barrier there", () => {
    const dates = { fixingTimes: [0.25] };
    const barrier = solve({ ...OUT, ...dates, contract: "barrier", window: undefined });
    expectAgree(solve({ ...OUT, ...dates, window: 0.3, clock: 0.05 }), barrier);
    expectAgree(solve({ ...OUT, ...dates, window: 0.3, clock: 0.04 }), solve({ ...PUT, contract: "vanilla" }));
  });

  test("the knock-in and the knock-out make the vanilla", () => {
    const terms = { fixings: 20, cashDividends: [{ time: 0.3, amount: 4 }], ...LAW_TERMS.nig };
    const [a, b, whole] = [IN, OUT, { ...PUT, contract: "vanilla" }].map((option) => solve({ ...option, ...terms }));
    expectNear(a.price + b.price, whole.price, a.error + b.error + whole.error);
  });

  test("so many that only some are deadlines continue the series of fewer", () => {
    const counts = [Infinity, 400, 200, 100];
    const prices = counts.map((count) => solve({ ...OUT, fixings: count < Infinity ? count : undefined }).price);
    const { price, error } = solve({ ...OUT, fixings: 800 }, { tolerance: 1e-3 });
    const expected = interpolateLocally(counts.map((count) => count ** -0.5), prices, 800 ** -0.5, 4, 0, 3);
    expectNear(price, expected, error + 1e-4);
  });

  test("theta keeps a clock that is full exactly at a fixing", () => {
    const option = { ...OUT, spot: 88, fixings: 20, clock: 0.05 };
    const years = 1e-4;
    const fixingTimes = Array.from({ length: 20 }, (_, k) => (k + 1) / 20 - years);
    const later = { ...option, maturity: 1 - years, fixings: undefined, fixingTimes, clock: 0.05 + years };
    const [after, now] = [later, option].map((each) => solve(each, { tolerance: 1e-8 }).price);
    expectNear(greeks(option).theta, (after - now) / years, 0.01);
  });

  test.each([[0.25, 0], [0.5, 0], [0.51, 1]])("with nothing random, a window of %f leaves %i of the vanilla", (window, share) => {
    // The spot falls through the barrier between the first two of four fixings.
    const falling = { volatility: 0, dividend: 0.35 };
    const option = { ...OUT, ...falling, fixings: 4, window };
    const { price, method } = solve(option);
    expect(method).toBe("limit");
    expectNear(price, share * solve({ ...PUT, ...falling, contract: "vanilla" }).price, 1e-12);
    expectNear(solve(option, { method: "monte-carlo", points: 200 }).price, price, 1e-3);
  });
});

test.each([
  ["fixings and a clock", { ...OUT, spot: 92, fixings: 25, clock: 0.05 }],
  ["Bermudan exercise on its fixings", { ...OUT, exercise: "bermudan", fixings: 10, window: 0.2 }],
  ["American exercise between them", { ...OUT, exercise: "american", fixings: 8, window: 0.2 }],
  ["a dividend that starts a window ending at expiry", { ...IN, window: 0.25, cashDividends: [{ time: 0.75, amount: 15 }] }],
  ["variance gamma", { ...IN, ...LAW_TERMS.vg, volatility: 0 }],
])("it agrees with a simulation, given %s", (_, option) => {
  const simulated = solve(option, { method: "monte-carlo", points: 8000 });
  expect(simulated.error).toBeLessThan(0.25);
  expectAgree(solve(option, { ...ROUGH, tolerance: 0.03 }), simulated);
});
