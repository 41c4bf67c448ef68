import { describe, expect, test } from "vitest";
import { estimate, plan, solve } from "../../src/analysis/solve.js";
import { expectNear } from "../support/near.js";

const market = { contract: "asian-fixed", exercise: "american", strike: 100, rate: 0.05 };
const PUT = { ...market, side: "put", spot: 100, maturity: 1, volatility: 0.4 };
const CALL = { ...market, side: "call", spot: 111.4, maturity: 0.5, elapsed: 0.5, average: 120, volatility: 0.2 };
const KOU = { name: "kou", rate: 2, p: 0.4, etaUp: 12, etaDown: 8 };

describe("the surface", () => {
  const { surface } = solve(PUT);

  test("is right early in the life, where the edge outruns diffusion", () => {
    // From a plane six times as fine.
    expectNear(surface.spotAt(0.05, 99), 131.145, surface.errorAt(0.05, 99));
    expect(surface.errorAt(0.05, 99)).toBeLessThan(0.004 * 131);
  });

  test.each([[0.05, 99], [0.3, 80], [0.9, 99.5]])("agrees with a case that starts at time %d and average %d", (time, average) => {
    const spot = surface.spotAt(time, average);
    const later = solve({ ...PUT, spot, average, elapsed: time, maturity: 1 - time });
    expectNear(later.criticalSpot, spot, surface.errorAt(time, average) + later.criticalSpotError);
    expectNear(later.criticalSpot / spot, 1, 0.002);
  });

  test("is right today at the least average in its range, which paths reach only near expiry", () => {
    const old = { ...PUT, maturity: 0.6, volatility: 0.8, elapsed: 2.4, average: 90, spot: 140 };
    const { range: [average], spotAt, errorAt } = solve(old).surface;
    const moved = solve({ ...old, average, spot: spotAt(0, average) });
    expectNear(moved.criticalSpot, spotAt(0, average), errorAt(0, average) + moved.criticalSpotError);
  });

  test.each([[108, "up-and-out", 107.9], [95, "down-and-out", 95.1]])("holds up to a barrier at %d", (barrier, barrierType, average) => {
    const option = { ...CALL, spot: 100, average: 100, strike: 80, barrier, barrierType };
    const { spotAt, errorAt } = solve(option).surface;
    const spot = spotAt(0.2, average);
    const later = solve({ ...option, spot, average, elapsed: 0.7, maturity: 0.3 });
    expectNear(later.criticalSpot, spot, errorAt(0.2, average) + later.criticalSpotError);
    expectNear(later.criticalSpot / spot, 1, 0.004);
  });

  test("is sharp at a far average under heavy jumps, where the case's own planes are coarse", () => {
    const jumpLaw = { name: "kou", rate: 2.5, p: 0.6, etaUp: 6, etaDown: 10 };
    const option = { ...market, side: "call", spot: 100, maturity: 2, volatility: 0.07, jumpLaw };
    const { spotAt, errorAt } = solve(option).surface;
    const [time, average] = [0.3, 170];
    const spot = spotAt(time, average);
    const later = solve({ ...option, spot, average, elapsed: time, maturity: 2 - time });
    expect(errorAt(time, average)).toBeLessThan(0.004 * spot);
    expectNear(later.criticalSpot, spot, errorAt(time, average) + later.criticalSpotError);
  });

  test("does not depend on what was read before", () => {
    surface.spotAt(0.5, 99.9);
    expect(surface.spotAt(0.5, 90)).toBe(solve(PUT).surface.spotAt(0.5, 90));
  });

  test("has no error at expiry, and none to give where there is no edge", () => {
    expectNear(surface.errorAt(1, 90), 0, 1e-12);
    expect([surface.errorAt(0.5, 105), surface.errorAt(0.5, 1e-3)]).toEqual([undefined, undefined]);
  });
});

test.each([{}, { jumpLaw: KOU }])("a boundary tolerance is met, and the default's error covers the change: %j", (terms) => {
  const option = { ...CALL, ...terms };
  const [rough, sharp] = [solve(option), solve(option, { boundaryTolerance: 0.03 })];
  expect(sharp.status).toBe("ok");
  expect(sharp.resolution.steps).toBeGreaterThan(rough.resolution.steps);
  for (const time of [0, 0.125, 0.25, 0.45]) {
    expect(sharp.boundary.errorAt(time)).toBeLessThanOrEqual(0.03);
    expectNear(rough.boundary.at(time), sharp.boundary.at(time), rough.boundary.errorAt(time));
    expect(rough.surface.spotAt(time, 120)).toBe(rough.boundary.at(time));
  }
});

describe("beside the boundary", () => {
  const slopes = (option) => estimate(plan(option, {})).slopes();

  test("the time value is seen, and its error is honest", () => {
    const { price, error } = solve(CALL);
    expectNear(price, 20.00154, error);
    expect(error).toBeLessThan(5e-4);
  });

  test("delta rises from zero with the distance", () => {
    const { delta, gamma } = slopes({ ...CALL, spot: 111.3 });
    expectNear(delta.value, gamma.value * (111.3 - 111.196), delta.error);
    expect(delta.value).toBeGreaterThan(delta.error);
    const none = { value: 0, error: 0 };
    expect(slopes({ ...CALL, spot: 110 })).toEqual({ delta: none, gamma: none });
  });

  test("gamma at the edge is what the pricing equation leaves, within its error", () => {
    const { delta, gamma } = slopes({ ...CALL, spot: 111.22 });
    // There V = A − K and V_t = 0, so ½σ²S²Γ = r(A − K) − (S − A)/t.
    const exact = (0.05 * 20 - (111.196 - 120) / 0.5) / (0.02 * 111.196 ** 2);
    expect(delta.value).toBeGreaterThan(0);
    expectNear(gamma.value, exact, gamma.error);
    expect(gamma.error).toBeLessThan(0.05 * exact);
  });

  const PAYING = { ...PUT, strike: 103, volatility: 0.3 };

  test("under jumps, the grid's theta agrees with repricing", () => {
    const option = { ...CALL, spot: 125, jumpLaw: KOU };
    const [before, after] = [-0.02, 0.02].map((years) => solve({
      ...option, maturity: 0.5 - years, elapsed: 0.5 + years, average: (0.5 * 120 + years * 125) / (0.5 + years),
    }, { tolerance: 5e-4 }).price);
    const { theta } = slopes(option);
    expectNear(theta.value, (after - before) / 0.04, theta.error);
    expect(theta.error).toBeLessThan(0.03 * Math.abs(theta.value));
  });

  test("under jumps, a fresh average's theta is the limit of a young one's", () => {
    const option = { ...PAYING, jumps: { rate: 1, mean: 0.1, sd: 0.15 } };
    expectNear(slopes(option).theta.value, slopes({ ...option, elapsed: 1e-5, average: 100 }).theta.value, 0.02);
  });

  test.each([{ ...CALL, spot: 125, jumpLaw: KOU }, PUT, PAYING])("the grid's slopes agree with repricing: %j", (option) => {
    const { delta, gamma } = slopes(option);
    const [below, here, above] = [-1, 0, 1]
      .map((shift) => solve({ ...option, spot: option.spot + shift }, { tolerance: 5e-4 }).price);
    expectNear(delta.value, (above - below) / 2, 5e-4);
    expectNear(gamma.value, above - 2 * here + below, 5e-4);
  });
});

test("under Kou's jumps, the plane with a barrier out of reach agrees with the line", () => {
  const option = { ...CALL, spot: 120, exercise: "european", jumpLaw: KOU };
  const onPlane = solve({ ...option, barrier: 1, barrierType: "down-and-out" });
  expectNear(onPlane.price, solve(option).price, onPlane.error + 1e-4);
});
