/** Reads a rule in logarithms, and finds the times at which it jumps. */
import type { Checked } from "../../model/case.js";
import type { Policy, Span } from "../../model/course.js";
import { exerciseTimesOf } from "../../model/schedule.js";

const SAMPLES = 128;
/** A jump is placed to this share of the life, so a rule that is read that far from one is read on the right side. */
export const INSIDE = 1e-12;
/** An edge jumps if its log still moves by this much over an instant. */
const LEAST_JUMP = 1e-5;

/** The only times at which a rule may exercise, if there is such a list. */
export function exercisesOf(option: Checked, { dates }: Policy): readonly number[] | undefined {
  if (option.exercise === "american") return dates;
  return option.exercise === "bermudan" ? exerciseTimesOf(option) : [];
}

/** Where a rule exercises, in the log of its variable. */
export function regionAt(policy: Policy, time: number, state?: number): Span | undefined {
  const region = policy.region(time, state);
  return region && [Math.log(region[0]), Math.log(region[1])];
}

export function gapBetween(a: Span | undefined, b: Span | undefined): number {
  if (!a || !b) return a === b ? 0 : Infinity;
  return Math.max(a[0] === b[0] ? 0 : Math.abs(a[0] - b[0]), a[1] === b[1] ? 0 : Math.abs(a[1] - b[1]));
}

/** The time between two others at which a rule jumps, if it does: the half that moves more is kept each time. */
function jumpWithin(policy: Policy, from: number, to: number, instant: number): number | undefined {
  let [first, last] = [regionAt(policy, from), regionAt(policy, to)];
  while (gapBetween(first, last) > LEAST_JUMP) {
    if (to - from < instant) return (from + to) / 2;
    const time = (from + to) / 2;
    const middle = regionAt(policy, time);
    if (gapBetween(first, middle) > gapBetween(middle, last)) [to, last] = [time, middle];
    else [from, first] = [time, middle];
  }
  return undefined;
}

export function jumpsOf(policy: Policy, maturity: number): number[] {
  const margin = 4 * INSIDE * maturity;
  const times = Array.from({ length: SAMPLES + 1 }, (_, k) => margin + (maturity - 2 * margin) * (k / SAMPLES));
  const regions = times.map((time) => regionAt(policy, time));
  const gaps = regions.slice(1).map((region, k) => gapBetween(regions[k], region));
  return gaps.flatMap((size, k) => {
    const standsOut = size === Infinity || size > 1.5 * Math.min(gaps[k - 1] ?? Infinity, gaps[k + 1] ?? Infinity);
    return (standsOut && jumpWithin(policy, times[k], times[k + 1], margin / 4)) || [];
  });
}
