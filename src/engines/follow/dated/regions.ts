/** Reads a rule on one date. With a second state it is asked once for each row, and interpolated between them. */
import type { Span } from "../../../model/course.js";
import type { Rows } from "../../convolution/rows.js";

/** Where a rule exercises, in a problem's level. */
export type LevelRule = (time: number, state: number) => Span | undefined;

export type Test = (level: number, state: number) => boolean;

export const NOWHERE: Test = () => false;

/** The rule with each edge moved outward by a distance in logarithms. */
export function widen(rule: LevelRule, distance: number): LevelRule {
  return (time, state) => {
    const span = rule(time, state);
    return span && [span[0] * Math.exp(-distance), span[1] * Math.exp(distance)];
  };
}

export const holds = (span: Span | undefined, level: number) => (
  span !== undefined && level >= span[0] && level <= span[1]
);

const areAlike = (a: Span, b: Span) => (a[0] > 0) === (b[0] > 0) && (a[1] < Infinity) === (b[1] < Infinity);

/** The cubic through four even values, a share t of the way between the middle two, or else the line. */
function between(a: number, b: number, c: number, d: number, t: number): number {
  if (b === c) return b;
  const bend = (t * (t - 1) * ((2 - t) * (a - 2 * b + c) + (1 + t) * (b - 2 * c + d))) / 6;
  return b + t * (c - b) + (Math.abs(bend) < Math.abs(c - b) ? bend : 0);
}

export function testAt(rule: LevelRule, time: number, rows: Rows | undefined): Test {
  const known = new Map<number, Span | undefined>();
  const exactly = (state: number) => (known.has(state) ? known : known.set(state, rule(time, state))).get(state);
  if (!rows) return (level, state) => holds(exactly(state), level);

  const { states } = rows;
  const spans = new Array<Span | null | undefined>(states.length);
  const onRow = (i: number) => (spans[i] === undefined ? (spans[i] = exactly(states[i]) ?? null) : spans[i]);
  return (level, state) => {
    const index = Math.min(Math.max(rows.indexOf(state), 1), states.length - 3);
    const cell = Math.floor(index);
    const b = onRow(cell);
    const c = onRow(cell + 1);
    if (!b && !c) return false;
    if (!b || !c || !areAlike(b, c)) return holds(exactly(state), level);
    const a = onRow(cell - 1);
    const d = onRow(cell + 2);
    const t = index - cell;
    return level >= between(a?.[0] ?? NaN, b[0], c[0], d?.[0] ?? NaN, t)
      && level <= between(a?.[1] ?? NaN, b[1], c[1], d?.[1] ?? NaN, t);
  };
}

export interface Run {
  readonly from: number;
  readonly to: number;
  readonly kind: number;
}

const PRECISION = 1e-7;

/**
 * Cuts the indices `from` to `to`, which may be infinite, into runs of one kind.
 * @param first The index at which the search starts, in strides, to end at `last`.
 */
export function runsOf(
  kindAt: (index: number) => number, from: number, to: number, first: number, last: number, stride: number,
): Run[] {
  const runs: Run[] = [];
  const end = Math.min(last, to - PRECISION);
  let at = Math.min(Math.max(first, from + PRECISION), end);
  let [start, kind] = [from, kindAt(at)];
  while (at < end) {
    let next = Math.min(at + stride, end);
    if (kindAt(next) !== kind) {
      while (next - at > PRECISION) {
        if (kindAt((at + next) / 2) === kind) at = (at + next) / 2;
        else next = (at + next) / 2;
      }
      runs.push({ from: start, to: next, kind });
      [start, kind] = [next, kindAt(next)];
    }
    at = next;
  }
  return [...runs, { from: start, to, kind }];
}
