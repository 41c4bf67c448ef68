/** Follows a rule through a convolution's problem, on the convolution's own meshes and steps. */
import type { Fate, Goals, Policy } from "../../../model/course.js";
import { SAME_DATE } from "../../../model/schedule.js";
import type { Motion } from "../../convolution/motion.js";
import type { Problem } from "../../convolution/problem.js";
import { resolutions, type Resolution } from "../../convolution/resolution.js";
import { limitOf, ROUGH, ruleFor } from "../../convolution/rules.js";
import { isContinuous, timeline, type Calendar, type Stop } from "../../convolution/timeline.js";
import type { Rule } from "../../ladder.js";
import { refine } from "../refine.js";
import { jumpsOf } from "../rule.js";
import { Flow } from "./flow.js";
import { march } from "./march.js";
import type { LevelRule } from "./regions.js";

const SERIES = limitOf([0.5, 1, 1.5]);

/** Aitken's limit of three values, for an error that falls at least like the root of the step and at most like it. */
function aitken([fine, middle, coarse]: readonly number[]): number {
  const ratio = (middle - coarse) / (fine - middle) || 2;
  return fine + (fine - middle) / (Math.min(Math.max(ratio, Math.SQRT2), 2) - 1);
}

/** Steps leave a series in their root. Where the coarsest do not yet follow it, Aitken's limit is the surer. */
const STEPPED: Rule = {
  ...SERIES,
  read(values, level) {
    const series = SERIES.read(values, level);
    const [value, below] = [aitken(values), aitken(values.slice(1))];
    const error = Math.max(1.5 * Math.abs(value - below), 0.3 * Math.abs(value - values[0]));
    return error < series.error ? { value, error } : series;
  },
};

const FIRST_STEPS = 6;
/** The limit on nodes times stops in one state. */
const MOST_LINE_WORK = 8e6;

/** The stops, with a date just after each of a rule's jumps, on which it is read on both sides. */
function stopsThrough(calendar: Calendar, jumps: readonly number[], parts: number): Stop[] {
  const margin = SAME_DATE * calendar.end;
  const dates = timeline(calendar, 1, 1).filter(({ marked }) => marked);
  const isNew = (jump: number) => dates.every(({ time }) => Math.abs(time - jump) > 4 * margin);
  const times = jumps.filter((jump) => jump > calendar.opens && isNew(jump)).map((jump) => jump + margin / 2);
  return timeline({ ...calendar, breaks: [...calendar.breaks ?? [], ...times] }, FIRST_STEPS, parts)
    .map((stop) => (times.includes(stop.time) ? { ...stop, marked: true, forestall: true } : stop));
}

export interface Dated {
  readonly problem: Problem;
  /** The price of a unit of the problem's value. */
  readonly unit: number;
  readonly volatility: number;
  /** The money-market motion, if the problem's own is under another measure. */
  readonly plain?: Motion;
  inLevels(policy: Policy): LevelRule;
}

export function followDates({ problem, unit, volatility, plain, inLevels }: Dated, policy: Policy, goals: Goals): Fate {
  const { calendar, second } = problem;
  const resolve = resolutions(problem, { tolerance: goals.price, steps: FIRST_STEPS }, 0);
  const jumps = calendar.exercises === "always" && !policy.isSolved ? jumpsOf(policy, calendar.end) : [];
  const known: (Resolution | undefined)[] = [];
  const at = (level: number) => {
    const layout = known[level] ??= resolve(level);
    return layout && jumps.length > 0 ? { ...layout, stops: stopsThrough(calendar, jumps, 2 ** level) } : layout;
  };
  const solve = (level: number, each: Policy) => {
    const layout = at(level);
    if (!layout) return undefined;
    const setting = { problem, layout, volatility, rule: inLevels(each), forestalls: each.forestalls ?? false };
    const timed = march({ ...setting, flow: new Flow(layout.mesh, plain ?? problem.motion, !plain) });
    if (plain && goals.price === Infinity) return { ...timed, price: NaN };
    const priced = plain ? march({ ...setting, flow: new Flow(layout.mesh, problem.motion, true) }) : timed;
    return { ...timed, price: unit * priced.price };
  };
  const rule = isContinuous(calendar) ? STEPPED : second ? ROUGH : ruleFor(at(1)?.damping ?? 0);
  const affords = (level: number) => (at(level)?.work ?? Infinity) < (second ? Infinity : MOST_LINE_WORK);
  return refine({ maturity: calendar.end, rule, solve, affords }, policy, goals);
}
