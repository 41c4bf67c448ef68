/** The lookback's PIDE in x = αm/S or βM/S, which is reflected where the spot makes a new extremum. */
import { OBSTACLE_TOLERANCE, solveObstacle } from "../../engines/obstacle/estimate.js";
import { perShare } from "../../engines/obstacle/share-measure.js";
import type { LookbackCase } from "../../model/case.js";
import { refusePerpetual, type Method } from "../../model/method.js";

export const lookbackFiniteDifference: Method<LookbackCase> = {
  name: "finite-difference",
  defaultTolerance: OBSTACLE_TOLERANCE,
  refusal: refusePerpetual,
  exact: () => true,
  solve(option, settings) {
    const { spot, extremum, fraction } = option;
    const problem = { ...perShare(option, fraction * extremum), wall: fraction };
    return solveObstacle(problem, { numeraire: spot, fromRatio: (x) => x / fraction }, settings);
  },
};
