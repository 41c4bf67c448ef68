/** Cuts an exercise surface into curves, each at one average or clock. */
import type { ExerciseSurface } from "../../model/boundary.js";
import { sign, type Checked } from "../../model/case.js";
import { boundaryFrame } from "../../model/frame.js";
import { roundTicks, tidy } from "../ticks.js";
import type { Slice } from "./messages.js";

/** Round states, over the part of the surface that paths reach and where exercise pays. */
function usualStates(option: Checked, { range }: ExerciseSurface): number[] {
  if (option.contract === "parisian") {
    return roundTicks(0, option.window, 5).filter((clock) => clock < option.window && clock !== option.clock);
  }
  if (option.contract !== "asian-fixed") return roundTicks(...range, 5);
  const { strike, average, spot, volatility, maturity, side, barrier, barrierType } = option;
  const deepest = (side === "call" ? Math.max : Math.min)(strike, average, spot);
  const reach = deepest * Math.exp(sign(side) * Math.min(volatility * Math.sqrt(maturity), 0.8));
  const low = Math.max(Math.min(strike, reach), range[0], barrierType === "down-and-out" ? barrier ?? 0 : 0);
  const high = Math.min(Math.max(strike, reach), range[1], barrierType === "up-and-out" ? barrier ?? Infinity : Infinity);
  return roundTicks(low, high, 5).filter((state) => ![strike, average, barrier].includes(state));
}

/**
 * A fixed-strike Asian that is not in the money has no boundary at its own average. It is drawn at an average a tenth
 * into the money, or halfway to a barrier, which stays put as the market changes so that curves can be compared.
 */
export function standInAverage(option: Checked, surface: ExerciseSurface | undefined): number | undefined {
  if (option.contract !== "asian-fixed" || !surface) return undefined;
  const { strike, average, side, barrier = strike } = option;
  if (sign(side) * (average - strike) > 0) return undefined;
  const toBarrier = sign(side) * (barrier - strike);
  const wanted = tidy(strike + sign(side) * Math.min(strike / 10, toBarrier > 0 ? toBarrier / 2 : Infinity));
  return wanted >= surface.range[0] && wanted <= surface.range[1] ? wanted : usualStates(option, surface).at(0);
}

export function sliceSurface(
  option: Checked, surface: ExerciseSurface, times: readonly number[],
  states: readonly number[] = usualStates(option, surface),
): Slice[] {
  const { scale } = boundaryFrame(option);
  return states.map((value) => {
    const solved = value >= surface.range[0] && value <= surface.range[1];
    const spot = times.map((time) => (solved ? surface.spotAt(time, value) ?? null : null));
    return { state: surface.state, value, levels: { spot, ratio: spot.map((level) => level && level / scale) } };
  });
}
