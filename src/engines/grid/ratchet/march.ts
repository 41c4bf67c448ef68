/**
 * Solves a ratchet on one grid. The lines at the grid's heights are marched together, from the highest down, which
 * gives the value on the wall at every height and time. Given that, a line at any other height is a problem by itself.
 */
import { interpolateLocally } from "../../../numerics/lagrange.js";
import { edgeAt } from "../edge.js";
import { rowSum } from "../jump-sums.js";
import { paste, type Pasting } from "../line/pasting.js";
import { startOf } from "../line/problem.js";
import { locate, timeValueAt, type TimeValue } from "../line/time-value.js";
import { nodesOf } from "../mesh.js";
import type { Layout } from "./layout.js";
import { Lines, rowAt } from "./lines.js";
import { expiryEdge, heightOf, lineOf, payoffSlope, type RatchetProblem } from "./problem.js";

/** u on the wall at some heights: at expiry, and after each step. */
export interface Walls {
  readonly heights: Float64Array;
  readonly values: readonly Float64Array[];
}

export interface Marched {
  readonly walls: Walls;
  /** Of the case, now. */
  readonly timeValue: TimeValue;
  /** The case's own edge in z, at expiry and after each step: NaN where there is none. */
  readonly near: Float64Array;
  /** The edge in z at a height and a position of the time map, or NaN. */
  edge(y: number, position: number): number;
  readonly steps: number;
  readonly points: number;
}

/** The weights of u at a height and the next two, in its derivative there. The highest line has none. */
function upwardSlope(heights: Float64Array, j: number): [number, number, number] {
  const [a, b] = [heights[j + 1] - heights[j], heights[j + 2] - heights[j]];
  if (Number.isNaN(b)) return Number.isNaN(a) ? [0, 0, 0] : [-1 / a, 1 / a, 0];
  return [-(a + b) / (a * b), b / (a * (b - a)), -a / (b * (b - a))];
}

/** u on the wall, at expiry and after each step. There the value does not change as the record moves past the spot. */
function marchWall(lines: Lines): Float64Array[] {
  const { problem, grid, heights, steps } = lines;
  const all = Array.from(heights, lines.begin());
  const slopes = Array.from(heights, (_, j) => upwardSlope(heights, j));
  const walls = [new Float64Array(heights.length + 2)];
  for (let count = 1; count <= steps; count++) {
    const before = walls[Math.max(count - 2, 0)];
    const guess = walls[count - 1].map((value, j) => 2 * value - before[j]);
    const wall = (walls[count] = new Float64Array(heights.length + 2));
    for (let j = heights.length - 1; j >= 0; j--) {
      const [own, next, second] = slopes[j];
      const beta = -own - (problem.direction > 0 ? 1 : 0);
      const gamma = next * wall[j + 1] + second * wall[j + 2] + payoffSlope(problem, heights[j]);
      all[j].step(count, guess, { beta, gamma });
      wall[j] = all[j].u[grid.kink];
    }
  }
  return walls;
}

function marchLine(lines: Lines, walls: readonly Float64Array[], y: number) {
  const { problem, grid, heights, steps } = lines;
  const { u, step } = lines.begin()(y);
  const row = rowAt(heights, y);
  const near = new Float64Array(steps + 1).fill(NaN);
  let pasting: Pasting | undefined;
  if (y > 0) near[0] = expiryEdge(problem, y);
  for (let count = 1; count <= steps; count++) {
    const index = step(count, walls[count], Math.max(rowSum(row, walls[count]), 0));
    pasting = Number.isNaN(index) ? undefined : paste(u, index, 1, grid.kink);
    if (pasting) near[count] = Math.max(locate(grid.z, pasting.index), 0);
  }
  return { u, near, pasting };
}

/** The wall's values at another number of steps. */
function retimed({ heights, values }: Walls, steps: number): Float64Array[] {
  const histories = Array.from(heights, (_, j) => values.map((wall) => wall[j]));
  return Array.from({ length: steps + 1 }, (_, count) => (
    values[0].map((__, j) => (j < heights.length ? edgeAt(histories[j], count / steps) : 0))
  ));
}

const AROUND = [-1, 0, 1, 2];

/** @param known The wall from a coarser grid. The edges need a finer grid than the wall does, and cost far less. */
export function march(
  problem: RatchetProblem, layout: Layout, fineness: number, steps: number, known?: Walls,
): Marched {
  const z = nodesOf(layout.depth, fineness);
  const grid = { z, kink: z.indexOf(0), walled: false, fineness };
  const heights = known?.heights ?? nodesOf(layout.height, fineness);
  const lines = new Lines(problem, grid, heights, steps);
  const walls = known ? retimed(known, steps) : marchWall(lines);
  const height = heightOf(problem, problem.record);
  const own = marchLine(lines, walls, height);

  // The edge is smooth in ln y. It is read between lines at even steps of that, each solved when first needed.
  const centre = height > 0 ? height : 1;
  const solved = new Map(height > 0 ? [[0, own.near]] : []);
  const edgeOf = (k: number, position: number) => {
    const near = solved.get(k) ?? marchLine(lines, walls, centre * Math.exp(k / fineness)).near;
    solved.set(k, near);
    return edgeAt(near, position);
  };
  const edge = (y: number, position: number) => {
    if (!(y > 0)) return NaN;
    if (position === 0) return expiryEdge(problem, y);
    const index = fineness * Math.log(y / centre);
    const k = Math.floor(index);
    return k === index ? edgeOf(k, position)
      : interpolateLocally(AROUND, AROUND.map((offset) => edgeOf(k + offset, position)), index - k, 4, 0, 3);
  };
  // On the wall itself, the nodes to read are those inside.
  const timeValue = timeValueAt(grid, own.u, Math.max(startOf(lineOf(problem)), Number.MIN_VALUE), own.pasting);
  return { walls: { heights, values: walls }, timeValue, near: own.near, edge, steps, points: z.length };
}
