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

export function clockProblem(option: Parisian): ClockProblem {
  const { spot, strike, barrier, maturity, window, volatility } = option;
  const call = option.side === "call";
  const shared = underShareMeasure(option.jumps);
  const market = call
    ? { rate: option.dividend, dividend: option.rate, jumps: { ...shared, mean: -shared.mean } }
    : { rate: option.rate, dividend: option.dividend, jumps: option.jumps };
  return {
    ...market, maturity, window, volatility,
    knocksIn: knocksIn(option),
    windowLeft: windowLeft(option),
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

/** How far y drifts between jumps over the option's life, in deviations of its diffusion. */
export function driftInDeviations({ growth, volatility, maturity }: ClockProblem): number {
  return (Math.abs(growth - volatility ** 2 / 2) * Math.sqrt(maturity)) / volatility;
}
