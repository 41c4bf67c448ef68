/** How far a case is from having a known path. */
import type { Checked } from "../../model/case.js";

/** The years that count for a perpetual. */
const LONGEST = 1e4;

/** Below this spread, the other methods have no digits to work with. */
const NO_SPREAD = 1e-12;

export const rootOfLife = ({ maturity }: Checked) => Math.sqrt(Math.min(maturity, LONGEST));

/** A bound on the mean relative gap between the spot and its known path: σ√T, and the jumps that are expected. */
export function spreadOf(option: Checked): number {
  const { volatility, law } = option;
  const root = rootOfLife(option);
  const jumps = law.rate < Infinity ? (2 * law.rate + law.cumulant(1)) * root : 2 * Math.sqrt(law.moments[1]);
  return (volatility + jumps) * root;
}

/** Whether the spread is so small that the known path is as good an answer as any grid's. */
export const isKnown = (option: Checked) => spreadOf(option) <= 1e-5;

export const hasNoSpread = (option: Checked) => spreadOf(option) <= NO_SPREAD;

/**
 * The most that a price can move when a spread is added, unless its payoff jumps. A payoff is the difference of two
 * levels, and each strays by under twice the spread.
 */
export function effectOf(spread: number, { spot, maturity, rate, dividend }: Checked): number {
  return 4 * spread * spot * Math.exp(Math.max(-rate, -dividend, 0) * Math.min(maturity, 200));
}
