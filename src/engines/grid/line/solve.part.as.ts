// AssemblyScript: solves an assembled step for u ≥ 0, and places the edges of exercise between nodes.
import { cells, continued, placeEdge } from "../edge.part.as";
import * as tridiagonal from "../tridiagonal.part.as";
import { Column } from "./columns";
import { end, get, set, stride } from "./memory.part.as";

/** The outer edges of the exercise region after the last step, as fractional node indices, or NaN. */
export let nearEdge: f64;
export let farEdge: f64;
/** The count of the edges between those two, which are in the column GapEdges. */
export let gapEdges: i32;

/** Gives the assembled rows `from` up to `to` the values in the column Pinned. */
export function pin(from: i32, to: i32, diagonal: f64, exercised: bool): void {
  for (let i = from << 3; i < to << 3; i += 8) {
    set(Column.Lower, i, 0);
    set(Column.Upper, i, 0);
    set(Column.Right, i, diagonal * get(Column.Pinned, i));
    set(Column.Waiting, i, exercised ? -1 : 1);
  }
}

/**
 * Eliminates from one end. If `stops`, it ends at the first node that is exercised.
 * @param offset The value behind `from`.
 */
function eliminate(from: i32, to: i32, diagonal: f64, stops: bool, offset: f64 = 0): i32 {
  const behind = (to > from ? Column.Lower : Column.Upper) * stride;
  const ahead = (to > from ? Column.Upper : Column.Lower) * stride;
  const waiting = stops ? Column.Waiting * stride : -1;
  return tridiagonal.eliminate(behind, ahead, Column.Right * stride, waiting, from, to, diagonal, offset, 0);
}

function substitute(from: i32, to: i32, step: i32, value: f64): void {
  tridiagonal.substitute(Column.Value * stride, from, to, step, value);
}

/** Places the edge between the exercised node i and the held one before it, then solves back to `stop`. */
function settle(i: i32, step: i32, stop: i32, diagonal: f64): f64 {
  const j = i - step;
  const behind = (step > 0 ? Column.Lower : Column.Upper) * stride;
  const ahead = (step > 0 ? Column.Upper : Column.Lower) * stride;
  const isPinned = get(Column.Lower, i) + get(Column.Upper, i) === 0;
  placeEdge(behind, ahead, Column.Right * stride, j, j, isPinned ? j : i, diagonal);
  const value = max(get(Column.Offset, j) + get(Column.Gain, j) * continued, 0);
  set(Column.Value, j, value);
  substitute(j - step, stop, -step, value);
  return (f64(j) + cells * f64(step)) / 8;
}

/** Grows a held run about each node where waiting a step gains, and marks it so that no sweep stops in it. */
function markGaps(near: i32, far: i32, diagonal: f64): bool {
  let found = false;
  for (let i = near; i <= far; i += 8) {
    if (get(Column.Right, i) <= 0 && get(Column.Waiting, i) < 0) continue;
    found = true;
    let low = i - 8;
    for (let length = 0; i - low > length;) {
      length = i - low;
      i = eliminate(low + 8, end, diagonal, true);
      for (let j = low + 8; j < i; j += 8) set(Column.Waiting, j, 1);
      low = eliminate(i - 8, -8, diagonal, true);
      for (let j = low + 8; j < i; j += 8) set(Column.Waiting, j, 1);
    }
  }
  return found;
}

function solveGaps(near: i32, far: i32, diagonal: f64): void {
  for (let low = near; low < far; low += 8) {
    if (get(Column.Waiting, low + 8) < 0) continue;
    const high = eliminate(low + 8, end, diagonal, true);
    set(Column.GapEdges, (gapEdges + 1) << 3, settle(high, 8, high - 16, diagonal));
    eliminate(high - 8, low, diagonal, false, continued);
    set(Column.GapEdges, gapEdges << 3, settle(low, -8, high, diagonal));
    gapEdges += 2;
    low = high - 8;
  }
}

/** A sweep from each end finds the outer edges. Unless it `mayHaveGaps`, all between them is exercised. */
export function solve(diagonal: f64, american: bool, mayHaveGaps: bool): void {
  nearEdge = farEdge = NaN;
  gapEdges = 0;
  let near = eliminate(0, end, diagonal, american);
  if (near < end) {
    let far = eliminate(end - 8, near - 8, diagonal, true);
    const hasGaps = mayHaveGaps && markGaps(near, far, diagonal);
    if (hasGaps) {
      near = eliminate(0, end, diagonal, true);
      far = near < end ? eliminate(end - 8, near - 8, diagonal, true) : -8;
    }
    if (far >= near) {
      nearEdge = settle(near, 8, -8, diagonal);
      memory.fill(Column.Value * stride + near, 0, far + 8 - near);
      if (far < end - 8) farEdge = settle(far, -8, end, diagonal);
      if (hasGaps) solveGaps(near, far, diagonal);
      return;
    }
    eliminate(0, end, diagonal, false);
  }
  substitute(end - 8, -8, -8, 0);
}
