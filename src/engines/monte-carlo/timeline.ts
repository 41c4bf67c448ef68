/** The steps of a simulation. Each ends at a stop, where the hedge is renewed and the holder may have a choice. */
import type { Checked } from "../../model/case.js";
import { dividendsOf, exerciseTimesOf, fixingTimesOf, SAME_DATE } from "../../model/schedule.js";

export interface Moment {
  readonly time: number;
  fixes?: boolean;
  /** Whether it is one of a Bermudan's dates. */
  offers?: boolean;
  dividend?: number;
}

export interface Timeline {
  /** For each step, its dates in order. The last is its stop. */
  readonly steps: readonly (readonly Moment[])[];
  /** Whether the holder could also exercise between the stops. */
  readonly skipsChances: boolean;
  /** The most that the noise could add by an exercise before the first stop, where that stop comes too late. */
  readonly tooSoon: number;
}

/** The most dates that become stops. */
const MOST_STOPS = 260;

function datesOf(option: Checked): Moment[] {
  const { maturity, exercise } = option;
  const all: Moment[] = [
    ...(fixingTimesOf(option) ?? []).map((time) => ({ time, fixes: true })),
    ...(exercise === "bermudan" ? exerciseTimesOf(option) : []).map((time) => ({ time, offers: true })),
    ...dividendsOf(option).map(({ time, amount }) => ({ time, dividend: amount })),
    { time: maturity },
  ].sort((a, b) => a.time - b.time);
  const merged: Moment[] = [];
  for (const date of all) {
    const last = merged.at(-1);
    if (last && date.time - last.time <= SAME_DATE * maturity) Object.assign(last, date);
    else merged.push(date);
  }
  return merged;
}

/**
 * Stops are even in ln(1 + t/pace). Over a long life, an American's fate is settled early: in the time that discounting
 * takes, or that the drift takes to outrun the noise. If that is too soon for any stop, the noise is worth little.
 */
function paceOf({ exercise, spot, maturity, rate, dividend, volatility, law }: Checked) {
  if (exercise !== "american") return { pace: 100 * maturity, tooSoon: 0 };
  const [variance, drift] = [volatility ** 2 + law.moments[1], Math.abs(rate - dividend)];
  const [outrun, least] = [variance / drift ** 2 || Infinity, maturity / 5000];
  const pace = Math.min(outrun, 1 / Math.max(Math.abs(rate), Math.abs(dividend)), 100 * maturity);
  return { pace: Math.max(pace, least), tooSoon: outrun < least ? (spot * variance) / (2 * drift) : 0 };
}

/** About `count` steps, and more if the case has more dates on which to choose. */
export function timelineOf(option: Checked, count: number): Timeline {
  const { exercise, maturity } = option;
  const dates = datesOf(option);
  const chances = dates.filter(({ offers }) => offers || exercise === "american");
  const every = Math.ceil(chances.length / MOST_STOPS);
  const stops = new Set([...chances.filter((_, k) => (k + 1) % every === 0), dates[dates.length - 1]]);

  const { pace, tooSoon } = paceOf(option);
  const span = Math.log1p(maturity / pace) / count;
  const taken = new Set([...stops].map(({ time }) => Math.round(Math.log1p(time / pace) / span)));
  const added: Moment[] = [];
  for (let k = 1; k < count && maturity > 0; k++) {
    if (taken.has(k)) continue;
    const time = pace * Math.expm1(k * span);
    added.push({ time });
    stops.add(added[added.length - 1]);
  }
  const steps: Moment[][] = [[]];
  for (const moment of [...dates, ...added].sort((a, b) => a.time - b.time)) {
    const { time, fixes = false, offers = false, dividend = 0 } = moment;
    if (!(fixes || dividend > 0 || stops.has(moment))) continue;
    steps[steps.length - 1].push({ time, fixes, offers, dividend });
    if (stops.has(moment)) steps.push([]);
  }
  return { steps: steps.slice(0, -1), skipsChances: exercise === "american" || every > 1, tooSoon };
}
