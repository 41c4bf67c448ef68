/** The edges of the exercise region over time, with their errors, from a climb of grids. */
import type { Reading } from "../../../model/method.js";
import { BOUNDARY_PROBES, LEAST_LEVEL, secondOrder, worst, type Climb } from "../../ladder.js";
import { edgeAt } from "../edge.js";
import type { Marched } from "./march.js";
import { knockOutOf, timeOf, type ObstacleProblem } from "./problem.js";
import { caution } from "./readings.js";
import { refine, type EdgeTest } from "./refine.js";

export type Which = "near" | "far";
const BOTH: readonly Which[] = ["near", "far"];

/** An edge in z against the years left, and its error: NaN where there is no edge, or no estimate. */
export type Edges = Record<keyof Reading, (which: Which, yearsLeft: number) => number>;

const EDGE_RULE = secondOrder({ back: 1, weights: [1, 0.5, 0] });

/** An edge's error swings as it passes nodes, so it is also read this many of the finest steps to either side. */
const SWING = 3;

/**
 * An edge in z at a position of the time map, and its error.
 * @param room The distance from `position` to the nearest at which the edge is singular, as it is at expiry.
 */
export function readEdge<Rung extends { readonly steps: number }>(
  reached: Climb<Rung>, edge: (rung: Rung, position: number) => number, position: number, room = position,
): Reading {
  const read = (at: number) => reached.read((rung) => edge(rung, at), EDGE_RULE);
  const offset = Math.min(SWING / reached.rungs[0].steps, room / 8);
  const { value, error } = read(position);
  const swing = worst([position - offset, Math.min(position + offset, 1)].map((at) => read(at).error));
  return { value, error: (reached.level === undefined ? 2 : 1) * Math.max(error, swing) + 1e-12 };
}

export function edgesOf(problem: ObstacleProblem, reached: Climb<Marched>): Edges {
  const [time, end] = [timeOf(problem), knockOutOf(problem)];
  const edge = (which: Which) => (rung: Marched, position: number) => edgeAt(rung[which], position);
  return {
    value(which, left) {
      const position = time.position(left);
      if (Number.isNaN(edgeAt(reached.rungs[0][which], position))) return NaN;
      const z = Math.max(reached.read((rung) => edge(which)(rung, position), EDGE_RULE).value, 0);
      return end && end.side * (z - end.at) > 0 ? end.at : z;
    },
    error(which, left) {
      const position = time.position(left);
      const room = Math.min(position, problem.reversion?.elapsed === 0 ? 1 - position : 1);
      return caution(problem) * readEdge(reached, edge(which), position, room).error;
    },
  };
}

/** The greatest error at the times that a boundary is held to, each times `weight` of its edge. */
export function worstError(
  edges: Edges, life: readonly number[], weight: (z: number) => number = () => 1, among = BOTH,
): number {
  return worst(among.flatMap((which) => life.map((left) => {
    const z = edges.value(which, left);
    return Number.isNaN(z) ? 0 : weight(z) * edges.error(which, left);
  })));
}

export const probesOf = ({ maturity }: ObstacleProblem) => BOUNDARY_PROBES.map((share) => (1 - share) * maturity);

/** The end of a life spans too few steps to place the boundary. Shorter problems divide it by these in turn. */
const ZOOMS = [400, 50, 50];

/** Near expiry the edges come from a shorter problem, solved when first asked for, and refined if there is a `test`. */
export function zoomed(
  problem: ObstacleProblem, edges: Edges, test?: (short: ObstacleProblem) => EdgeTest, zooms = ZOOMS,
): Edges {
  const { maturity, reversion } = problem;
  const last = maturity / (zooms[0] ?? Infinity);
  let closer: Edges | undefined;
  const at = (left: number) => {
    if (left === 0 || left >= last) return edges;
    if (closer) return closer;
    const aged = reversion && { ...reversion, elapsed: reversion.elapsed + maturity - last };
    const barrier = knockOutOf(problem);
    const start = barrier && barrier.side * barrier.at < 0 ? Math.exp(problem.slope * barrier.at) : 1;
    const short = { ...problem, start, maturity: last, reversion: aged, barrier };
    const { reached } = refine(short, { tolerance: Infinity, level: test ? undefined : LEAST_LEVEL }, test?.(short));
    return (closer = zoomed(short, edgesOf(short, reached), test, zooms.slice(1)));
  };
  return { value: (which, left) => at(left).value(which, left), error: (which, left) => at(left).error(which, left) };
}
