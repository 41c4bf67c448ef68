/** A claim on one ratio x, the boundary's variable. The engine works in y = ln x. */
import type { Checked } from "../../../model/case.js";
import { motionOf, steppable, type Dynamics } from "../../grid/line/problem.js";
import type { Motion } from "../../grid/reach.js";

/** A level of y that knocks the claim in or out, once the path has been beyond it for a whole window. */
export interface Gate {
  readonly at: number;
  /** 1 if the far side is above it. */
  readonly side: 1 | -1;
  readonly knocksIn: boolean;
  readonly window: number;
  /** The years that the present excursion has lasted. */
  readonly clock: number;
  /** In money: paid as the claim knocks out, or at expiry if it has not knocked in. */
  readonly rebate: number;
  /** Whether a window of 0 stands for a very short one, in which a path that has crossed may still be exercised. */
  readonly lingers?: boolean;
  /** Whether it sees the path only at fixings. */
  readonly isDated?: boolean;
}

export interface Passage {
  /** x now. It moves as the spot to this power. */
  readonly start: number;
  readonly power: 1 | -1;
  /** Whether the price is counted in shares. If not, it is counted in `unit`s of money. */
  readonly inShares: boolean;
  readonly unit: number;
  /** What exercise pays in those terms, before it is floored at 0, and the y at which that is 0. */
  payoff(x: number): number;
  readonly kink: number;
  /** An average pulls y toward 0 at the rate `pull`/t, where t counts from `elapsed` years ago. */
  readonly reversion?: { readonly elapsed: number; pull(y: number): number };
  /** The side of y = 0 from which the path is reflected, if it is. */
  readonly wall?: 1 | -1;
  readonly gate?: Gate;
}

/** How y moves under one measure, and the rate at which that measure discounts. */
export interface Measure extends Motion {
  readonly discount: number;
  readonly inShares: boolean;
}

/** The spot in money, or money in shares. Each has a mean under its own measure, which the other may lack. */
export function dynamicsOf(option: Checked, inShares: boolean, maturity: number): Dynamics {
  const { volatility, law, rate, dividend } = option;
  return inShares ? { volatility, maturity, discount: dividend, ratioDiscount: rate, law: law.tilted().scaled(-1) }
    : { volatility, maturity, discount: rate, ratioDiscount: dividend, law };
}

/** @param fineness If given, countless jumps become the exponential ones and the diffusion that such a grid steps. */
export function measureOf(
  option: Checked, { power }: Passage, inShares: boolean, years: number, fineness?: number,
): Measure {
  const exact = dynamicsOf(option, inShares, years);
  const motion = motionOf(fineness === undefined ? exact : steppable(exact, fineness));
  const turned = power > 0 === inShares && { drift: -motion.drift, law: motion.law.scaled(-1) };
  return { ...motion, ...turned, discount: exact.discount, inShares };
}

export const isBeyond = ({ at, side }: Gate, y: number) => side * (y - at) > 0;
