/**
 * Solves for the boundary at one resolution. Newton's method usually takes the whole life at once. Where it does not,
 * or where a band closes before the life is over, the horizon is lengthened by stages.
 */
import { findRoot } from "../../numerics/roots.js";
import { flatCost } from "./cost.js";
import { Curve } from "./curve.js";
import { converge } from "./newton.js";
import type { PremiumProblem } from "./problem.js";

const STAGES_TO_START = 40;
const STAGES_TO_REFINE = 6;
/** What a step from a nearby problem's boundary leaves is even in the change, so differences cancel most of it. */
const NEARBY_SLACK = 30;

/**
 * An edge of `known`, as a guess. Close to expiry the polynomial's ripples can exceed the little that the edge has
 * moved, so there it yields to a plainer curve. Beyond the horizon it keeps its last slope in √τ.
 */
function continued(known: Curve, edge: number, left: number): number {
  const { clock, problem, degree, values, interpolator: { nodes } } = known;
  if (left <= clock.horizon) {
    const z = clock.z(left);
    const cell = nodes.findIndex((node) => node > z) - 1;
    if (cell < 0 || cell > degree / 3) return known.field(edge, z);
    const before = values[edge * (degree + 1) + cell];
    const after = values[edge * (degree + 1) + cell + 1];
    if (cell === 0) {
      const share = (problem.guess(left, edge) - before) / (problem.guess(clock.left(nodes[1]), edge) - before);
      return before + (after - before) * (share > 0 && share < 1 ? share : z / nodes[1]);
    }
    const straight = before + ((after - before) * (z - nodes[cell])) / (nodes[cell + 1] - nodes[cell]);
    const curved = known.field(edge, z);
    return Math.abs(curved - straight) < 0.25 * problem.volatility * Math.sqrt(left) ? curved : straight;
  }
  const last = known.field(edge, 1);
  const slope = (last - known.field(edge, clock.z(0.98 ** 2 * clock.horizon))) / 0.02;
  return last + slope * (Math.sqrt(left / clock.horizon) - 1);
}

function firstGuess(problem: PremiumProblem, degree: number, horizon: number, known: Curve | undefined): Curve {
  const curve = new Curve(problem, degree, horizon);
  const { values, grid, clock, interpolator } = curve;
  const { edges, rebalancing, sign } = problem;
  for (let i = 0; i <= degree; i++) {
    const left = clock.left(interpolator.nodes[i]);
    for (let f = 0; f < edges.length; f++) {
      values[f * (degree + 1) + i] = i === 0 ? edges[f] : known ? continued(known, f, left) : problem.guess(left, f);
    }
    if (!grid || !rebalancing) continue;
    const coarse = i > 0 ? known?.grid : undefined;
    const costs = coarse && known?.costs(Math.min(known.clock.z(left), 1), new Float64Array(coarse.size));
    grid.depths.forEach((depth, k) => {
      const cost = costs ? coarse.at(depth, costs, 0) : flatCost(sign, rebalancing.law, values[i] + depth, 0);
      values[(1 + k) * (degree + 1) + i] = cost;
    });
  }
  return curve;
}

const width = (curve: Curve, z: number) => curve.field(1, z) - curve.field(0, z);

/** The years left at which a band would close, if it kept narrowing as it does at the horizon. */
function closingTime(curve: Curve): number {
  const narrowing = (width(curve, curve.clock.z(0.98 ** 2 * curve.clock.horizon)) - width(curve, 1)) / 0.02;
  return narrowing > 0 ? curve.clock.horizon * (1 + width(curve, 1) / narrowing) ** 2 : Infinity;
}

/**
 * The boundary of a problem very near that of `start`, at the same degree, usually by one Newton step. There is none
 * for a band, or where only one of the two leaves from the strike, since their errors then differ in kind.
 */
export function solveNearby(problem: PremiumProblem, start: Curve): Curve | undefined {
  const { degree, clock, interpolator, problem: old } = start;
  const [[edge, far], [oldEdge, oldFar]] = [problem.edges, old.edges];
  if ((far ?? oldFar) !== undefined || (edge === 0) !== (oldEdge === 0)) return undefined;
  const curve = firstGuess(problem, degree, problem.maturity, undefined);
  if (curve.fields !== start.fields) return undefined;
  // The rough guess is off by nearly as much as it was for `start`.
  for (let i = 1; i <= degree; i++) {
    curve.values[i] += start.values[i] - old.guess(clock.left(interpolator.nodes[i]), 0);
    for (let at = i + degree + 1; at < start.values.length; at += degree + 1) curve.values[at] = start.values[at];
  }
  return converge(curve, NEARBY_SLACK) ? curve : undefined;
}

/** @param coarser A solution at a lower degree, to start from. */
export function solveCurve(problem: PremiumProblem, degree: number, coarser: Curve | undefined): Curve | undefined {
  const { maturity } = problem;
  const band = problem.edges.length > 1;
  // The equations degenerate as a band closes, so the polynomials are extended over this last fraction of its life.
  const gap = 2 / degree ** 2;
  let known = coarser;
  let reached = 0;
  let horizon = coarser && coarser.end < maturity ? coarser.end / (1 + gap) : maturity;
  while (band && !coarser && problem.guess(2 * horizon, 0) >= problem.guess(2 * horizon, 1)) horizon /= 2;

  for (let stage = 0; stage < (coarser ? STAGES_TO_REFINE : STAGES_TO_START); stage++) {
    const curve = firstGuess(problem, degree, horizon, known);
    if (!converge(curve) || (band && !(width(curve, 1) > 0))) {
      if (coarser && !band) break;
      horizon = reached > 0 ? Math.sqrt(reached * horizon) : horizon / (coarser ? 1 + gap * 3 ** (stage + 1) : 8);
      if (horizon < reached * (1 + 0.1 * gap)) break;
      continue;
    }
    if (horizon === maturity) return curve;
    if (band) {
      const closes = findRoot((z) => width(curve, z), 1, curve.clock.z(horizon * (1 + 2 * gap)));
      if (closes !== undefined) return Object.assign(curve, { end: curve.clock.left(closes) });
    }
    const limit = band ? Math.max(closingTime(curve) / (1 + gap), horizon * (1 + 0.5 * gap)) : Infinity;
    const growth = reached > 0 ? Math.min((horizon / reached) ** 2, 4) : 2;
    [known, reached, horizon] = [curve, horizon, Math.min(maturity, limit, horizon * Math.max(growth, 1 + gap))];
  }
  return undefined;
}
