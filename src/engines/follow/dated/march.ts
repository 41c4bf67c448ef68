/** Carries the chances forward through the dates at one resolution, under one measure. */
import type { Fate } from "../../../model/course.js";
import { SAME_DATE } from "../../../model/schedule.js";
import { findCell } from "../../../numerics/lagrange.js";
import { rowsAt } from "../../convolution/layout.js";
import { Crossing, NEGLIGIBLE, type Chances, type Setting } from "./date.js";
import { firstState, fixingOf } from "./fixing.js";

/**
 * The chance of exercise by any time, given it at each stop. Between an American's steps it is interpolated, and in the
 * step before a date extrapolated, since the date itself may take a lump.
 */
function distributionOf({ layout: { stops }, problem: { calendar } }: Setting, exercised: readonly number[]) {
  const times = [0, ...stops.map(({ time }) => time)];
  return (time: number) => {
    const at = time + SAME_DATE * calendar.end;
    if (at >= calendar.end) return exercised[stops.length];
    const k = findCell(times, at);
    if (calendar.exercises !== "always" || time < calendar.opens) return exercised[k];
    const isBeforeDate = stops[k].marked && k + 1 < stops.length;
    if (isBeforeDate && (k === 0 || stops[k - 1].marked)) return exercised[k];
    const rise = isBeforeDate ? exercised[k] - exercised[k - 1] : exercised[k + 1] - exercised[k];
    return exercised[k] + (rise * (time - times[k])) / stops[k].step;
  };
}

/** The price is in the problem's terms, and the chances are those of the flow's measure. */
export function march(setting: Setting): Fate<number> {
  const { problem, layout, flow } = setting;
  const { mesh: { size }, stops } = layout;
  const states = problem.second ? [firstState(problem, stops[0], problem.second.start)]
    : problem.waiting === undefined ? [1] : [0, 1];
  let chances: Chances = { rows: undefined, states, mass: new Float64Array(states.length * size) };
  flow.put(chances.mass.subarray(0, size), problem.start, 1);
  let spare: Float64Array = new Float64Array(0);
  const exercised = [0];
  let [price, life, alive] = [0, 0, 1];
  for (const [k, stop] of stops.entries()) {
    const nextFixing = problem.second?.wall && stops.find(({ share }, later) => later > k && share > 0);
    const rows = stop.share > 0 ? rowsAt(problem, layout, stop, chances.rows, nextFixing) : chances.rows;
    const length = (rows?.states ?? states).length * size;
    const mass = spare.length === length ? spare.fill(0) : new Float64Array(length);
    const next = { rows, states: rows?.states ?? states, mass };
    const crossing = new Crossing(setting, stop, chances, next);
    const fixing = fixingOf(problem, stop, stops[k + 1]?.step ?? 0);
    for (let i = 0; i < chances.states.length; i++) {
      const row = chances.mass.subarray(i * size, (i + 1) * size);
      if (chances.rows && row.every((amount) => Math.abs(amount) < NEGLIGIBLE)) continue;
      flow.step(row, stop.step);
      crossing.take(row, i, chances.states[i], fixing(chances.states[i]));
    }
    crossing.payDividend();
    const growth = Math.exp(-flow.motion.cumulant(0) * stop.time);
    price += crossing.paid;
    life += alive * stop.step;
    alive -= growth * (crossing.exercised + crossing.knockedOut);
    exercised.push(exercised[exercised.length - 1] + growth * crossing.exercised);
    [chances, spare] = [next, chances.mass];
  }
  return { price, life, chance: exercised[exercised.length - 1], by: distributionOf(setting, exercised) };
}
