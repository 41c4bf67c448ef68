import { lineCourse } from "../../engines/follow/line/course.js";
import { hasFixings } from "../../model/schedule.js";
import { spotPassage } from "../vanilla/course.js";
import { isTriggered, knocksIn, safeSide, windowLeft, type ParisianCase } from "./terms.js";

/** A window that would end at expiry ends this share of the life before it, so that it counts. */
const EARLY = 1e-9;

export const parisianCourse = lineCourse<ParisianCase>((option) => {
  const { barrier, strike, window, maturity } = option;
  if (isTriggered(option)) return spotPassage(option);
  const [left, isDated] = [windowLeft(option), hasFixings(option)];
  const endsAtExpiry = Math.abs(left - maturity) < EARLY * maturity;
  const clock = isDated ? option.clock : window - (endsAtExpiry ? (1 - EARLY) * maturity : left);
  const side = safeSide(option) > 0 ? -1 : 1;
  const at = Math.log(barrier / strike);
  const gate = { at, side, knocksIn: knocksIn(option), window, clock, rebate: 0, isDated } as const;
  return { ...spotPassage(option), gate };
}, { takesDates: true });
