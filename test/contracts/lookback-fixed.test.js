import { expect, test } from "vitest";
import { greeks, simulate, solve } from "../../src/index.js";
import { expectNear } from "../support/near.js";

const MARKET = {
  contract: "lookback-fixed", exercise: "american", spot: 100, maturity: 0.8, rate: 0.09, dividend: 0.03, volatility: 0.25,
};
const CALL = { ...MARKET, side: "call", strike: 80, extremum: 125 };
const PUT = { ...MARKET, side: "put", strike: 130, extremum: 80 };
const LAWS = [
  { jumps: { rate: 1, mean: -0.1, sd: 0.15 } },
  { jumpLaw: { name: "kou", rate: 2, p: 0.4, etaUp: 10, etaDown: 6 } },
];

/** A binomial tree over the spot and its record, whose `cells` moves lead from the spot to the record. */
function tree({ side, spot, strike, extremum, maturity, rate, dividend, volatility }, cells) {
  const move = Math.log(extremum / spot) / cells;
  const steps = Math.round(maturity * (volatility / move) ** 2);
  const dt = maturity / steps;
  // A third branch makes up the variance, since the step count is rounded.
  const [mean, square] = [(rate - dividend - volatility ** 2 / 2) * dt, volatility ** 2 * dt];
  const [toward, away] = [1, -1].map((way) => ((square + mean * mean) / move ** 2 + (way * mean) / move) / 2);
  const size = Math.ceil(6 * Math.sqrt(steps)) + cells;
  const pay = (j) => Math.max((side === "call" ? 1 : -1) * (extremum * Math.exp(j * move) - strike), 0);
  let values = Array.from({ length: size }, (_, j) => new Float64Array(size).fill(pay(j)));
  for (let step = 0; step < steps; step++) {
    values = values.map((row, j, all) => row.map((value, i) => {
      const up = i > 0 ? row[i - 1] : all[Math.min(j + 1, size - 1)][0];
      const held = toward * up + away * row[Math.min(i + 1, size - 1)] + (1 - toward - away) * value;
      return Math.max(Math.exp(-rate * dt) * held, pay(j));
    }));
  }
  return values[0][cells];
}

test.each([CALL, PUT])("a seasoned American $side agrees with an extrapolated tree", (option) => {
  const [coarse, middle, fine] = [6, 12, 24].map((cells) => tree(option, cells));
  const { price, premium } = solve(option);
  expect(premium).toBeGreaterThan(0.2);
  expectNear(price, (8 * fine - 6 * middle + coarse) / 3, 0.004);
});

test.each([{}, ...LAWS].flatMap((law) => [CALL, PUT].map((option) => ({ ...option, ...law }))))(
  "with next to no interest, the two-state grid gives the European $side, found by parity",
  (option) => {
    const { price, european, error } = solve({ ...option, rate: 1e-9 }, { boundaryTolerance: 1e6 });
    expectNear(price, european, error + 2.5e-4);
  },
);

test("the closed form and the grid agree on Europeans, whichever side of the extremum the strike is", () => {
  for (const option of [CALL, PUT, { ...CALL, strike: 140 }, { ...PUT, strike: 70 }, { ...CALL, rate: 0.03 }]) {
    const [formula, grid] = ["closed-form", "finite-difference"].map((method) => (
      solve({ ...option, exercise: "european" }, { method })
    ));
    expectNear(formula.price, grid.price, grid.error);
  }
});

test.each([CALL, PUT, { ...CALL, ...LAWS[0] }])("a $side is exercised just past its surface, and held short of it", (option) => {
  const { surface, criticalSpot, boundary } = solve(option);
  const way = option.side === "call" ? 1 : -1;
  const payoff = way * (option.extremum - option.strike);
  expect(surface.spotAt(0, option.extremum)).toBe(criticalSpot);
  expect(boundary.errorAt(0.4) / boundary.at(0.4)).toBeLessThan(0.004);
  expectNear(solve({ ...option, spot: criticalSpot * (1 - way * 0.005) }).price, payoff, 1e-12);
  expect(solve({ ...option, spot: criticalSpot * (1 + way * 0.005) }).price).toBeGreaterThan(payoff + 1e-4);
  // The surface at another extremum and time is the critical spot of that case.
  const extremum = option.extremum * (1 + way * 0.07);
  const later = solve({ ...option, extremum, maturity: 0.5 });
  const errors = surface.errorAt(0.3, extremum) + later.criticalSpotError;
  expectNear(surface.spotAt(0.3, extremum), later.criticalSpot, errors);
});

test("with no interest to earn it is never exercised early", () => {
  const solution = solve({ ...CALL, rate: -0.01 });
  expect([solution.method, solution.premium, solution.criticalSpot]).toEqual(["closed-form", 0, undefined]);
});

test("its Greeks are the slopes of its price", () => {
  const at = (spot) => solve({ ...CALL, spot }, { tolerance: 1e-4 }).price;
  const { delta, gamma } = greeks(CALL);
  expectNear(delta, at(100.5) - at(99.5), 3e-4);
  expectNear(gamma, (at(102) - 2 * at(100) + at(98)) / 4, 1e-4);
});

test("a simulated call watches the maximum, and the wrong extremum is refused", () => {
  const [path] = simulate(CALL, { paths: 1, seed: 3 });
  expect(path.maximum[0]).toBeCloseTo(125, 10);
  expect(() => solve({ ...CALL, extremum: 95 })).toThrow(/extremum = 95.*maximum so far.*at least the spot/);
});

test("the surface's error counts that of the wall, on which finer lines are solved", () => {
  const option = { ...CALL, strike: 116, extremum: 100, maturity: 0.75, rate: 0.05, dividend: 0.09, volatility: 0.6 };
  const [{ surface }, fine] = [solve(option), solve(option, { tolerance: 1e-4 }).surface];
  for (const time of [0.1, 0.4, 0.7]) {
    expectNear(surface.spotAt(time, 150), fine.spotAt(time, 150), surface.errorAt(time, 150));
  }
});
