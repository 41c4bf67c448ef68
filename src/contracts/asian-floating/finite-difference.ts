/** The floating-strike Asian's PIDE in x = A/S. */
import { OBSTACLE_TOLERANCE, solveObstacle } from "../../engines/grid/line/estimate.js";
import { perShare, shareUnits } from "../../engines/grid/line/share-measure.js";
import { refuseBarrier, type Method } from "../../model/method.js";
import { quickEuropean } from "./closed-form.js";
import type { FloatingAsianCase } from "./terms.js";

/** t·d ln A/dt, given ln x. */
export const PULL = {
  geometric: (logRatio: number) => -logRatio,
  arithmetic: (logRatio: number) => Math.expm1(-logRatio),
};

export const floatingAsianFiniteDifference: Method<FloatingAsianCase> = {
  name: "finite-difference",
  defaultTolerance: OBSTACLE_TOLERANCE,
  takesSpectra: true,
  refusal: refuseBarrier,
  exact: () => true,
  solve(option, settings) {
    const { spot, average, elapsed, averaging } = option;
    const problem = { ...perShare(option, average), reversion: { elapsed, pull: PULL[averaging] } };
    const units = { ...shareUnits(spot, (x) => x, elapsed === 0), european: () => quickEuropean(option) };
    return solveObstacle(problem, units, settings);
  },
};
