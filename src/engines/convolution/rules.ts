/** How a quantity converges as the convolution's ladder is climbed. */
import { spectral, type Reading, type Rule } from "../ladder.js";

/**
 * How much a step damps the mesh's highest frequency, as a power of e: enough to resolve its density, and enough for
 * the corrections of one step to have died down by the next.
 */
export const RESOLVED = 5;
export const SMOOTHED = 0.5;

/** The error is the greatest of the gaps to the rungs below, with these weights. Each is √2 times as coarse. */
const gaps = (weights: readonly number[]): Rule => ({
  least: 3,
  most: 4,
  read: ([value, ...others]) => (
    { value, error: Math.max(...others.map((other, k) => weights[k] * Math.abs(value - other))) }
  ),
});

const SMOOTH: Rule = { ...spectral({ factor: 0.6, fall: 25 }), least: 3 };
const PEAKED = gaps([1.2, 0.2, 0.02]);
export const BETWEEN_ROWS = gaps([1.5, 0.3, 0.03]);
export const ROUGH = gaps([2.5, 1.2, 0.4]);

/**
 * Where the mesh resolves the density of every step, the error is of eighth order. Elsewhere it may be as slow as first
 * order, and uneven.
 * @param damping That of the shortest step.
 */
export const ruleFor = (damping: number) => (damping >= RESOLVED ? SMOOTH : damping > SMOOTHED ? PEAKED : ROUGH);

/**
 * Richardson's extrapolation, which removes each term of the error in turn. The error is `caution` times the greater of
 * the last removal and of the change from the rung below, if there is one.
 * @param terms Each is known, up to a factor, on every rung.
 */
function extrapolate(values: readonly number[], terms: readonly (readonly number[])[], caution: number): Reading {
  const [term, ...later] = terms;
  const remove = (column: readonly number[]) => column.slice(1).map((coarse, k) => (
    column[k] + (column[k] - coarse) / (term[k + 1] / term[k] - 1)
  ));
  const column = term ? remove(values) : values;
  if (later.length > 0) return extrapolate(column, later.map(remove), caution);
  const [value, below = value] = column;
  return { value, error: caution * Math.max(Math.abs(value - below), Math.abs(value - values[0])) };
}

/** The powers of a step that halves from rung to rung. */
const ofStep = (powers: readonly number[], rungs: readonly unknown[]) => (
  powers.map((power) => rungs.map((_, k) => 2 ** (power * k)))
);

/** With too few rungs to remove every power and to check the result, it removes fewer. */
export const limitOf = (powers: readonly number[], caution = 2): Rule => ({
  least: 3,
  most: powers.length + 2,
  read: (values) => extrapolate(values, ofStep(powers.slice(0, values.length - 2), values), caution),
});

/**
 * The same in powers of the overshoot, which for a Brownian motion goes as the root of the step. Under other laws the
 * step itself is a term apart, so a series with that in it must agree too.
 */
function inOvershoots(values: readonly number[], overshoots: readonly number[], caution: number): Reading {
  const term = (power: number, ofSteps: number) => values.map((_, k) => overshoots[k] ** power * 2 ** (ofSteps * k));
  const [first, second] = [[term(1, 0), term(2, 0), term(3, 0)], [term(1, 0), term(0, 1), term(1, 1)]]
    .map((terms) => extrapolate(values, terms.slice(0, values.length - 2), caution));
  // With jumps of finite total size and no diffusion, the overshoot is in proportion to the step.
  const isApart = Math.abs(overshoots[1] / overshoots[0] - 2) > 1e-3;
  return { value: first.value, error: isApart ? Math.max(first.error, second.error) : 2 * first.error };
}

/** Rungs can agree by chance, so an error is taken to fall by at most this factor from one to the next. */
const FASTEST_FALL = 6;

/** @param overshoots On each rung, finest first. */
export const overshootLimit = (overshoots: readonly number[], caution = 2): Rule => ({
  least: 3,
  most: 6,
  read(values) {
    const { value, error } = inOvershoots(values, overshoots, caution);
    const below = values.length > 3 ? inOvershoots(values.slice(1), overshoots.slice(1), caution).error : 0;
    return { value, error: Math.max(error, below / FASTEST_FALL) };
  },
});

/** A Bermudan's boundary lies further into the money than the American's, by a series in the root of the step. */
export const edgeLimit = (rungs: 3 | 4): Rule => (
  { least: 3, most: rungs, read: (values) => extrapolate(values, ofStep([0.5, 1], values), 2.5) }
);
