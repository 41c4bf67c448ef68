/** Prices or Greeks along one field: at even values first, and then where the curves bend. */
import { greeks } from "../../analysis/greeks.js";
import { solveAlone } from "../../analysis/solve.js";
import { payoff } from "../../contracts/index.js";
import { tidy } from "../../numerics/ticks.js";
import { edit } from "../edit.js";
import { fieldOf } from "../move.js";
import { describe } from "./fault.js";
import type { Profile, ProfileJob, ProfilePoint, Readings } from "./messages.js";
import { settingsFor } from "./recall.js";

const INTERVALS = { coarse: 16, fine: 32 };
const ADDED = 24;
/** A bend below this share of a curve's range does not show, and an interval below this share of the axis does not. */
const UNSEEN = { bend: 4e-3, width: 1e-3 };
const REPORT_MS = 150;

function pointAt(job: ProfileJob, x: number): ProfilePoint {
  try {
    const { input, option, options } = settingsFor({ flat: edit(job.flat, job.column, x), coarse: job.coarse });
    if (job.greeks) {
      const { errors, warnings, ...values } = greeks(input, options);
      return { x, values, errors, notes: warnings };
    }
    const { price, european, premium, criticalSpot, criticalSpotError, error, warnings } = solveAlone(input, options);
    const values = { price, european, premium, payoff: payoff(option), critical_spot: criticalSpot };
    return { x, values, errors: { price: error, critical_spot: criticalSpotError }, notes: warnings };
  } catch (error) {
    return { x, values: {}, errors: {}, notes: [describe(error).message] };
  }
}

/** The ends, the middle, the quarters and so on, so that the points so far always span the range. */
function sharesInOrder(intervals: number): number[] {
  const shares = [0, 1];
  for (let parts = 2; parts <= intervals; parts *= 2) for (let k = 1; k < parts; k += 2) shares.push(k / parts);
  return shares;
}

/** For each interval, how badly a straight line draws it, as a share of the curve's range. */
function bends(points: readonly ProfilePoint[], name: keyof Readings): number[] {
  const values = points.map((point) => point.values[name] ?? NaN);
  const known = values.filter(Number.isFinite);
  const span = Math.max(Math.max(...known) - Math.min(...known), 1e-6 * Math.max(...known.map(Math.abs)));
  const offLine = points.map(({ x, errors }, k) => {
    const [before, after] = [points[k - 1]?.x, points[k + 1]?.x];
    const straight = values[k - 1] + ((values[k + 1] - values[k - 1]) * (x - before)) / (after - before);
    return Math.max(Math.abs(values[k] - straight) - (errors[name] ?? 0), 0) / span || 0;
  });
  return values.slice(1).map((value, k) => (
    Number.isNaN(value) === Number.isNaN(values[k]) ? Math.max(offLine[k], offLine[k + 1]) : 1
  ));
}

/** The middles of the intervals that are worth halving, the worst first. */
function worstMiddles(points: readonly ProfilePoint[], width: number): number[] {
  const names = new Set(points.flatMap(({ values }) => Object.keys(values) as (keyof Readings)[]));
  const all = [...names].map((name) => bends(points, name));
  return points.slice(1).flatMap(({ x }, k) => {
    const [bend, share] = [Math.max(0, ...all.map((each) => each[k])), (x - points[k].x) / width];
    return bend > UNSEEN.bend && share > UNSEEN.width ? { middle: (x + points[k].x) / 2, area: bend * share } : [];
  }).sort((a, b) => b.area - a.area).map(({ middle }) => middle);
}

export function profile(job: ProfileJob, report?: (partial: Profile) => void): Profile {
  const { flat, coarse, column, range: [low, high] } = job;
  const rounded = fieldOf(column).unit === "count" ? Math.round : tidy;
  const even = sharesInOrder(INTERVALS[coarse ? "coarse" : "fine"]).map((share) => rounded(low + share * (high - low)));
  const total = even.length + (coarse ? 0 : ADDED);
  // A fine answer replaces the coarse one on the page, so it waits until it has as many points.
  const least = coarse ? 3 : INTERVALS.coarse + 1;
  const points: ProfilePoint[] = [];
  const isNew = (x: number) => points.every((point) => point.x !== x);
  let reported = Date.now();
  while (points.length < total) {
    const x = even.find(isNew) ?? (coarse ? undefined : worstMiddles(points, high - low).map(rounded).find(isNew));
    if (x === undefined) break;
    points.push(pointAt(job, x));
    points.sort((a, b) => a.x - b.x);
    if (points.length < least || Date.now() < reported + REPORT_MS) continue;
    reported = Date.now();
    report?.({ flat, final: false, progress: points.length / total, points });
  }
  return { flat, final: !coarse, points };
}
