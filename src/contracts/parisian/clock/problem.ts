/**
 * Every Parisian as a put with strike 1, whose value is bounded. A put is V/K in y = ln(S/K). A call is V/S in
 * y = ln(K/S), under the share measure, where the rate and the yield change places.
 *
 * The grid's variable is x, the distance in y from the barrier, signed so that the clock runs where x < 0.
 */
import { sign, type Jumps } from "../../../model/case.js";
import { growthRate, underShareMeasure } from "../../../model/jumps.js";
import { knocksIn, safeSide, windowLeft, type Parisian } from "../terms.js";

export interface ClockProblem {
  readonly knocksIn: boolean;
  readonly maturity: number;
  readonly window: number;
  readonly windowLeft: number;
  readonly volatility: number;
  readonly rate: number;
  readonly dividend: number;
  /** The growth rate of eʸ between jumps. */
  readonly growth: number;
  /** The jumps of y. */
  readonly jumps: Jumps;
  /** dy/dx. */
  readonly direction: number;
  /** The spot and the strike, in x. */
  readonly spot: number;
  readonly strike: number;
  /** The money in one unit of value. */
  readonly unit: number;
}

/** As a part of the maturity. A shorter window is the same to rounding, and its steps would overflow. */
const SHORTEST = 1e-30;

export function clockProblem(option: Parisian): ClockProblem {
  const { spot, strike, barrier, maturity, window, volatility } = option;
  const call = option.side === "call";
  const shared = underShareMeasure(option.jumps);
  const market = call
    ? { rate: option.dividend, dividend: option.rate, jumps: { ...shared, mean: -shared.mean } }
    : { rate: option.rate, dividend: option.dividend, jumps: option.jumps };
  return {
    ...market, maturity, volatility,
    knocksIn: knocksIn(option),
    window: window > 0 ? Math.max(window, SHORTEST * maturity) : 0,
    windowLeft: window > 0 ? Math.max(windowLeft(option), SHORTEST * maturity) : 0,
    growth: growthRate(market),
    direction: -sign(option.side) * safeSide(option),
    spot: safeSide(option) * Math.log(spot / barrier),
    strike: safeSide(option) * Math.log(strike / barrier),
    unit: call ? spot : strike,
  };
}

export function moneyness({ direction, strike }: ClockProblem, x: number): number {
  return direction * (x - strike);
}

/** How far y drifts in `years`, in its own deviations. Jumps count as far as most paths have had several by then. */
export function driftInDeviations({ growth, volatility, jumps }: ClockProblem, years: number): number {
  const rate = jumps.rate * Math.expm1((-jumps.rate * years) / 3) ** 2;
  const variance = volatility ** 2 + rate * (jumps.mean ** 2 + jumps.sd ** 2);
  return Math.abs(growth - volatility ** 2 / 2 + rate * jumps.mean) * Math.sqrt(years / variance);
}
