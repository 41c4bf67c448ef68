/** The value now and its derivatives, with their errors, from a climb of grids. */
import type { Reading } from "../../../model/method.js";
import { secondOrder, type Climb, type Rule } from "../../ladder.js";
import type { Marched } from "./march.js";
import { payoffAt, payoffDrift, startOf, timeOf, type ObstacleProblem } from "./problem.js";
import type { TimeValue } from "./time-value.js";

/**
 * Near expiry the error has a term h²·ln h, so what extrapolation leaves may shrink only like h². Comparing with two
 * earlier levels allows for that, and for two that agree by chance.
 */
export const VALUE_RULE = secondOrder({ back: 1, weights: [1.5, 0.75, 0] });

/** The most that an error is believed to fall from one level to the next, under an average. */
const STEEPEST_FALL = 5;

/** An average's pull adds a term of third order and the other sign, so that three levels can agree and all be out. */
export const AVERAGE_RULE: Rule = {
  least: VALUE_RULE.least,
  most: VALUE_RULE.most + 1,
  read(values, level) {
    const { value, error } = VALUE_RULE.read(values, level);
    const before = values.length > VALUE_RULE.most ? VALUE_RULE.read(values.slice(1), level - 1).error : 0;
    return { value, error: Math.max(error, before / STEEPEST_FALL) };
  },
};

const SLOPE_RULE = secondOrder({ back: 1, weights: [1.5, 0.75, 0.01] });
/** With no edge there is no noise to allow for, and the gap over two levels is at least three times the error. */
const EUROPEAN_SLOPE_RULE = secondOrder({ back: 1, weights: [1.5, 0.5, 0.01] });

/**
 * A band of exercise that closes within a few steps of expiry is barely seen, so successive levels can agree and all be
 * wrong. This is a rough bound on the band's premium, over the square of the steps that see it.
 */
function briefBandError(problem: ObstacleProblem, { near, far, steps }: Marched): number {
  const seen = near.findIndex(Number.isNaN);
  if (!(far[0] > near[0]) || seen < 0 || seen > 24) return 0;
  const time = timeOf(problem);
  const { constant, perAge } = payoffDrift(problem, (3 * near[0] + far[0]) / 4);
  const chance = Math.min((far[0] - near[0]) / (problem.volatility * Math.sqrt(problem.maturity)), 1);
  return (2 * Math.abs(constant + perAge / time.age(0)) * time.yearsLeft(seen / steps) * chance) / seen ** 2;
}

/** A rung that has read the time value now. */
interface Timed {
  readonly timeValue: TimeValue;
}

/** The root of the time value, if it was read from an edge. The rungs may disagree on which side of it the start is. */
function readRoot(reached: Climb<Timed>): Reading | undefined {
  return reached.rungs[0].timeValue.hasEdge ? reached.read(({ timeValue }) => timeValue.root, VALUE_RULE) : undefined;
}

/** u now. */
export function readTimeValue(reached: Climb<Timed>): Reading {
  const root = readRoot(reached);
  const square = (x: number) => Math.max(x, 0) ** 2;
  return root
    ? { value: square(root.value), error: square(root.value + root.error) - square(root.value) }
    : reached.read(({ timeValue }) => square(timeValue.root) + Math.min(timeValue.value, 0));
}

/** A quantity of u that is 0 where the option is exercised. If the side is in doubt, the error spans both. */
export function readHeld(reached: Climb<Timed>, quantity: (u: TimeValue) => number, rule = SLOPE_RULE): Reading {
  const held = reached.read(({ timeValue }) => quantity(timeValue), rule);
  const root = readRoot(reached);
  const [isHeld, isSure] = [!root || root.value > 0, !root || Math.abs(root.value) > root.error];
  const error = (isHeld || !isSure ? held.error : 0) + (isSure ? 0 : Math.abs(held.value));
  return { value: isHeld ? held.value : 0, error };
}

/**
 * The derivative of u in a parameter, from climbs at `step` to either side.
 * @param share The step, over the scale on which the parameter bends the root.
 */
export function readChange(reached: Climb<Timed>, up: Climb<Timed>, down: Climb<Timed>, step: number, share: number) {
  const root = reached.read(({ timeValue }) => timeValue.root, VALUE_RULE);
  const slope = up.read((rung) => (
    (rung.timeValue.root - down.rungs[up.rungs.indexOf(rung)].timeValue.root) / (2 * step)
  ), SLOPE_RULE);
  const [size, held] = [Math.abs(slope.value), Math.max(root.value, 0)];
  const error = held * (slope.error + 2 * size * share ** 2) + root.error * size;
  return { value: 2 * held * slope.value, error: 2 * error };
}

/** Under countless jumps, what extrapolation leaves can be of little more than first order. */
export const caution = ({ law, blur }: ObstacleProblem) => (law.spectra || blur !== undefined ? 2 : 1);

/** What rounding leaves of a value. */
export const roundingOf = (value: number) => 1e-10 * Math.max(Math.abs(value), 1);

/** W now. */
export function readValue(problem: ObstacleProblem, reached: Climb<Marched>): Reading {
  const u = readTimeValue(reached);
  const value = payoffAt(problem, startOf(problem)) + u.value;
  // What the grid's ends and the jumps' quadrature leave falls off toward an edge, as the root of u does.
  const share = reached.rungs[0].timeValue.hasEdge ? Math.min(10 * Math.sqrt(u.value) + 1e-4, 1) : 1;
  // Beside an edge, the gaps between levels are mostly the noise of the coarsest.
  const error = (caution(problem) - 0.4 * (1 - share)) * u.error + briefBandError(problem, reached.rungs[0]);
  return { value, error: error + share * roundingOf(value) };
}

/** a·W + b·W_y + c·W_yy now, where y = ln x. */
export function readDerivative(
  problem: ObstacleProblem, reached: Climb<Marched>, [a, b, c]: readonly number[],
): Reading {
  const { slope, start } = problem;
  const z = startOf(problem);
  const rule = problem.american ? SLOPE_RULE : EUROPEAN_SLOPE_RULE;
  const held = readHeld(reached, (u) => a * u.value + b * slope * u.slope + c * u.bend, rule);
  // On the kink, u is read from below, unless a wall stands there.
  const pays = z > 0 || (z === 0 && problem.wall === start);
  const value = (pays ? a * payoffAt(problem, z) + (b + c) * slope * start : 0) + held.value;
  return { value, error: caution(problem) * held.error + roundingOf(value) };
}
