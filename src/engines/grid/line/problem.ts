/**
 * Optimal stopping in one ratio x, with the payoff g = [s(x − 1)]⁺. Where the option is held,
 *
 *     W_t + ½σ²x²W_xx + (c − c′ + p(x)/t − λE[e^J − 1])·x·W_x + λ(E[W(x·e^J)] − W) − cW = 0.
 *
 * The engine works in z = s·ln x, which grows into the money, and solves for the time value u = W − g.
 */
import type { JumpLaw } from "../../../model/law.js";
import type { Motion } from "../reach.js";
import { blurOf, withoutSmallJumps } from "../small-jumps.js";
import { timeMap, type TimeMap } from "../time-steps.js";

/** a + b·x. */
export type Affine = readonly [number, number];

export interface Barrier {
  /** Its z, and 1 if that is above the start's or −1 if below. */
  readonly at: number;
  readonly side: 1 | -1;
  readonly knocksIn: boolean;
  /** Paid as the option knocks out, or at expiry if it has not knocked in. */
  readonly rebate: Affine;
}

export interface ObstacleProblem {
  /** s: +1 if the payoff is (x − 1)⁺, and −1 if it is (1 − x)⁺. */
  readonly slope: 1 | -1;
  readonly american: boolean;
  /** x now. */
  readonly start: number;
  readonly maturity: number;
  readonly volatility: number;
  /** c and c′: the rates at which a claim to 1, and a claim to x, are discounted. */
  readonly discount: number;
  readonly ratioDiscount: number;
  /** The law of J, the jump in ln x. */
  readonly law: JumpLaw;
  /** An average pulls x toward 1 at the rate p/t, where t counts from `elapsed` years ago. */
  readonly reversion?: { readonly elapsed: number; pull(logRatio: number): number };
  /** The x, at or out of the money, at which the ratio is reflected. */
  readonly wall?: number;
  readonly barrier?: Barrier;
  /** Set where the law and the volatility stand in for a law of countless jumps: how far that blurs a kink. */
  readonly blur?: number;
}

/** The part of a problem that says how x moves. */
export type Dynamics = Pick<ObstacleProblem, "maturity" | "volatility" | "discount" | "ratioDiscount" | "law" | "blur">;

export const timeOf = ({ maturity, reversion }: ObstacleProblem): TimeMap => timeMap(maturity, reversion?.elapsed);

export const startOf = ({ slope, start }: ObstacleProblem): number => slope * Math.log(start);

export function payoffAt({ slope }: ObstacleProblem, z: number): number {
  return z > 0 ? slope * Math.expm1(slope * z) : 0;
}

export const knockOutOf = ({ barrier }: ObstacleProblem) => (barrier?.knocksIn ? undefined : barrier);

export function rebateAt({ slope }: ObstacleProblem, { rebate }: Barrier, z: number): number {
  return rebate[0] + rebate[1] * Math.exp(slope * z);
}

/** u on a knock-out's barrier. An American's holder takes the payoff just before the hit, if that is worth more. */
export function excessAtBarrier(problem: ObstacleProblem, barrier: Barrier): number {
  const excess = rebateAt(problem, barrier, barrier.at) - payoffAt(problem, barrier.at);
  return problem.american ? Math.max(excess, 0) : excess;
}

/** ∫(a + b·x·e^J)ν, over the jumps from z that pass the barrier. */
export function beyondBarrier(
  { slope, law }: ObstacleProblem, { at, side }: Pick<Barrier, "at" | "side">, z: number, [a, b]: Affine,
): number {
  const [level, direction] = [slope * (at - z), slope === side ? 1 as const : -1 as const];
  return (a && a * law.tail(0, level, direction)) + (b && b * Math.exp(slope * z) * law.tail(1, level, direction));
}

/** What the jumps from z past a knock-out's barrier gain by paying the rebate in place of the payoff. */
function knockOutGain(problem: ObstacleProblem, z: number): number {
  const barrier = knockOutOf(problem);
  if (!barrier || problem.law.rate === 0) return 0;
  const { at, side, rebate } = barrier;
  const paidPast = (level: number) => beyondBarrier(problem, { at: level, side }, z, [-problem.slope, problem.slope]);
  const lost = side > 0 ? paidPast(Math.max(at, 0)) : at > 0 ? paidPast(at) - paidPast(0) : 0;
  const gain = beyondBarrier(problem, barrier, z, rebate) - lost;
  // With no rate and no dividend, a loss the size of rounding would call for exercise.
  return Math.abs(gain) < 1e-13 ? 0 : gain;
}

/** The growth rate of x between jumps, before any reversion. */
export function ratioGrowth({ discount, ratioDiscount, law }: Dynamics): number {
  return discount - ratioDiscount - law.cumulant(1);
}

/** How ln x moves, before any reversion. */
export function motionOf(problem: Dynamics): Motion {
  const { volatility, maturity, law } = problem;
  return { drift: ratioGrowth(problem) - volatility ** 2 / 2, volatility, law, years: maturity };
}

/** The problem that a grid of this fineness solves. */
export function steppable<Problem extends Dynamics>(problem: Problem, fineness: number): Problem {
  const { spectra } = problem.law;
  if (!spectra) return problem;
  const motion = motionOf(problem);
  return { ...problem, ...withoutSmallJumps(motion, spectra, fineness), blur: blurOf(motion) };
}

/** λE[(k(x·e^J − 1))⁺]. */
function jumpValue(law: JumpLaw, logRatio: number, k: 1 | -1): number {
  if (law.rate === 0) return 0;
  return Math.max(k * (Math.exp(logRatio) * law.tail(1, -logRatio, k) - law.tail(0, -logRatio, k)), 0);
}

/**
 * The generator applied to the payoff, away from its kink, as `constant` + `perAge`/t. It is the rate at which waiting
 * gains on exercising, so exercise needs it negative.
 */
export function payoffDrift(problem: ObstacleProblem, z: number): { constant: number; perAge: number } {
  const { slope, discount, ratioDiscount, law, reversion } = problem;
  const y = slope * z;
  if (z <= 0) return { constant: jumpValue(law, y, slope) + knockOutGain(problem, z), perAge: 0 };
  const x = Math.exp(y);
  return {
    constant: slope * (discount - ratioDiscount * x) + jumpValue(law, y, slope > 0 ? -1 : 1) + knockOutGain(problem, z),
    perAge: reversion ? slope * x * reversion.pull(y) : 0,
  };
}
