/** How a contract states its problem to the convolution engine, and the parts that most contracts share. */
import { spotMotion } from "../../engines/convolution/motion.js";
import type { Problem } from "../../engines/convolution/problem.js";
import type { Calendar } from "../../engines/convolution/timeline.js";
import type { ExerciseSurface } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import { isMixture } from "../../model/law.js";
import type { Refusal } from "../../model/method.js";
import { datedBy, dividendsOf, exerciseTimesOf, fixingTimesOf } from "../../model/schedule.js";

export interface Statement {
  readonly problem: Problem;
  /** The price is `unit` times the problem's value, plus `offset`. */
  readonly unit?: number;
  readonly offset?: number;
  /** The boundary's variable is `factor` times the level to the `power`. Default: the level. */
  readonly boundary?: { readonly factor: number; readonly power?: 1 | -1 };
  /** The field of the case that holds the problem's second state. */
  readonly state?: ExerciseSurface["state"];
}

/** The powers of the step in the error, when dates stand in for continuous exercise, or a continuous average. */
export const EXERCISE_POWERS = [1, 1.5, 2];

/** The case's own dates, for a contract that watches its path. */
export function calendarOf(option: Checked): Calendar {
  const { exercise, maturity } = option;
  return {
    end: maturity,
    fixings: fixingTimesOf(option) ?? "always",
    past: 0,
    exercises: exercise === "american" ? "always" : exercise === "bermudan" ? exerciseTimesOf(option) : [],
    opens: 0,
    dividends: dividendsOf(option),
  };
}

/** The problem of an option that has knocked out. */
export function worthless(option: Checked): Problem {
  const calendar = { ...calendarOf(option), fixings: [], exercises: [], dividends: [] };
  return { motion: spotMotion(option), calendar, start: option.spot, anchors: [], payoff: {}, exercised: "above" };
}

/** Near expiry, the yield on the spot and the interest on the strike balance at r/q times the strike. */
export function breakEven({ exercise, side, rate, dividend }: Checked): number {
  const ratio = rate / dividend;
  const inTheMoney = side === "call" ? ratio > 1 : ratio < 1;
  return exercise !== "european" && inTheMoney && ratio > 1e-3 && ratio < 1e3 ? ratio : 1;
}

/** Where the path is watched continuously, the grids are far faster if they take the law. */
export function refuseUndated(option: Checked): Refusal | undefined {
  if (datedBy(option) || !isMixture(option.law)) return undefined;
  return { field: "fixings", value: undefined, reason: "prices this contract only if it has dates" };
}
