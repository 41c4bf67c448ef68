import { expect, test } from "vitest";
import { checkCase } from "../../src/analysis/check.js";
import { goalsOf } from "../../src/analysis/follow/fate.js";
import { NEVER } from "../../src/analysis/follow/policy.js";
import { struck } from "../../src/analysis/limits/raised.js";
import { CaseError, follow, methodsFor, solve } from "../../src/index.js";
import { EVERY_KIND } from "../support/every-kind.js";
import { expectNear } from "../support/near.js";

function isSolved(option) {
  try {
    return methodsFor(option).some((method) => method !== "monte-carlo");
  } catch (error) {
    if (error instanceof CaseError) return false;
    throw error;
  }
}

const KINDS = new Map(EVERY_KIND.filter(([, option]) => isSolved(option)));

test("every case that solve takes has a course, for a rule with dates or without", () => {
  expect(KINDS.size).toBeGreaterThan(950);
  for (const [name, option] of KINDS) {
    for (const policy of option.maturity < Infinity ? [NEVER, { ...NEVER, dates: [0.25] }] : [NEVER]) {
      expect(goalsOf(struck(checkCase(option)), policy, {}).timing, name).toBeGreaterThan(0);
    }
  }
});

test.each([
  "vanilla, variance gamma, continuous, american",
  "lookback, CGMY, continuous, american",
  "vanilla, Kou, perpetual, american",
  "floating Asian, nothing random, fixings, american",
  "floating Asian, NIG, fixings, american",
  "fixed Asian, no jumps, fixings, bermudan",
  "fixed lookback, nothing random, a dividend, bermudan",
  "knock-in, Kou, a dividend, bermudan",
  "Parisian knock-out, no jumps, a dividend, bermudan",
  "Parisian knock-out, Merton, fixings, bermudan",
  "Parisian knock-out, Kou, fixings, american",
  "Parisian knock-out, Kou, continuous, american",
  "Parisian knock-out, nothing random, continuous, american",
  "Parisian knock-in, NIG, continuous, american",
  "Parisian with a short window, no jumps, continuous, american",
])("its own boundary loses nothing: %s", (name) => {
  const option = KINDS.get(name);
  const { price, error, boundary, surface } = solve(option, { tolerance: 0.01 });
  const found = follow(option, surface ?? boundary, { tolerance: 0.05, timingTolerance: 0.03 });
  expectNear(found.price, price, found.errors.price + error);
  expect(found.errors.price).toBeLessThan(0.1);
}, 60_000);
