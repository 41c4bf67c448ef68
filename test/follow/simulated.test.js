// `follow` against paths that are drawn here, with no code of the library's.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { expect, test } from "vitest";
import { follow } from "../../src/index.js";
import { expectNear } from "../support/near.js";

const PATHS = 40_000;
const generator = mersenne(5);
const uniform = () => 1 - uniformFloat64(generator);
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** The change in the log of the spot over some years. */
function move({ rate, volatility, jumps = { rate: 0, mean: 0, sd: 0 } }, years) {
  const drift = rate - volatility ** 2 / 2 - jumps.rate * Math.expm1(jumps.mean + jumps.sd ** 2 / 2);
  let sum = drift * years + volatility * Math.sqrt(years) * normal();
  for (let left = years; (left += Math.log(uniform()) / jumps.rate) > 0;) sum += jumps.mean + jumps.sd * normal();
  return sum;
}

/** @param path Draws one path, and returns when it ends, what it pays, and whether it was exercised early. */
function expectAgreement(option, rule, path) {
  const { price, exerciseProbability, meanLife, errors, distribution } = follow(option, rule);
  const ends = Array.from({ length: PATHS }, path);
  const checks = {
    price: [price, errors.price, ({ time, paid }) => Math.exp(-option.rate * time) * Math.max(paid, 0)],
    chance: [exerciseProbability, errors.exerciseProbability, ({ early }) => Number(early)],
    life: [meanLife, errors.meanLife, ({ time }) => time],
    midway: [distribution.at(0.55), distribution.errorAt(0.55), ({ time, early }) => Number(early && time <= 0.55)],
  };
  for (const [name, [value, error, sample]] of Object.entries(checks)) {
    const samples = ends.map(sample);
    const mean = samples.reduce((sum, each) => sum + each) / PATHS;
    const deviation = Math.sqrt(samples.reduce((sum, each) => sum + (each - mean) ** 2, 0)) / PATHS;
    expect(deviation, name).toBeGreaterThan(0);
    expectNear(value, mean, 3.5 * deviation + error, name);
  }
}

const market = { side: "put", spot: 100, maturity: 1, rate: 0.05, volatility: 0.25 };
const jumps = { rate: 1.5, mean: -0.1, sd: 0.15 };

test("a put with jumps, on a rising edge", () => {
  const option = { ...market, contract: "vanilla", exercise: "american", strike: 100, jumps };
  const edge = (time) => Math.log(80) + 0.15 * time;
  const calm = { rate: 0.05 - jumps.rate * Math.expm1(jumps.mean + jumps.sd ** 2 / 2), volatility: 0.25 };
  // Between jumps the distance to the edge is a Brownian motion, so its bridge gives the chance of a touch exactly.
  expectAgreement(option, (time) => Math.exp(edge(time)) / 100, () => {
    let [time, x, jump] = [0, Math.log(100), -Math.log(uniform()) / jumps.rate];
    for (let step = 1; step <= 40;) {
      const until = Math.min(jump, step / 40);
      const next = x + move(calm, until - time);
      const touch = Math.exp((-2 * (x - edge(time)) * (next - edge(until))) / (0.0625 * (until - time)));
      const middle = (time + until) / 2;
      if (uniform() <= touch) return { time: middle, paid: 100 - Math.exp(edge(middle)), early: true };
      [time, x] = [until, next];
      if (until < jump) step++;
      else [x, jump] = [x + jumps.mean + jumps.sd * normal(), jump - Math.log(uniform()) / jumps.rate];
      if (x <= edge(time)) return { time, paid: 100 - Math.exp(x), early: true };
    }
    return { time: 1, paid: 100 - Math.exp(x), early: false };
  });
});

test("a put with jumps and no diffusion, on a flat edge that the drift leaves", () => {
  const option = { ...market, contract: "vanilla", exercise: "american", strike: 100, volatility: 0, jumps };
  const drift = 0.05 - jumps.rate * Math.expm1(jumps.mean + jumps.sd ** 2 / 2);
  expectAgreement(option, () => 0.85, () => {
    for (let [time, x] = [0, Math.log(100)]; ;) {
      const wait = -Math.log(uniform()) / jumps.rate;
      if (time + wait > 1) return { time: 1, paid: 100 - Math.exp(x + drift * (1 - time)), early: false };
      [time, x] = [time + wait, x + drift * wait + jumps.mean + jumps.sd * normal()];
      if (x <= Math.log(85)) return { time, paid: 100 - Math.exp(x), early: true };
    }
  });
});

const dated = { ...market, exercise: "bermudan", fixings: 6, jumps };
const dividend = { cashDividends: [{ time: 0.5, amount: 3 }] };
const parisian = { contract: "parisian", strike: 100, barrier: 95, window: 1 / 3 };

// Each has its terms, its rule, and then what exercise pays and whether the rule says to, given the path so far.
test.each([
  ["floating Asian", { contract: "asian-floating" }, () => 1.08, ({ spot, mean }) => [mean - spot, mean / spot >= 1.08]],
  ["lookback with a dividend", { contract: "lookback", ...dividend }, (time) => 1.4 - 0.2 * time,
    ({ spot, most, time }) => [most - spot, most / spot >= 1.4 - 0.2 * time]],
  ["fixed Asian", { contract: "asian-fixed", strike: 100 }, (_, mean) => (mean < 95 ? 1.02 * mean : undefined),
    ({ spot, mean }) => [100 - mean, mean < 95 && spot >= 1.02 * mean]],
  ["fixed lookback", { contract: "lookback-fixed", strike: 105 }, (_, least) => 1.15 * least,
    ({ spot, least }) => [105 - least, spot >= 1.15 * least]],
  ["knock-out", { contract: "barrier", strike: 100, barrier: 115, barrierType: "up-and-out", rebate: 2, ...dividend },
    () => 0.85, ({ spot, most }) => (most >= 115 ? [2, false, true] : [100 - spot, spot <= 85])],
  ["Parisian knock-out", { ...parisian, barrierType: "down-and-out", ...dividend }, (_, clock) => (clock > 0.1 ? 0.9 : 0.8),
    ({ spot, run }) => (run === 3 ? [0, false, true] : [100 - spot, spot <= (run === 2 ? 90 : 80)])],
  ["Parisian knock-in", { ...parisian, side: "call", strike: 80, barrierType: "down-and-in", ...dividend }, () => 1.1,
    ({ spot, longest }) => (longest >= 3 ? [spot - 80, spot >= 88] : [0, false])],
])("a Bermudan %s with jumps", (_, terms, rule, decide) => {
  const option = { ...dated, ...terms };
  expectAgreement(option, rule, () => {
    const path = { spot: 100, mean: 0, most: 100, least: 100, run: 0, longest: 0 };
    for (let k = 1; ; k++) {
      const spot = path.spot * Math.exp(move(option, 1 / 6));
      const [most, least] = [Math.max(path.most, spot), Math.min(path.least, spot)];
      Object.assign(path, { spot, most, least, time: k / 6, mean: path.mean + (spot - path.mean) / k });
      path.run = spot <= 95 ? path.run + 1 : 0;
      path.longest = Math.max(path.longest, path.run);
      const [paid, exercises, isOut] = decide(path);
      if (exercises || isOut || k === 6) return { time: k / 6, paid, early: exercises && k < 6 };
      if (k === 3 && option.cashDividends) path.spot -= 3;
    }
  });
}, 60_000);
