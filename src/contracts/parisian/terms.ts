/** What a Parisian's terms say, whichever method prices it. */
import type { Checked, KnockIn, KnockOut } from "../../model/case.js";
import { hasFixings } from "../../model/schedule.js";
import { reaches } from "../shared/knocking.js";
import type { CaseTerms } from "../shared/terms.js";
import type { VanillaCase } from "../vanilla/terms.js";

export { knocksIn } from "../shared/knocking.js";

/** A vanilla that is knocked in or out once the spot has stayed beyond the barrier for a whole window. */
export interface ParisianCase extends CaseTerms {
  readonly contract: "parisian";
  readonly strike: number;
  readonly barrier: number;
  readonly barrierType: KnockOut | KnockIn;
  readonly window: number;
  /** Years that the present excursion has lasted. Default 0. */
  readonly clock?: number;
}

export type Parisian = Checked<ParisianCase>;

/** Whether it has already knocked in or out. With no window, being seen on the barrier is enough. */
export function isTriggered(option: Parisian): boolean {
  return option.window > 0 ? option.clock >= option.window : !hasFixings(option) && reaches(option, option.spot);
}

export const isBeyond = (option: Parisian) => reaches(option, option.spot) && option.spot !== option.barrier;

/** +1 if the clock runs below the barrier, and −1 if above, so that side·ln(S/L) < 0 beyond it. */
export function safeSide({ barrierType }: Parisian): 1 | -1 {
  return barrierType.startsWith("down") ? 1 : -1;
}

/** The years until the present excursion would trigger. Watched on the barrier, the clock restarts at once. */
export function windowLeft(option: Parisian): number {
  const { spot, barrier, window, clock } = option;
  return spot === barrier && !hasFixings(option) ? window : window - clock;
}

/** Whether the window can be completed in time. One that ends at expiry counts, whatever the rounding. */
export function canTrigger(option: Parisian): boolean {
  return windowLeft(option) <= option.maturity * (1 + 1e-12);
}

/** The vanilla that is knocked in or out. */
export function embedded(option: Parisian, exercise = option.exercise): Checked<VanillaCase> {
  return { ...option, contract: "vanilla", exercise };
}
