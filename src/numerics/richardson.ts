/** The ladder of grids that the finite-difference solvers climb, and extrapolation between its rungs. */

/** 2, 3, 4, 6, 8, 12, …: each rung is twice as fine as the one two before it. */
export function fineness(level: number): number {
  return (level % 2 === 0 ? 2 : 3) * 2 ** (level >> 1);
}

/** The first level with enough rungs below it to compare three extrapolations, and so to estimate an error. */
export const LEAST_LEVEL = 3;

/** The limit of a value whose error is of second order, from two grids of which one is `ratio` times as fine. */
export function richardson(fine: number, coarse: number, ratio: number): number {
  return fine + (fine - coarse) / (ratio ** 2 - 1);
}
