/** The dates of a case: its fixings, its exercise dates and its cash dividends. Times are years from now. */
import type { Terms } from "./case.js";
import { CaseError } from "./errors.js";
import { PRICE, YEARS, type Field, type NumberField } from "./field.js";

/** On this date the spot drops by the amount, and not below 0. */
export interface CashDividend {
  readonly time: number;
  readonly amount: number;
}

/** On one date, the order is the fixing, then exercise, then the dividend. */
export interface Dates {
  /** The average, extremum or barrier is observed on this many even dates, the last at expiry. Default: always. */
  readonly fixings?: number;
  /** The same as a list. The last may come before expiry. */
  readonly fixingTimes?: readonly number[];
  /** A Bermudan's dates, as a count or a list. Default: the fixings. Expiry is always one. */
  readonly exercises?: number;
  readonly exerciseTimes?: readonly number[];
  readonly cashDividends?: readonly CashDividend[];
}

const MOST_DATES = 10_000;

/** Times that differ by less than this share of the life are one date, so that rounding cannot reorder them. */
export const SAME_DATE = 1e-9;

const COUNT = { kind: "number", unit: "count", min: 1, max: MOST_DATES, usual: [1, 52] } as const;

const TIME: NumberField = { ...YEARS, key: "time", column: "time", symbol: "t", strict: true, usual: [0, 1], meaning: "a date" };
const AMOUNT: NumberField = { ...PRICE, key: "amount", column: "amount", symbol: "D", strict: false, meaning: "a sum" };
const TIMES = { kind: "list", parts: [TIME], most: MOST_DATES, example: "0.25 0.5 0.75" } as const;

/** Every contract has these, so that one with no method for them refuses them, and never passes over them. */
export const DATE_FIELDS: readonly Field[] = [
  { ...COUNT, key: "fixings", column: "fixings", symbol: "n",
    meaning: "the even dates on which the average, extremum or barrier is observed; by default it is watched continuously" },
  { ...TIMES, key: "fixingTimes", column: "fixing_times", meaning: "the fixings as a list, in years from now" },
  { ...COUNT, key: "exercises", column: "exercises", symbol: "nₑ",
    meaning: "a Bermudan's even exercise dates; by default the fixings" },
  { ...TIMES, key: "exerciseTimes", column: "exercise_times",
    meaning: "a Bermudan's dates as a list, in years from now; expiry is always one" },
  { kind: "list", parts: [TIME, AMOUNT], most: MOST_DATES, example: "0.25:2 0.75:2", key: "cashDividends",
    column: "cash_dividends", meaning: "time:amount pairs, on each of which the spot drops by the amount" },
];

export const hasFixings = ({ fixings, fixingTimes }: Dates) => fixings !== undefined || fixingTimes !== undefined;

/** The dividends that can matter: one on the expiry date comes after the last exercise. */
export function dividendsOf({ cashDividends = [], maturity }: Terms): CashDividend[] {
  return cashDividends.filter(({ time, amount }) => amount > 0 && time < maturity * (1 - SAME_DATE));
}

/** The field that makes a case dated, if one does. */
export function datedBy(option: Terms): keyof Terms | undefined {
  if (option.exercise === "bermudan") return "exercise";
  if (hasFixings(option)) return option.fixings === undefined ? "fixingTimes" : "fixings";
  return option.cashDividends === undefined ? undefined : "cashDividends";
}

/** Even times after now, of which the last is `years`. */
export const evenly = (count: number, years: number) =>
  Array.from({ length: count }, (_, k) => years * ((k + 1) / count));

/** Undefined where monitoring is continuous. */
export function fixingTimesOf({ fixings, fixingTimes, maturity }: Terms): readonly number[] | undefined {
  return fixings === undefined ? fixingTimes : evenly(fixings, maturity);
}

/** A Bermudan's dates, with expiry. */
export function exerciseTimesOf(option: Terms): readonly number[] {
  const { exercises, exerciseTimes, maturity } = option;
  const given = (exercises === undefined ? exerciseTimes : evenly(exercises, maturity)) ?? fixingTimesOf(option) ?? [];
  return [...given.filter((time) => time < maturity * (1 - SAME_DATE)), maturity];
}

/** The number of fixings after one time and up to another. */
export function fixingsWithin(option: Terms, from: number, to: number): number {
  const margin = SAME_DATE * option.maturity;
  return fixingTimesOf(option)?.filter((time) => time > from + margin && time <= to + margin).length ?? 0;
}

/** The fixings and dividends before expiry, in order. An American's boundary jumps at each. */
export function eventTimesOf(option: Terms): number[] {
  const margin = SAME_DATE * option.maturity;
  return [...(fixingTimesOf(option) ?? []), ...dividendsOf(option).map(({ time }) => time)].sort((a, b) => a - b)
    .filter((time, k, all) => (all[k + 1] ?? option.maturity) - time > margin);
}

/** The years until the first date, or Infinity. */
export function firstDate(option: Terms): number {
  const exercise = option.exercise === "bermudan" ? exerciseTimesOf(option)[0] : Infinity;
  return Math.min(exercise, fixingTimesOf(option)?.[0] ?? Infinity, option.cashDividends?.[0].time ?? Infinity);
}

/** The dates some years on, which must be before the first. */
export function datesLater(option: Terms, years: number): Dates {
  const nearer = (times: readonly number[] | undefined) => times?.map((time) => time - years);
  return {
    fixings: undefined,
    exercises: undefined,
    fixingTimes: nearer(fixingTimesOf(option)),
    exerciseTimes: option.exercise === "bermudan" ? nearer(exerciseTimesOf(option)) : undefined,
    cashDividends: option.cashDividends?.map(({ time, amount }) => ({ time: time - years, amount })),
  };
}

function checkOrder(key: string, value: unknown, times: readonly number[], maturity: number): void {
  times.forEach((time, k) => {
    const gap = k > 0 ? time - times[k - 1] : Infinity;
    const fault = time > maturity * (1 + SAME_DATE) ? `${time} is after expiry. Give years from now, up to the maturity, ${maturity}.`
      : Math.abs(gap) <= SAME_DATE * maturity ? `${time} is repeated. Give each date once.`
      : gap < 0 ? `${time} comes after ${times[k - 1]}. Give the dates in rising order.` : undefined;
    if (fault) throw new CaseError(key, value, fault);
  });
}

/** Given fields that are each in range, throws a CaseError if the dates do not go together. */
export function checkDates(option: Terms): void {
  const { exercise, maturity, fixings, fixingTimes, exercises, exerciseTimes, cashDividends } = option;
  const stray = exercises === undefined ? exerciseTimes && "exerciseTimes" : "exercises";
  if (stray && exercise !== "bermudan") {
    throw new CaseError(stray, option[stray], `only a bermudan has exercise dates, and this is ${exercise}. Make it bermudan, or leave them out.`);
  }
  const dated = datedBy(option);
  if (!dated) return;
  if (maturity === Infinity) throw new CaseError("maturity", maturity, "a case with dates cannot be perpetual. Give a finite maturity.");
  if (fixings !== undefined && fixingTimes) throw new CaseError("fixings", fixings, "the fixings are also given as a list. Give only one.");
  if (exercises !== undefined && exerciseTimes) throw new CaseError("exercises", exercises, "the dates are also given as a list. Give only one.");
  if (exercise === "bermudan" && !stray && !hasFixings(option)) {
    throw new CaseError("exercises", undefined, "a bermudan needs its dates. Give their number or their times, or give fixings.");
  }
  checkOrder("fixingTimes", fixingTimes, fixingTimes ?? [], maturity);
  checkOrder("exerciseTimes", exerciseTimes, exerciseTimes ?? [], maturity);
  checkOrder("cashDividends", cashDividends, cashDividends?.map(({ time }) => time) ?? [], maturity);
}
