import { expect, test } from "vitest";
import { follow, solve } from "../../src/index.js";
import { normalCdf } from "../../src/numerics/normal.js";
import { expectNear } from "../support/near.js";
import { referenceRows } from "../support/reference.js";

const market = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const put = { ...market, contract: "vanilla", strike: 100 };
const jumps = { rate: 1, mean: -0.1, sd: 0.15 };

/** The chance that the spot has fallen to a level by a time, without jumps. */
function fallenBy(level, time) {
  const [distance, drift, deviation] = [Math.log(level / 100), 0.03, 0.2 * Math.sqrt(time)];
  return normalCdf((distance - drift * time) / deviation)
    + Math.exp((2 * drift * distance) / 0.04) * normalCdf((distance + drift * time) / deviation);
}

test.each(referenceRows("timing"))("$id has its reference timing", (row) => {
  const { exerciseProbability, meanLife, status } = follow(row.option);
  expectNear(exerciseProbability, row.expected_exercise_probability, row.exercise_probability_tolerance);
  expectNear(meanLife, row.expected_mean_life, row.mean_life_tolerance);
  expect(status).toBe("ok");
});

const GRIDS = [
  ["the line", put, 2e-4], ["steps between dates", { ...put, cashDividends: [{ time: 0.5, amount: 1e-9 }] }, 2e-3],
];

test.each(GRIDS)("a flat rule has the first-passage law, on %s", (_, option, most) => {
  const { price, loss, exerciseProbability, meanLife, errors, distribution } = follow(option, () => 0.85);
  expectNear(price, 6.0331867, errors.price);
  expectNear(loss, 6.0903706 - 6.0331867, errors.loss);
  expectNear(exerciseProbability, fallenBy(85, 1), errors.exerciseProbability);
  const survival = Array.from({ length: 4000 }, (__, k) => 1 - fallenBy(85, (k + 0.5) / 4000));
  expectNear(meanLife, survival.reduce((sum, chance) => sum + chance) / 4000, errors.meanLife);
  for (const time of [0.1, 0.37, 0.8, 1]) {
    expectNear(distribution.at(time), fallenBy(85, time), distribution.errorAt(time));
  }
  expect(distribution.at(0)).toBe(0);
  expect(Math.max(errors.price, errors.exerciseProbability)).toBeLessThan(most);
});

test("a tolerance is met", () => {
  const { price, errors, status } = follow(put, () => 0.85, { tolerance: 2e-6, timingTolerance: 1e-6 });
  expectNear(price, 6.0331867, 2e-6);
  expect([errors.price <= 2e-6, errors.exerciseProbability <= 1e-6, status]).toEqual([true, true, "ok"]);
});

test.each(GRIDS)("a rule that opens late takes a lump, and once closed takes no more, on %s", (_, option) => {
  const { distribution } = follow(option, (time) => (time >= 0.37 && time < 0.6 ? 0.9 : undefined));
  expectNear(distribution.at(0.3699), 0, 1e-12);
  const below = normalCdf((Math.log(0.9) - 0.03 * 0.37) / (0.2 * Math.sqrt(0.37)));
  expectNear(distribution.at(0.37), below, distribution.errorAt(0.37));
  expectNear(distribution.at(1), distribution.at(0.6), 1e-9);
});

const knocking = (contract, barrierType, more) => (
  { ...put, contract, barrierType, barrier: barrierType.startsWith("up") ? 110 : 90, ...more }
);
const dated = { exercise: "bermudan", fixings: 6 };

const CASES = Object.entries({
  "a call under Kou's law": { ...put, side: "call", dividend: 0.08, jumpLaw: { name: "kou", rate: 2, p: 0.3, etaUp: 10, etaDown: 5 } },
  "a put under CGMY": { ...put, volatility: 0, jumpLaw: { name: "cgmy", c: 0.3, g: 5, m: 8, y: 1.2 } },
  "a put with two boundaries": { ...put, rate: -0.01, dividend: -0.04, volatility: 0.1 },
  "a put with a dividend": { ...put, cashDividends: [{ time: 0.5, amount: 2 }] },
  "a floating Asian": { ...market, contract: "asian-floating", side: "call", averaging: "geometric" },
  "a lookback with jumps": { ...market, contract: "lookback", side: "call", dividend: 0.07, jumps },
  "a knock-out that is exercised at its barrier": knocking("barrier", "down-and-out", { rebate: 1 }),
  "a knock-in with jumps": knocking("barrier", "down-and-in", { rebate: 1, jumps }),
  "a knock-out that is exercised just before a fixing": knocking("barrier", "down-and-out", { fixings: 4 }),
  "a floating Asian that is exercised just before a fixing": { ...market, contract: "asian-floating", fixings: 4, jumps },
  "a dated knock-in": knocking("barrier", "down-and-in", { rebate: 1, ...dated }),
  "a Parisian knock-in": knocking("parisian", "down-and-in", { window: 0.1 }),
  "a Parisian knock-out": knocking("parisian", "up-and-out", { window: 0.1, spot: 112, clock: 0.04 }),
  "a dated lookback under NIG": { ...market, ...dated, contract: "lookback", jumpLaw: { name: "nig", alpha: 15, beta: -3, delta: 0.5 } },
  "a fixed Asian whose fixings end early": { ...put, contract: "asian-fixed", exercise: "bermudan", fixingTimes: [0.2, 0.4, 0.6], exercises: 5 },
});

test.each(CASES)("following its own boundary loses nothing on %s", (_, option) => {
  const { price, boundary, surface } = solve(option);
  const followed = follow(option, surface ?? boundary);
  expectNear(followed.price, price, followed.errors.loss);
  expect(followed.errors.loss).toBeLessThan(5e-3);
}, 30_000);

test.each(CASES)("never exercising leaves the European on %s", (_, option) => {
  const { price, errors, exerciseProbability } = follow(option, () => undefined);
  const european = solve({ ...option, exercise: "european", exercises: undefined }, { tolerance: 1e-4 });
  expectNear(price, european.price, errors.price + european.error);
  expect(exerciseProbability).toBe(0);
}, 30_000);

test("a European knock-out lives until the hit", () => {
  const { meanLife, errors, exerciseProbability } = follow(knocking("barrier", "down-and-out", { exercise: "european" }));
  expectNear(meanLife, follow(put, () => 0.9).meanLife, 2 * errors.meanLife);
  expect(exerciseProbability).toBe(0);
});

test("what is certain has no error", () => {
  const summary = (found) => [found.price, found.exerciseProbability, found.meanLife, found.distribution.at(0)];
  expect(summary(follow({ ...put, spot: 60 }))).toEqual([40, 1, 0, 1]);
  expect(summary(follow(put, () => 1.1))).toEqual([0, 1, 0, 1]);
  expect(summary(follow({ ...put, maturity: 0, spot: 90 }))).toEqual([10, 0, 0, 0]);
  expect(summary(follow(knocking("barrier", "down-and-out", { spot: 80, rebate: 2 })))).toEqual([2, 0, 0, 0]);
  expect(summary(follow({ ...put, exercise: "european" })).slice(1)).toEqual([0, 1, 0]);
});
