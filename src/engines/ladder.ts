/**
 * Refinement, for every engine. A ladder is a sequence of ever finer solves, its rungs. Any quantity that can be read
 * from a rung (a price, a point of the boundary, a slope) gets a best value and an error from the highest few.
 */
import type { Reading, Settings } from "../model/method.js";

export type { Reading };

/** How a quantity converges from rung to rung. */
export interface Rule {
  /** The rungs that it needs, and the most that it uses. */
  readonly least: number;
  readonly most: number;
  /** @param values The quantity at `level`, then on each rung below. None is NaN, and there are at least `least`. */
  read(values: readonly number[], level: number): Reading;
}

export interface Ladder<Rung> {
  readonly rule: Rule;
  /** The solve at a level, or undefined if it failed and is to be skipped. */
  solve(level: number, below: Rung | undefined): Rung | undefined;
  /** Whether a level is within the limits on work and memory. */
  affords(level: number): boolean;
  /** Whether each rung starts from the one below, so that a climb must begin at the bottom. */
  readonly chained?: boolean;
}

export interface Climb<Rung> {
  /** Finest first. */
  readonly rungs: readonly Rung[];
  /** The level of the finest, or undefined where the resolution was given. */
  readonly level: number | undefined;
  /**
   * A quantity's best value and its error. The quantity is NaN on a rung that lacks it, as where there is no edge.
   * If the finest lacks it, both are NaN. If too many below do, it is not extrapolated, and its error is twice its
   * change from the next rung that has it, or NaN.
   */
  read(quantity: (rung: Rung) => number, rule?: Rule): Reading;
}

function climbOf<Rung>(rungs: readonly Rung[], level: number | undefined, usual: Rule): Climb<Rung> {
  return {
    rungs,
    level,
    read(quantity, rule = usual) {
      const all = rungs.slice(0, rule.most).map((rung) => quantity(rung));
      const gap = all.findIndex(Number.isNaN);
      const values = gap < 0 ? all : all.slice(0, gap);
      if (values.length >= rule.least) return rule.read(values, level ?? 0);
      const next = all.slice(1).find((value) => !Number.isNaN(value)) ?? NaN;
      return { value: all[0], error: 2 * Math.abs(all[0] - next) };
    },
  };
}

/**
 * Climbs until `isSettled` or the limit on work, or else to `settings.level` exactly.
 * @returns Undefined if too few rungs could be solved to estimate an error.
 */
export function climb<Rung>(
  ladder: Ladder<Rung>, settings: Pick<Settings, "level">, isSettled: (reached: Climb<Rung>) => boolean,
): Climb<Rung> | undefined {
  const { rule } = ladder;
  const target = settings.level;
  let rungs: Rung[] = [];
  let reached: Climb<Rung> | undefined;
  for (let level = target === undefined || ladder.chained ? 0 : Math.max(target - rule.most + 1, 0); ; level++) {
    const rung = ladder.solve(level, rungs[0]);
    if (rung !== undefined) {
      rungs = [rung, ...rungs.slice(0, rule.most - 1)];
      if (rungs.length >= rule.least) reached = climbOf(rungs, level, rule);
    }
    if (target !== undefined && reached && level >= target) return reached;
    if (target === undefined && rung !== undefined && reached && isSettled(reached)) return reached;
    // The rungs that make a first estimate are always solved, and so are those of a level that was asked for.
    if (level + 1 >= Math.max(rule.least, (target ?? 0) + 1) && !ladder.affords(level + 1)) return reached;
  }
}

/** Climbs on from `reached`, for a quantity that needs more than the first did. The ladder should keep its rungs. */
export function climbOn<Rung>(
  ladder: Ladder<Rung>, reached: Climb<Rung>, isSettled: (reached: Climb<Rung>) => boolean,
): Climb<Rung> {
  const { level: from } = reached;
  if (from === undefined) return reached;
  const onward = { ...ladder, affords: (level: number) => level <= from || ladder.affords(level) };
  return climb(onward, {}, (trial) => (trial.level ?? 0) >= from && isSettled(trial)) ?? reached;
}

/** A solve at a given resolution, as it stands. Its error is `factor` times the sum of its gaps to coarser ones. */
export function compare<Rung>(finest: Rung, coarser: readonly Rung[], factor: number): Climb<Rung> {
  const count = coarser.length + 1;
  const { read, ...rest } = climbOf([finest, ...coarser], undefined, {
    least: count,
    most: count,
    read: ([value, ...others]) => (
      { value, error: factor * others.reduce((sum, other) => sum + Math.abs(value - other), 0) }
    ),
  });
  // These rungs are not a ladder's, so no other rule holds for them.
  return { ...rest, read: (quantity) => read(quantity) };
}

/** The fineness of a grid's level: 2, 3, 4, 6, 8, 12, …, each twice as fine as the one two before it. */
export function fineness(level: number): number {
  return (level % 2 === 0 ? 2 : 3) * 2 ** (level >> 1);
}

/** The first level of a grid with enough rungs below it to compare three extrapolations. */
export const LEAST_LEVEL = 3;

export interface SecondOrder {
  /** Richardson's extrapolation pairs each rung with the one this many below it. */
  readonly back: 1 | 2;
  /** The weights on the extrapolation's change over one level and over two, and on its own size. */
  readonly weights: readonly [number, number, number];
}

/**
 * For grids whose error is of second order in 1/`fineness`. A free boundary leaves lower terms, and noise, so two
 * extrapolations can agree by chance: the error is the greatest of three weighted gaps.
 */
export function secondOrder({ back, weights }: SecondOrder): Rule {
  return {
    least: LEAST_LEVEL + 1,
    most: LEAST_LEVEL + back,
    read(values, level) {
      const limit = (k: number) => {
        const coarse = Math.min(k + back, values.length - 1);
        return values[k] + (values[k] - values[coarse]) / ((fineness(level - k) / fineness(level - coarse)) ** 2 - 1);
      };
      const value = limit(0);
      const gaps = [limit(1), limit(2), values[0]].map((other, k) => weights[k] * Math.abs(value - other));
      return { value, error: Math.max(...gaps) };
    },
  };
}

/**
 * For methods whose error falls faster than any power. The error is `factor` times the last change. Two rungs can
 * agree by chance, so it is never less than the change before that over `fall`.
 */
export function spectral({ factor, fall }: { readonly factor: number; readonly fall: number }): Rule {
  return {
    least: 2,
    most: 3,
    read: ([value, second, third = second]) => (
      { value, error: Math.max(factor * Math.abs(value - second), Math.abs(second - third) / fall) }
    ),
  };
}

/** The fractions of the life, from now, at which a boundary is held to its tolerance. */
export const BOUNDARY_PROBES = [0, 0.02, 0.05, 0.1, 0.17, 0.25, 0.37, 0.5, 0.63, 0.75, 0.83, 0.9, 0.95, 0.98];

/** The greatest of some errors, leaving out those that are unknown. */
export function worst(errors: Iterable<number | undefined>): number {
  let most = 0;
  for (const error of errors) if (error !== undefined && error > most) most = error;
  return most;
}
