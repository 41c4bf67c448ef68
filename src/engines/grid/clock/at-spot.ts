/** The value at the spot, and its derivatives, from the nodes that are held. */
import type { Reading } from "../../../model/method.js";
import { polynomialSlopes } from "../../../numerics/differences.js";
import { findCell, interpolateLocally, stencilStart } from "../../../numerics/lagrange.js";
import type { Climb, Rule } from "../../ladder.js";
import type { Line } from "./line.js";
import { moneyness } from "./problem.js";
import type { Stepper } from "./stepper.js";

const ORDER = 6;
/** An edge is beside the spot if it is within this many cells. */
const BESIDE = 2;
/** What the ends of the axis, and rounding, may cost on every grid alike. */
const LEAST_ERROR = 1e-10;

/** A function of y and its first two derivatives, or the weights on them. */
export type Jet = readonly [number, number, number];

/** One grid's view. */
export interface AtSpot {
  /** The payoff, if exercise is possible and pays, and otherwise 0. */
  readonly base: Jet;
  /** The value less `base`. It is continued smoothly a little way into an exercise region, and is NaN deeper in. */
  readonly excess: Jet;
  /** The distance to an edge that is beside the spot, negative from inside its region, or NaN. */
  readonly clearance: number;
}

/** @param values On the nodes `from`..`to`, from the stepper's last step. */
export function atSpot(line: Line, stepper: Stepper, values: Float64Array, from: number, to: number): AtSpot {
  const { x, payoff, problem } = line;
  const { spot, direction } = problem;
  const y = moneyness(problem, spot);
  const pays = stepper.waiting !== undefined && y < 0;
  const base: Jet = pays ? [-Math.expm1(y), -Math.exp(y), -Math.exp(y)] : [0, 0, 0];
  const edges = stepper.edges.map((edge) => (
    { ...edge, clearance: (spot - stepper.locate(edge)) * (edge.held - edge.exercised) }
  )).sort((a, b) => Math.abs(a.clearance) - Math.abs(b.clearance));
  const cell = findCell(x, spot);
  // A region that only meets the end of the run has no held side there.
  const nearest = edges.find(({ held, cells }) => (cells > 0 ? held >= from && held <= to : held > from && held < to));
  const beside = nearest && Math.abs(nearest.clearance) < BESIDE * (x[cell + 1] - x[cell]);
  const clearance = beside ? nearest.clearance : NaN;
  if (!beside && edges[0]?.clearance <= 0 && pays) return { base, excess: [NaN, NaN, NaN], clearance };

  // The stencil ends one node past an edge, where the parabola of smooth pasting is continued.
  const inside = beside ? (nearest.held + nearest.exercised) / 2 : cell + 0.5;
  const ends = edges.filter(({ held, exercised }) => (inside - exercised) * (held - exercised) > 0);
  const first = Math.max(from, ...ends.map(({ held, exercised }) => (held > exercised ? exercised : from)));
  const last = Math.min(to, ...ends.map(({ held, exercised }) => (held < exercised ? exercised : to)));
  const size = Math.min(ORDER, last - first + 1);
  const start = stencilStart(cell, size, first, last);
  const nodes = x.subarray(start, start + size);
  const smooth = Array.from(nodes, (at, k) => {
    const end = ends.find(({ exercised }) => exercised === start + k);
    const value = end ? end.continued : values[start + k];
    return stepper.waiting ? value + (payoff[start + k] + (pays ? Math.expm1(moneyness(problem, at)) : 0)) : value;
  });
  const offsets = Array.from(nodes, (at) => at - spot);
  const value = interpolateLocally(offsets, smooth, 0, size, 0, size - 1);
  const [slope, bend] = polynomialSlopes(offsets, smooth);
  return { base, excess: [value, direction * slope, bend], clearance };
}

const dot = (a: Jet, b: Jet) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/**
 * A weighted sum of the value and its derivatives. Which side of an edge the spot is on is itself read from the ladder,
 * and if that is in doubt the error spans both.
 */
export function readSpot<R>(climb: Climb<R>, view: (rung: R) => AtSpot, weights: Jet, edgeRule: Rule): Reading {
  const finest = view(climb.rungs[0]);
  const base = dot(finest.base, weights);
  if (Number.isNaN(finest.excess[0])) return { value: base, error: 0 };
  const read = (quantity: (at: AtSpot) => number, rule?: Rule) => {
    const { value, error } = climb.read((rung) => quantity(view(rung)), rule);
    return { value, error: Number.isNaN(error) ? Math.abs(value) : error };
  };
  const clearance = read((at) => at.clearance, edgeRule);
  const isRough = !Number.isNaN(clearance.value) && (weights[1] !== 0 || weights[2] !== 0);
  const held = read((at) => dot(at.excess, weights), isRough ? edgeRule : undefined);
  if (!(clearance.value < 0)) {
    const doubt = clearance.error > clearance.value ? Math.abs(held.value) : 0;
    return { value: base + held.value, error: Math.max(held.error, doubt, LEAST_ERROR) };
  }
  // The spot is exercised, unless the edge is out by more than its distance. It is then held by at most `reach`.
  const reach = clearance.value + clearance.error;
  const bend = read((at) => at.excess[2], edgeRule);
  const most = [reach ** 2 / 2, reach, 1].reduce((sum, term, k) => sum + Math.abs(term * weights[k]), 0);
  return { value: base, error: reach > 0 ? most * (Math.abs(bend.value) + bend.error) : 0 };
}
