/** The lines along which a price is differenced, and how far it is smooth on them. */
import { contractOf } from "../../contracts/index.js";
import type { Checked } from "../../model/case.js";
import type { Reading } from "../../model/method.js";
import { clamp } from "../../numerics/clamp.js";
import { clearance } from "../limits/clearance.js";

/** A line of cases through the one in hand. */
export interface Direction {
  /** The case at an offset along it, or undefined beyond a break. */
  move(offset: number): Checked | undefined;
  /** The distance over which the price bends, the first step to try, and the longest. */
  readonly scale: number;
  readonly first: number;
  readonly longest: number;
  /** The change in ln S that a unit of distance amounts to, if it moves the known path at all. */
  readonly unit?: number;
  /** The price of a case on it, if the solve in hand gives that. */
  readonly read?: (moved: Checked) => Reading;
}

/** Keeps the steps off the corners that a price has when there is little diffusion. */
export function avoidCorners(option: Checked, direction: Direction): Direction {
  const { move, scale, first, longest, unit } = direction;
  const clear = unit && clearance(option, (distance) => move(distance / unit));
  if (!clear) return direction;
  if (clear.below === 0) return { ...direction, longest: Math.min(longest, Math.max(first, scale / 2)) };
  const [below, above] = [(0.8 * clear.below) / unit, (0.8 * clear.above) / unit];
  const wider = Math.max(Math.min(below, above) / (2 * scale), 1);
  return {
    ...direction,
    move: (distance) => (distance > -below && distance < above ? move(distance) : undefined),
    scale: scale * wider,
    first: first * wider,
    longest: Math.min(longest, (below + above) / 6),
  };
}

/** The change in ln S over which the price bends. */
export function bendingScale(option: Checked): number {
  const { volatility, maturity, rate, dividend, law } = option;
  const { timeToEvent, breaks, withSpot } = contractOf(option);
  // A clock that starts just across a near break shapes the price on this side too.
  const across = breaks(option)
    .filter(({ spot }) => Math.abs(Math.log(spot / option.spot)) < (volatility * Math.sqrt(maturity)) / 2)
    .map(({ spot, side }) => withSpot(option, spot * (1 - side * 1e-9)));
  const years = Math.min(maturity, ...[option, ...across].map(timeToEvent));
  const layer = volatility ** 2 / Math.abs(rate - dividend - law.cumulant(1));
  return clamp(Math.min(volatility * Math.sqrt(years), layer) || 0, 1e-9, 0.5);
}
