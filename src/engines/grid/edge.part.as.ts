// AssemblyScript: places an edge of exercise between two nodes, after tridiagonal.part.as.ts has eliminated up to it.
// An edge that snapped to nodes would defeat extrapolation. Columns are addresses, and nodes are offsets in bytes.
import { gains, offsets } from "./tridiagonal.part.as";

/** The last edge's distance from its held node, in cells, and the held side's value continued to its exercised node. */
export let cells: f64;
export let continued: f64;

/**
 * Continues the parabola of smooth pasting, u ≈ G·(cells from the edge)², across the edge. The equation fixes G where u
 * and its slope vanish.
 * @param outer The row that stands for the node `held`: its own, unless it has none.
 * @param inner The same for the exercised node.
 */
export function placeEdge(backs: i32, fores: i32, rights: i32, held: i32, outer: i32, inner: i32, diagonal: f64): void {
  const fore = load<f64>(fores + outer);
  const both = load<f64>(backs + outer) + fore + 1e-300;
  const loss = -load<f64>(rights + outer);
  const there = max(-load<f64>(rights + inner), 0) / (load<f64>(backs + inner) + load<f64>(fores + inner) + 1e-300);
  const here = max(loss, 0) / both;
  const b = load<f64>(gains + held) * here;
  const c = load<f64>(offsets + held) + b;
  const theta = c > 0 ? min(max(c / (b + sqrt(max(b * b + (there - b) * c, 0))), 0), 1) : 0;
  const rest = 1 - theta;

  // A drift, and a change in G, add a cubic. It moves the edge and the values by amounts that swing as the edge passes
  // the nodes, so it is put back. Where a drift out of the region outruns diffusion, the lean is −1 and u is a line.
  const lean = min(max((2 * fore + 1e-300) / both - 1, -1), 1);
  cells = theta * (1 + lean * rest);
  continued = here * rest * rest;
  // A row that looks only upwind, or a step too short to diffuse over a cell, follows no polynomial.
  const trust = (1 - lean * lean) / (1 + (diagonal / both) * (diagonal / both));
  if (outer === inner || !(trust > 0)) return;
  const sharper = max(loss + diagonal * there * theta * theta, 0) / both;
  const cubic = (max(there - sharper, -there) - lean * (there + sharper)) / 3;
  continued += trust * rest * ((sharper - here) * rest - cubic * theta * (theta - rest));
}
