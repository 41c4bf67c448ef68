// Perpetuals, a strike of 0, known paths and short windows, against what is known of each.
import { expect, test } from "vitest";
import { follow, solve } from "../../src/index.js";
import { normalCdf } from "../../src/numerics/normal.js";
import { expectNear } from "../support/near.js";

const market = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const put = { ...market, contract: "vanilla", strike: 100 };
const perpetual = { ...put, maturity: Infinity };

function expectFate({ price, exerciseProbability, meanLife, errors, status }, expected) {
  const found = { price, exerciseProbability, meanLife };
  for (const [k, name] of Object.keys(found).entries()) {
    if (expected[k] === Infinity) expect(found[name]).toBe(Infinity);
    else expectNear(found[name], expected[k], errors[name] + 1e-12, name);
  }
  expect(status).toBe("ok");
}

test.each([0.03, 0.0301, 0.0299, 0, 0.08])("a perpetual put with a yield of %f has the first-passage law", (dividend) => {
  const [drift, distance] = [0.03 - dividend, Math.log(100 / 75)];
  const power = (drift + Math.sqrt(drift ** 2 + 0.004)) / 0.04;
  const found = follow({ ...perpetual, dividend }, () => 0.75);
  const odds = 0.75 ** (drift / 0.02);
  expectFate(found, [25 * 0.75 ** power, Math.min(odds, 1), drift < 0 ? distance / -drift : Infinity]);
  const byFour = normalCdf((-distance - 4 * drift) / 0.4) + odds * normalCdf((4 * drift - distance) / 0.4);
  expectNear(found.distribution.at(4), byFour, found.distribution.errorAt(4));
  expect([0, Infinity].map(found.distribution.at)).toEqual([0, found.exerciseProbability]);
});

test("the best perpetual put and call", () => {
  expectFate(follow(perpetual), [(200 / 7) * (5 / 7) ** 2.5, (5 / 7) ** 1.5, Infinity]);
  const call = { ...perpetual, side: "call", dividend: 0.01 };
  const { price, criticalSpot, boundary } = solve(call);
  expectFate(follow(call, boundary), [price, 1, Math.log(criticalSpot / 100) / 0.02]);
});

test("a perpetual lookback is exercised after the mean time of a drawdown", () => {
  const lookback = { ...market, contract: "lookback", maturity: Infinity, dividend: 0.02 };
  const depth = (2 * 0.01 * Math.log(2)) / 0.04;
  expectNear(follow(lookback, () => 2).meanLife, (0.04 * (Math.expm1(depth) - depth)) / (2 * 0.01 ** 2), 2e-4);
});

test("a perpetual put whose jumps are all up lives as Wald says, and its own boundary loses nothing", () => {
  const option = { ...perpetual, dividend: 0.1, jumpLaw: { name: "kou", rate: 1, p: 1, etaUp: 10, etaDown: 5 } };
  const { price, boundary, criticalSpot } = solve(option);
  const mean = 0.05 - 0.1 - 0.02 - 1 / 9 + 1 / 10;
  const found = follow(option, boundary);
  expectNear(found.price, price, found.errors.loss);
  expectNear(found.meanLife, Math.log(criticalSpot / 100) / mean, found.errors.meanLife);
});

test("a perpetual's rule may change, or end", () => {
  const ending = (time) => (time < 2 ? 0.8 : undefined);
  const [found, finite] = [perpetual, { ...put, maturity: 2 }].map((option) => follow(option, ending));
  expectNear(found.exerciseProbability, finite.exerciseProbability, 2e-4);
  expect(found.meanLife).toBe(Infinity);
  const rising = (time) => 0.7 - 0.1 * Math.exp(-time);
  const [endless, long] = [Infinity, 200].map((maturity) => follow({ ...put, maturity }, rising));
  expectNear(endless.price, long.price, endless.errors.price + long.errors.price);
  expectFate(follow(perpetual, () => undefined), [0, 0, Infinity]);
});

test("with a strike of 0 the rule is in the spot", () => {
  const share = { ...put, side: "call", strike: 0, dividend: 0.03 };
  expectFate(follow(share), [100, 1, 0]);
  const [found, struck] = [follow(share, () => 120), follow({ ...share, strike: 1 }, () => 120)];
  expectNear(found.exerciseProbability, 2 * normalCdf(-Math.log(1.2) / 0.2), found.errors.exerciseProbability);
  expectNear(found.price - struck.price, 0.96, 0.01);
  expectFate(follow({ ...share, exercise: "bermudan", exercises: 4 }), [100 * Math.exp(-0.0075), 1, 0.25]);
});

test("a fixed Asian struck at 0 that is held pays the mean of the forwards", () => {
  const option = { ...put, contract: "asian-fixed", side: "call", strike: 0, exercise: "bermudan", fixings: 2 };
  const { price, errors } = follow(option, () => undefined);
  expectNear(price, 50 * (1 + Math.exp(-0.025)), errors.price);
  expect(errors.price).toBeLessThan(1e-3);
});

const still = { ...put, volatility: 0, maturity: 20, dividend: 0.1 };
const [best, early] = [0.5, 0.8].map((level) => -Math.log(level) / 0.05);

test.each([
  ["the best time", still, undefined, [25, 1, best]],
  ["the same for ever", { ...still, maturity: Infinity }, undefined, [25, 1, best]],
  ["next to no volatility", { ...still, volatility: 1e-7 }, () => 0.8, [16, 1, early]],
  ["a flat rule", still, () => 0.8, [16, 1, early]],
  ["a rule that is never met", still, () => 0.1, [100 * (Math.exp(-1) - Math.exp(-2)), 0, 20]],
  ["a Bermudan", { ...still, exercise: "bermudan", exercises: 4 }, () => 0.8, [100 * (Math.exp(-0.25) - Math.exp(-0.5)), 1, 5]],
  ["a knock-out", { ...still, contract: "barrier", barrierType: "down-and-out", barrier: 80, rebate: 5 }, () => 0.7, [4, 0, early]],
  ["the instant before a knock-out", { ...still, contract: "barrier", barrierType: "down-and-out", barrier: 80 }, undefined, [16, 1, early]],
  ["the instant before a dividend", { ...put, side: "call", volatility: 0, cashDividends: [{ time: 0.5, amount: 9 }] }, undefined,
    [100 * -Math.expm1(-0.025), 1, 0.5]],
])("a known path: %s", (_, option, rule, expected) => {
  const found = follow(option, rule);
  expectFate(found, expected);
  const times = [0.99, 1.01].map((share) => Math.min(share * expected[2], option.maturity));
  expect(times.map(found.distribution.at)).toEqual([0, expected[1]]);
});

test("a window too short to step through moves the barrier by its root", () => {
  const terms = { ...put, barrier: 110, barrierType: "up-and-out" };
  const found = follow({ ...terms, contract: "parisian", window: 1e-4 }, () => 0.85);
  const moved = follow({ ...terms, contract: "barrier", barrier: 110 * Math.exp(0.2 * Math.sqrt(Math.PI * 5e-5)) }, () => 0.85);
  expectNear(found.price, moved.price, found.errors.price);
  expectNear(found.meanLife, moved.meanLife, found.errors.meanLife);
  expect(found.errors.price).toBeLessThan(0.02);
});

test("a Parisian that cannot trigger follows a Bermudan's boundary as the vanilla does", () => {
  const { price, boundary } = solve({ ...put, exercise: "bermudan", exercises: 4 });
  const found = follow({ ...put, contract: "parisian", barrier: 400, barrierType: "up-and-out", window: 0.5 }, boundary);
  expectNear(found.price, price, found.errors.price);
});
