import { lineCourse } from "../../engines/follow/line/course.js";
import { sign } from "../../model/case.js";
import { refuseBarrier } from "../../model/method.js";
import { PULL } from "./finite-difference.js";
import type { FloatingAsianCase } from "./terms.js";

/** In x = A/S. */
export const floatingAsianCourse = lineCourse<FloatingAsianCase>(({ side, spot, average, elapsed, averaging }) => ({
  start: average / spot,
  power: -1,
  inShares: true,
  unit: spot,
  payoff: (x) => sign(side) * (1 - x),
  kink: 0,
  reversion: { elapsed, pull: PULL[averaging] },
}), { refusal: refuseBarrier });
