/** Reads an edge of the exercise region from a solve, at any time and second state. */
import type { Reading } from "../../model/method.js";
import { SAME_DATE } from "../../model/schedule.js";
import { findCell, interpolateLocally } from "../../numerics/lagrange.js";
import type { Climb } from "../ladder.js";
import type { Edges } from "./layout.js";
import type { Marched } from "./march.js";
import { edgeLimit } from "./rules.js";

export type Side = "near" | "far";

/** The cubic through the nearest logs of levels, or a lower degree. NaN unless both neighbours have a level. */
function between(count: number, cell: number, x: number, node: (k: number) => number, level: (k: number) => number) {
  const known = [cell - 1, cell, cell + 1, cell + 2].filter((k) => k >= 0 && k < count)
    .map((k) => ({ k, value: Math.log(level(k)) })).filter(({ value }) => !Number.isNaN(value));
  if (known.filter(({ k }) => k === cell || k === cell + 1).length < 2) return NaN;
  const [nodes, values] = [known.map(({ k }) => node(k)), known.map(({ value }) => value)];
  return Math.exp(interpolateLocally(nodes, values, x, 4, 0, known.length - 1));
}

function atState(edges: Edges, side: Side, state: number, time?: number): number {
  const { rows, [side]: levels } = edges;
  if (!rows) return levels[0];
  if (!(state >= rows.range[0] && state <= rows.range[1])) return NaN;
  const index = rows.indexOf(state, time);
  if (Number.isInteger(index)) return levels[index];
  return between(levels.length, Math.floor(index), index, (k) => k, (k) => levels[k]);
}

/** The region on a date, if the time is one. */
function onDate({ onDates, spans }: Marched, time: number): Edges | undefined {
  const margin = SAME_DATE * spans[spans.length - 1].end;
  let [low, high] = [0, onDates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (onDates[middle].time < time - margin) low = middle + 1;
    else high = middle;
  }
  return onDates[low]?.time <= time + margin ? onDates[low] : undefined;
}

/** The level at an edge on a date, or NaN. */
export function datedEdge(rung: Marched, side: Side, time: number, state: number): number {
  const edges = onDate(rung, time);
  return edges ? atState(edges, side, state) : NaN;
}

/** Between steps, the level is interpolated in the root of the time to the next date. After the last, it is held. */
function withinSpan({ edges, end }: Marched["spans"][number], side: Side, time: number, state: number, asked = time) {
  const level = (k: number) => atState(edges[k], side, state, asked);
  const last = edges[edges.length - 1];
  if (time >= last.time) return level(edges.length - 1);
  if (time <= edges[0].time) return level(0);
  const root = (at: number) => -Math.sqrt(end - at);
  const cell = findCell(edges.map((each) => each.time), time);
  return between(edges.length, cell, root(time), (k) => root(edges[k].time), level);
}

/**
 * An American's edge. Within the third rung's last step before a date, the rungs cannot be compared. There it is the
 * parabola, in the root of the time left, to the limit of each rung's last edge.
 */
function approachingEdge(reached: Climb<Marched>, side: Side, time: number, state: number): Reading {
  const { rungs } = reached;
  const { spans, onDates } = rungs[0];
  const date = onDate(rungs[0], time);
  const index = Math.min(spans.findIndex((span) => span.end > time) >>> 0, spans.length - 1);
  const { edges, end } = spans[index];
  // At expiry the boundary is its limit from before.
  const isDated = date ? date !== onDates[onDates.length - 1] : time > end;
  if (isDated || edges.length === 0) return reached.read((rung) => datedEdge(rung, side, time, state), edgeLimit(4));

  const step = end - rungs[2].spans[index].edges.slice(-1)[0].time;
  const before = (years: number) => reached.read(
    (rung) => withinSpan(rung.spans[index], side, end - years, state, time),
    edgeLimit(years > 0 && years < 2 * step ? 3 : 4),
  );
  const left = Math.max(end - time, 0);
  if (left >= step) return before(left);
  const further = Math.min(4 * step, end - edges[0].time);
  const [limit, near, far] = [0, step, further].map(before);
  if (!(limit.value > 0 && near.value > 0 && far.value > 0 && further > step)) {
    const { value, error } = before(left);
    return { value, error: Math.max(error, Math.abs(value - withinSpan(spans[index], side, time, state))) };
  }
  const final = index === spans.length - 1 ? datedEdge(rungs[0], side, end, state) : NaN;
  const start = Math.abs(limit.value - final) <= 2 * limit.error ? final : limit.value;
  const [x, reach] = [Math.sqrt(left / step), Math.sqrt(further / step)];
  const slope = near.value - start;
  const bend = (x * (x - 1) * ((far.value - near.value) / (reach - 1) - slope)) / reach;
  return { value: start + x * slope + bend, error: (1 - x) * limit.error + x * near.error + 2 * Math.abs(bend) };
}

/** The instant before a fixing lies from one to this many times `SAME_DATE` of the life before it. */
const EVE = 4;

/** In the instant before a fixing the region can be wider than its limit, as it is under jumps. */
export function americanEdge(reached: Climb<Marched>, side: Side, time: number, state: number): Reading {
  const { spans, exercised } = reached.rungs[0];
  const margin = SAME_DATE * spans[spans.length - 1].end;
  const limit = approachingEdge(reached, side, time, state);
  const index = side === "near" ? spans.findIndex(({ end }) => end - time > margin && end - time < EVE * margin) : -1;
  if (!spans[index]?.eve) return limit;
  const instant = reached.read((rung) => atState(rung.spans[index].eve as Edges, side, state), edgeLimit(4));
  const beyond = (exercised === "above" ? 1 : -1) * (instant.value - limit.value);
  return Number.isNaN(instant.value) || beyond > limit.error ? limit : instant;
}
