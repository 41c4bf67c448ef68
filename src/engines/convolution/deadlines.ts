/** An excursion is known by its deadline: the stop at which it triggers, if it is beyond the barrier until then. */
import { SAME_DATE } from "../../model/schedule.js";
import type { Excursion, Problem } from "./problem.js";
import type { Stop } from "./timeline.js";

/** The deadline of an excursion that cannot trigger in time. Its value is that of no excursion. */
export const NEVER = Infinity;

/** With more fixings times fixings in a window than this on the lowest rung, only some are deadlines. */
const MOST_PAIRS = { dated: 4e4, watched: 5e3 };
/** Those in a window, on that rung. */
const FIRST_KEPT = 8;

export interface Share {
  readonly deadline: number;
  readonly weight: number;
}

/** The first of some rising times that is not before a time, or their count. */
function firstFrom(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Deadlines are numbered as the fixings are, from 0. */
export class Deadlines {
  /** The most that are pending at once. */
  readonly most: number;
  /** Of the fixings, every this many is a deadline. Values are interpolated between them. */
  readonly stride: number;
  private readonly times: readonly number[];
  private readonly isWatched: boolean;
  private readonly margin: number;
  /** That of the present excursion, and the first that a later one can have. A surface needs them all. */
  private readonly own: number;
  private readonly first: number;
  /** The fixings at which the value jumps as the deadline passes, or that are asked for. */
  private readonly special: ReadonlySet<number>;

  constructor({ calendar }: Problem, private readonly terms: Excursion, stops: readonly Stop[], level: number) {
    this.times = stops.filter(({ share }) => share > 0).map(({ time }) => time);
    this.isWatched = calendar.fixings === "always";
    this.margin = SAME_DATE * calendar.end;
    const { times } = this;
    const ahead = [0, ...times].reduce((most, time, k) => (
      Math.max(most, Math.min(this.dueAt(time + terms.window), times.length - 1) + 1 - k)
    ), 0);
    const isCrowded = ahead * times.length > (this.isWatched ? MOST_PAIRS.watched * 4 ** level : MOST_PAIRS.dated);
    this.stride = isCrowded ? Math.ceil(ahead / (FIRST_KEPT * Math.SQRT2 ** level)) : 1;
    const { exercises } = calendar;
    const steps = exercises !== "always" && exercises.length * this.stride < times.length ? exercises : [];
    const about = steps.map((time) => this.dueAt(time + 2 * this.margin)).flatMap((next) => [next - 1, next]);
    this.own = this.dueAt(terms.window - terms.clock);
    this.special = new Set([times.length - 1, this.own, ...about]);
    const hasSurface = !terms.knocksIn && exercises.length > 0;
    this.first = hasSurface ? 0 : Math.min(this.dueAt(terms.window), times.length) - this.stride;
    this.most = Math.ceil(Math.min(ahead, times.length - this.first + 1) / this.stride);
  }

  /** The first fixing that is not before a time. */
  dueAt(time: number): number {
    const found = firstFrom(this.times, time - this.margin);
    return found < this.times.length ? found : NEVER;
  }

  /** The number of a stop's own fixing. */
  at({ time }: Stop): number {
    return firstFrom(this.times, time);
  }

  private isKept(fixing: number): boolean {
    return fixing === NEVER || fixing % this.stride === 0 || this.special.has(fixing);
  }

  /** Whether an excursion can have this deadline, just after a time. */
  isPending(deadline: number, time: number): boolean {
    const isReached = deadline >= this.first || deadline === this.own;
    const isNear = deadline <= this.keptAt(time + this.terms.window);
    return deadline === NEVER || (isReached && isNear && this.isKept(deadline));
  }

  /** The first deadline that is not before a time. */
  keptAt(time: number): number {
    let fixing = this.dueAt(time);
    while (!this.isKept(fixing)) fixing++;
    return fixing;
  }

  /** The deadlines of an excursion that is first seen at this fixing. */
  opened(fixing: number): Share[] {
    const { times } = this;
    return this.triggers(fixing).flatMap(({ deadline, weight }) => {
      let [low, high] = [deadline, deadline];
      while (low > fixing && !this.isKept(low)) low--;
      while (!this.isKept(high)) high++;
      if (low === deadline) return { deadline, weight };
      const later = (weight * (times[deadline] - times[low])) / (times[high] - times[low]);
      return [{ deadline: low, weight: weight - later }, { deadline: high, weight: later }];
    });
  }

  /** The same, were every fixing a deadline. */
  private triggers(fixing: number): Share[] {
    const { times, margin, terms: { window, leaps } } = this;
    const [before, now] = [times[fixing - 1] ?? 0, times[fixing]];
    const beganAt = (time: number) => [{ deadline: Math.max(this.dueAt(time + window), fixing), weight: 1 }];
    if (!this.isWatched) return beganAt(now);
    if (now - before <= 4 * margin || leaps.some((time) => Math.abs(time - before) <= margin)) return beganAt(before);
    // It began at any time in the last step. So the window need not be a whole number of steps.
    const shares: Share[] = [];
    for (let from = before + window, deadline = fixing; from < now + window - margin; deadline++) {
      deadline = Math.max(deadline, this.dueAt(from + 2 * margin));
      const to = Math.min(times[deadline] ?? Infinity, now + window);
      shares.push({ deadline, weight: to - from });
      from = to;
    }
    const whole = shares.reduce((sum, { weight }) => sum + weight, 0);
    return shares.map(({ deadline, weight }) => ({ deadline, weight: weight / whole }));
  }
}
