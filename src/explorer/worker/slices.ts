/** Cuts an exercise surface into curves, each at one value of its second state. */
import { boundaryFrame, contractOf } from "../../contracts/index.js";
import type { ExerciseSurface } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import { roundTicks } from "../../numerics/ticks.js";
import type { Slice } from "./messages.js";

export function usualStates(option: Checked, { range }: ExerciseSurface): number[] {
  return contractOf(option).state?.slices?.(option, range) ?? roundTicks(...range, 5);
}

/** The state at which the boundary is drawn, if there is none at the case's own. */
export function standInState(option: Checked, surface: ExerciseSurface | undefined): number | undefined {
  const wanted = contractOf(option).state?.standIn?.(option);
  if (wanted === undefined || !surface) return undefined;
  return wanted >= surface.range[0] && wanted <= surface.range[1] ? wanted : usualStates(option, surface).at(0);
}

export function sliceSurface(
  option: Checked, surface: ExerciseSurface, times: readonly number[],
  states: readonly number[] = usualStates(option, surface),
): Slice[] {
  const { scale, variable } = boundaryFrame(option);
  return states.map((value) => {
    const solved = value >= surface.range[0] && value <= surface.range[1];
    const spot = times.map((time) => (solved ? surface.spotAt(time, value) ?? null : null));
    const ratio = spot.map((level) => level && (variable.endsWith("/S") ? value / level : level / scale));
    return { state: surface.state, value, levels: { spot, ratio } };
  });
}
