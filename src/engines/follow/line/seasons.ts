/** The life, cut where a rule or a clock jumps. Time steps start afresh in each part, and shrink toward its ends. */
import type { Checked } from "../../../model/case.js";
import type { Policy, Span } from "../../../model/course.js";
import { dividendsOf, fixingTimesOf, SAME_DATE } from "../../../model/schedule.js";
import { timeline } from "../../convolution/timeline.js";
import { exercisesOf, INSIDE, jumpsOf, regionAt } from "../rule.js";
import { covers } from "./herd.js";
import type { Gate, Passage } from "./problem.js";

/** A date. Its dividend is in x. */
export interface Occasion {
  readonly time: number;
  readonly fixing: boolean;
  readonly exercises: boolean;
  readonly dividend: number;
}

export function occasionsOf(option: Checked, { start }: Passage, policy: Policy): Occasion[] {
  const { maturity: end, spot } = option;
  const [fixings, exercises] = [fixingTimesOf(option) ?? [], exercisesOf(option, policy) ?? "always"] as const;
  return timeline({ end, fixings, past: 0, exercises, opens: 0, dividends: dividendsOf(option) }, 1, 1)
    .filter(({ time, share }) => time < end || share > 0)
    .map(({ time, share, exercise, dividend }) => (
      { time, fixing: share > 0, exercises: exercise && time < end, dividend: (dividend * start) / spot }
    ));
}

/** The end of a step, and the time at which the rule is read for it. */
export interface Moment {
  readonly time: number;
  readonly probe: number;
  /** A date that comes just before the step, which then takes no time. */
  readonly occasion?: Occasion;
}

/** The times at which a rule's edge crosses a knock-out, whose touch then pays the payoff in place of the rebate. */
export function crossingsOf(policy: Policy, gate: Gate | undefined, maturity: number): number[] {
  if (!gate || gate.knocksIn || gate.window > 0 || policy.forestalls) return [];
  return jumpsOf({ region: (time) => (covers(regionAt(policy, time), gate.at) ? [1, 1] : undefined) }, maturity);
}

/** @param events Times at which something else jumps. One that is next to a date gives way to it. */
export function seasonsOf(maturity: number, occasions: readonly Occasion[], events: readonly number[]): Span[] {
  const margin = 4 * INSIDE * maturity;
  const dates = occasions.map(({ time }) => time);
  const others = events.filter((time) => dates.every((date) => Math.abs(time - date) > 4 * SAME_DATE * maturity));
  const ends = [0];
  for (const time of [...dates, ...others].sort((a, b) => a - b)) {
    if (time > ends[ends.length - 1] + margin && time < maturity - margin) ends.push(time);
  }
  return ends.map((from, k) => [from, ends[k + 1] ?? maturity]);
}

/** An edge may move like the root of the time left, and sweep up a share of the paths that falls no faster. */
const GRADING = 4;

/**
 * The first is at the season's start, where the rule takes at once the paths that are in its region.
 * @param margin The rule is read no nearer than this to either end.
 */
export function momentsOf([from, to]: Span, steps: number, margin: number, occasion?: Occasion): Moment[] {
  return Array.from({ length: steps + 1 }, (_, k) => {
    const time = k === 0 ? from : to - (to - from) * (1 - (k / steps) ** 2) ** GRADING;
    const probe = Math.min(Math.max(time, from + margin), to - margin);
    return { time, probe, occasion: k === 0 ? occasion : undefined };
  });
}

/** The share of a season's steps that come before a time. */
export function positionOf([from, to]: Span, time: number): number {
  return Math.sqrt(1 - ((to - time) / (to - from)) ** (1 / GRADING));
}
