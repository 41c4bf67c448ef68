/**
 * The price today, and its slopes. The excess over the payoff vanishes quadratically at the edge and is zero beyond, so
 * planes that put the edge a little apart can all agree on zero. Its root, continued through the edge as a straight
 * line, is smooth and moves with the edge. So the root is what is extrapolated, and the edge's error joins the price's.
 */
import { growthRate } from "../../../model/law.js";
import type { Reading, Slopes } from "../../../model/method.js";
import { secondOrder, type Climb } from "../../ladder.js";
import { neighbour } from "../stencil.js";
import type { Marched } from "./march.js";
import { payoffAt, type PlaneProblem } from "./problem.js";

/** The share of the spot, or of a greater price, that the grid's ends may cost. */
const TRUNCATION = 1e-7;

/** The root's slope at the edge converges at only first order. */
const EDGE_SLOPE_RULE = secondOrder({ back: 1, weights: [2.5, 1.2, 1] });

/** The root at the three nodes about the spot, continued through the edge at the steepness of the plane `like`. */
function rootsOf({ z, excess, contact }: Marched, like: Marched): Float64Array {
  const steepness = (like.contact ?? contact)?.steepness ?? 0;
  return excess.map((found, i) => {
    if (found === 0 && contact) return -steepness * Math.abs(z[i] - contact.touch);
    return Math.sign(found) * Math.sqrt(Math.abs(found));
  });
}

const readRoot = (reached: Climb<Marched>) => reached.read((plane) => rootsOf(plane, reached.rungs[0])[1]);

const squared = (root: number) => Math.max(root, 0) ** 2;

export function priceOf(problem: PlaneProblem, reached: Climb<Marched>): Reading {
  const { spot } = problem;
  const root = readRoot(reached);
  const value = (problem.american ? payoffAt(problem, problem.average) : 0) + spot * squared(root.value);
  const error = spot * (squared(root.value + root.error) - squared(root.value));
  return { value, error: error + TRUNCATION * Math.max(value, spot) };
}

/** With no time elapsed each row is a fresh claim at its own spot, unless it is exercised or the knock-out gets in. */
function rowsAreClaims(problem: PlaneProblem, { rungs }: Climb<Marched>): boolean {
  const { spot, elapsed, american, knockOut } = problem;
  const reach = Math.max(...rungs.flatMap(({ z }) => [...z.map(Math.abs)]));
  const nearLevel = knockOut && Math.abs(Math.log(knockOut.level / spot)) < 2 * reach;
  const mayStop = american && payoffAt(problem, spot) > 0 && rungs.some(({ excess }) => Math.min(...excess) <= 0);
  return elapsed > 0 || !(nearLevel || mayStop);
}

/** θ = rV − νSΔ − ½σ²S²Γ − λ·E[V(after a jump) − V], where the option is held. */
function thetaOf(problem: PlaneProblem, reached: Climb<Marched>, delta: Reading, gamma: Reading): Reading {
  const { spot, rate, volatility, law } = problem;
  const terms = [
    [rate, priceOf(problem, reached)],
    [-growthRate(problem) * spot, delta],
    [-((volatility * spot) ** 2) / 2, gamma],
    [-law.rate * spot, reached.read(({ jumped, excess }) => jumped - excess[1])],
  ] as const;
  return {
    value: terms.reduce((sum, [factor, { value }]) => sum + factor * value, 0),
    error: terms.reduce((sum, [factor, { error }]) => sum + Math.abs(factor) * error, 0),
  };
}

export function slopesOf(problem: PlaneProblem, reached: Climb<Marched>): Slopes {
  if (!rowsAreClaims(problem, reached)) return {};
  const root = readRoot(reached);
  const isBeside = reached.rungs.some(({ contact, excess }) => contact && excess.includes(0));
  const derivative = (order: "drift" | "diffusion") => reached.read((plane) => {
    const [[back, , ahead], [below, here, above]] = [plane.z, rootsOf(plane, plane)];
    return neighbour(back, ahead)[order] * (below - here) + neighbour(ahead, back)[order] * (above - here);
  }, isBeside && order === "drift" ? EDGE_SLOPE_RULE : undefined);
  const [first, second] = [derivative("drift"), derivative("diffusion")];
  /** A function of the root and its derivatives, and the most that their errors can move it. */
  const propagate = (slope: (u: number, u1: number, u2: number) => number): Reading => {
    const at = (u: number, u1: number, u2: number) => (u > 0 ? slope(u, u1, u2) : 0);
    const value = at(root.value, first.value, second.value);
    const ends = ({ value: middle, error }: Reading) => [middle - error, middle + error];
    const corners = ends(root).flatMap((u) => ends(first).flatMap((u1) => ends(second).map((u2) => at(u, u1, u2))));
    return { value, error: Math.max(...corners.map((corner) => Math.abs(corner - value))) };
  };
  const delta = propagate((u, u1) => 2 * u * u1);
  const gamma = propagate((u, u1, u2) => (2 * (u1 * u1 + u * u2)) / problem.spot);
  return problem.law.rate > 0 ? { delta, gamma, theta: thetaOf(problem, reached, delta, gamma) } : { delta, gamma };
}
