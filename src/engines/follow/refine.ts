/** Follows a rule on finer and finer grids, until what comes of it is within the goals. */
import type { Fate, Goals, Policy } from "../../model/course.js";
import { ConvergenceError } from "../../model/errors.js";
import type { Reading } from "../../model/method.js";
import { climb, worst, type Climb, type Rule } from "../ladder.js";

type Rung = Fate<number>;

export interface Grids {
  readonly maturity: number;
  readonly rule: Rule;
  /** What comes of a rule at a level, or undefined if that level is beyond the limits. */
  solve(level: number, policy: Policy): Rung | undefined;
  affords(level: number): boolean;
}

/** Rounding, and the paths that leave a grid, as a share of a result's range. */
const FLOOR = 1e-8;

/** The parts of the life at which the distribution is held to its goal, which is this many times the chance's. */
const PROBES = [0.1, 0.3, 0.5, 0.7, 0.9];
const SLACK = 3;
/** An estimate passes through 0 now and then, so it is also read this share of the way to an end of the life. */
const SWING = 0.2;

/** The years that a mean life's error is measured in: the maturity, or a perpetual's mean life. */
const spanOf = (maturity: number, life: number) => (maturity < Infinity ? maturity : Math.max(life, 1));

/** The grid's own error in the timing, as a share of its goal. */
function timingLoad(reached: Climb<Rung>, goals: Goals, maturity: number): number {
  const error = (quantity: (rung: Rung) => number) => reached.read(quantity).error;
  const life = error((rung) => rung.life) / spanOf(maturity, reached.rungs[0].life);
  const spread = worst(PROBES.map((share) => error((rung) => rung.by(share * maturity))));
  return Math.max(error(({ chance }) => chance), life, spread / SLACK) / goals.timing;
}

/** @param moved The second finest rung again, under the rule as moved by its own error. */
function fateOf(reached: Climb<Rung>, moved: Rung | undefined, maturity: number): Fate {
  const base = reached.rungs[1];
  const read = (quantity: (rung: Rung) => number, range: number): Reading => {
    const { value, error } = reached.read(quantity);
    return { value, error: error + (moved ? Math.abs(quantity(moved) - quantity(base)) : 0) + FLOOR * range };
  };
  return {
    price: read(({ price }) => price, Math.abs(base.price)),
    chance: read(({ chance }) => chance, 1),
    life: read(({ life }) => life, spanOf(maturity, base.life)),
    by(time) {
      const at = (when: number) => read((rung) => rung.by(when), 1);
      const offset = SWING * Math.min(time, maturity - time);
      return { value: at(time).value, error: worst([-offset, 0, offset].map((step) => at(time + step).error)) };
    },
  };
}

export function timingError({ chance, life }: Fate, maturity: number): number {
  return Math.max(chance.error, life.error / spanOf(maturity, life.value));
}

export function refine({ maturity, rule, solve, affords }: Grids, policy: Policy, goals: Goals): Fate {
  const fates = new Map<Climb<Rung>, Fate>();
  const fateAt = (reached: Climb<Rung>) => {
    const moved = () => policy.moved && solve((reached.level ?? 0) - 1, policy.moved);
    const fate = fates.get(reached) ?? fateOf(reached, moved(), maturity);
    fates.set(reached, fate);
    return fate;
  };
  const isSettled = (reached: Climb<Rung>) => {
    const load = timingLoad(reached, goals, maturity);
    const { value, error } = reached.read(({ price }) => price);
    const isPriced = goals.price === Infinity
      || error <= Math.max(goals.price - FLOOR * Math.abs(value), goals.price / 2);
    if (!(isPriced && load <= (policy.moved ? 1 / 2 : 1))) return false;
    // No finer grid takes away the error of the rule itself.
    const total = load <= 1 / 6 ? 0 : timingError(fateAt(reached), maturity) / goals.timing;
    return total <= 1 || total > 1 + 1.5 * load;
  };
  const reached = climb({ rule, affords, solve: (level) => solve(level, policy) }, {}, isSettled);
  if (reached) return fateAt(reached);
  throw new ConvergenceError("follow cannot afford a grid for this case. Give fewer dates, or a shorter life.");
}
