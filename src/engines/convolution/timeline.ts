/** The dates on which something happens, with steps between them where they stand in for continuous time. */
import { SAME_DATE, type CashDividend } from "../../model/schedule.js";

export interface Calendar {
  /** The last date. Later ones are left out. */
  readonly end: number;
  readonly fixings: readonly number[] | "always";
  /** The fixings already taken, or the years of them. */
  readonly past: number;
  /** Before the last date, on which the holder may always exercise. */
  readonly exercises: readonly number[] | "always";
  /** No exercise comes before the fixing at this time. */
  readonly opens: number;
  readonly dividends: readonly CashDividend[];
  /** In continuous time, the steps of the lowest rung if not the usual, and other times at which a step must end. */
  readonly steps?: number;
  readonly breaks?: readonly number[];
}

/** On one date the order is the fixing, exercise, and the dividend. */
export interface Stop {
  readonly time: number;
  /** The years since the stop before. */
  readonly step: number;
  /** Whether it is a date of the calendar, and no mere step between two. */
  readonly marked: boolean;
  /** The weight of its fixing in the mean of those so far, or 0 if it has none. */
  readonly share: number;
  /** The weight of later fixings in the mean of all. */
  readonly left: number;
  readonly exercise: boolean;
  /** Whether the holder may also exercise just before the fixing. */
  readonly forestall: boolean;
  readonly dividend: number;
}

interface Mark {
  time: number;
  fixing: boolean;
  exercise: boolean;
  dividend: number;
  /** False for a mere break in the steps. */
  isDate: boolean;
}

export const isContinuous = ({ fixings, exercises }: Calendar) => fixings === "always" || exercises === "always";

function marksOf({ end, fixings, exercises, dividends, breaks = [] }: Calendar): Mark[] {
  const mark = (time: number, fixing: boolean, exercise: boolean, dividend: number) => (
    { time, fixing, exercise, dividend, isDate: true }
  );
  const all = [
    ...(fixings === "always" ? [] : fixings).map((time) => mark(time, true, false, 0)),
    ...(exercises === "always" ? [] : exercises).map((time) => mark(time, false, true, 0)),
    ...dividends.map(({ time, amount }) => mark(time, false, false, amount)),
    ...breaks.filter((time) => time > SAME_DATE * end)
      .map((time) => ({ ...mark(time, false, false, 0), isDate: false })),
    mark(end, false, true, 0),
  ].filter(({ time }) => time <= end * (1 + SAME_DATE)).sort((a, b) => a.time - b.time);
  const marks = [all[0]];
  for (const next of all.slice(1)) {
    const last = marks[marks.length - 1];
    if (next.time - last.time > SAME_DATE * end) marks.push(next);
    else {
      last.fixing ||= next.fixing;
      last.exercise ||= next.exercise;
      last.isDate ||= next.isDate;
      last.dividend += next.dividend;
    }
  }
  // The last dividend comes after the last exercise.
  Object.assign(marks[marks.length - 1], { time: end, dividend: 0 });
  return marks;
}

/**
 * In continuous time, each span between dates is cut into its share of `steps`, and each of those into `parts`. So
 * every step halves as `parts` doubles, which extrapolation needs.
 */
export function timeline(calendar: Calendar, steps: number, parts: number): Stop[] {
  const { end, past, opens } = calendar;
  const [watched, american] = [calendar.fixings === "always", calendar.exercises === "always"];
  const marks = marksOf(calendar);
  const total = past + (watched ? end : marks.filter(({ fixing }) => fixing).length);
  const isOpen = (time: number) => time >= opens - SAME_DATE * end;
  const stops: Stop[] = [];
  let [from, taken] = [0, past];
  for (const mark of marks) {
    const span = mark.time - from;
    const count = watched || (american && isOpen(from)) ? parts * Math.max(Math.round((steps * span) / end), 1) : 1;
    const step = span / count;
    for (let k = 1; k <= count; k++) {
      const marked = k === count && mark.isDate;
      const time = k === count ? mark.time : from + k * step;
      const weight = watched ? step : Number(marked && mark.fixing);
      taken += weight;
      stops.push({
        time, step, marked,
        share: weight && weight / taken,
        left: total && Math.max(1 - taken / total, 0),
        exercise: (american || (marked && mark.exercise)) && isOpen(time),
        forestall: american && marked && mark.fixing && isOpen(from),
        dividend: marked ? mark.dividend : 0,
      });
    }
    from = mark.time;
  }
  return stops;
}
