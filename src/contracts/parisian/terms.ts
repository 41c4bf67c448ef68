/** What a Parisian's terms say, whichever method prices it. */
import type { Checked, ParisianCase } from "../../model/case.js";

export type Parisian = Checked<ParisianCase>;

export function knocksIn({ barrierType }: Parisian): boolean {
  return barrierType.endsWith("in");
}

/** +1 if the clock runs below the barrier, and −1 if above, so that side·ln(S/L) < 0 beyond it. */
export function safeSide({ barrierType }: Parisian): 1 | -1 {
  return barrierType.startsWith("down") ? 1 : -1;
}

/** The years until the present excursion would trigger. On the barrier itself the clock restarts at once. */
export function windowLeft({ spot, barrier, window, clock }: Parisian): number {
  return spot === barrier ? window : window - clock;
}

/** Whether the window can be completed in time. One that ends at expiry counts, whatever the rounding. */
export function canTrigger(option: Parisian): boolean {
  return windowLeft(option) <= option.maturity * (1 + 1e-12);
}
