import { ratioMotion } from "../../engines/convolution/motion.js";
import { sign, type Checked } from "../../model/case.js";
import { dividendsOf } from "../../model/schedule.js";
import { convolutionMethod } from "../shared/convolution.js";
import { breakEven, EXERCISE_POWERS, refuseUndated, worthless, type Statement } from "../shared/dated-statement.js";
import { averageCalendar, averagePlane, blend, wallOf } from "../shared/dated-average.js";
import { isKnockedOut } from "../shared/running-average.js";
import type { FloatingAsianCase } from "./terms.js";

type Option = Checked<FloatingAsianCase>;

/** V = S·W(x) with x = A/S, and a fixing moves x toward 1. */
function inRatio(option: Option): Statement {
  const { side, spot, average, maturity, averaging } = option;
  const calendar = averageCalendar(option);
  const rho = sign(side);
  // Once the fixings have ended it is a vanilla, struck at the average.
  const endsEarly = calendar.fixings !== "always" && calendar.fixings[calendar.fixings.length - 1] < maturity;
  return {
    problem: {
      motion: ratioMotion(option),
      calendar,
      start: average / spot,
      anchors: [1, endsEarly || option.exercise === "american" ? 1 / breakEven(option) : 1],
      fix: ({ share }) => [{ from: 0, to: Infinity, level: blend(option, 1 - share, 1) }],
      payoff: { constant: rho, level: -rho },
      exercised: side === "call" ? "below" : "above",
      survivors: ({ share }) => (share === 1 ? [1, 1] : [averaging === "geometric" ? 0 : share, Infinity]),
      powers: EXERCISE_POWERS,
    },
    unit: spot,
  };
}

/** A cash dividend or a barrier is not in proportion to the spot, so the average is a state of its own. */
function inPlane(option: Option): Statement {
  const { side, average } = option;
  const rho = sign(side);
  return {
    problem: {
      ...averagePlane(option),
      anchors: [average],
      second: { start: average, focus: average, width: () => 1.5, wall: wallOf(option) },
      payoff: { level: rho, state: -rho },
      exercised: side === "call" ? "above" : "below",
    },
    boundary: { factor: average, power: -1 },
    state: "average",
  };
}

export const floatingAsianConvolution = convolutionMethod<FloatingAsianCase>({
  // No grid takes its barrier.
  refusal: (option) => (option.barrier === undefined ? refuseUndated(option) : undefined),
  state(option) {
    if (isKnockedOut(option)) return { problem: worthless(option) };
    return option.barrier === undefined && dividendsOf(option).length === 0 ? inRatio(option) : inPlane(option);
  },
});
