/** What the two lookbacks tell the convolution engine of their extremum. */
import { ratioMotion, spotMotion } from "../../engines/convolution/motion.js";
import type { Branch, Problem } from "../../engines/convolution/problem.js";
import type { Checked } from "../../model/case.js";
import { hasFixings } from "../../model/schedule.js";
import { calendarOf, EXERCISE_POWERS } from "./dated-statement.js";

export type Watched = "minimum" | "maximum";

const common = (option: Checked) => (
  { calendar: calendarOf(option), powers: hasFixings(option) ? EXERCISE_POWERS : "overshoot" as const }
);

/** The level is the extremum over the spot, and a fixing that sets a new extremum makes it 1. */
export function extremumRatio(option: Checked, watched: Watched, extremum: number) {
  const [below, above] = [{ from: 0, to: 1 }, { from: 1, to: Infinity }];
  const [kept, beaten] = watched === "minimum" ? [below, above] : [above, below];
  const branches: Branch[] = [kept, { ...beaten, level: { factor: 0, offset: 1 } }];
  return {
    ...common(option),
    motion: ratioMotion(option),
    start: extremum / option.spot,
    cut: 1,
    fix: () => branches,
    survivors: () => [kept.from, kept.to],
  } satisfies Partial<Problem>;
}

/** The level is the spot, and the second state is the extremum. */
export function extremumPlane(option: Checked, watched: Watched, extremum: number) {
  const isLow = watched === "minimum";
  return {
    ...common(option),
    motion: spotMotion(option),
    start: option.spot,
    second: { start: extremum, focus: extremum, width: () => 2, [isLow ? "most" : "least"]: extremum },
    fix(_, state) {
      const [below, above] = [{ from: 0, to: state }, { from: state, to: Infinity }];
      return [isLow ? above : below, { ...(isLow ? below : above), state: { factor: 1 } }];
    },
    survivors: (_, state) => (isLow ? [state, Infinity] : [0, state]),
  } satisfies Partial<Problem>;
}
