/**
 * The tables that every put in a batch shares. Time is counted in lives, and B(τ) − B(0) is τ^0.45 times a polynomial
 * in τ^¼. That power lies between a boundary that leaves a root of the gain, as √τ, and one that leaves the strike, as
 * √(τ ln τ). Nothing in them depends on the put, so every interpolation weight is known beforehand.
 */
import { lagrangeWeight } from "../../../numerics/lagrange.js";
import { normalCdf, normalPdf } from "../../../numerics/normal.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";

export const SIZES = [3, 5, 8, 12, 18];
const LEAVING = 0.45;
/** The nodes are Chebyshev's, less this many steps' worth at expiry, where the boundary matters least. */
const SKIPPED = 2.5;

export interface Rung {
  /** The shares of the life that are left at its nodes. The last is 1. */
  readonly nodes: readonly number[];
  /** The points in each node's integral, and in a price's. */
  readonly order: number;
  readonly priceOrder: number;
  /**
   * For each node, τ, √τ and its points; then the weights that give each node from the rung below. A point is √s, 1/√s,
   * its weight, and the weights that give the boundary after the span s.
   */
  readonly equations: Float64Array;
  /** The points of a price's integral. */
  readonly prices: Float64Array;
}

function nodesOf(size: number): number[] {
  return Array.from({ length: size }, (_, i) => Math.sin((Math.PI / 2) * ((i + 1 + SKIPPED) / (size + SKIPPED))) ** 8);
}

function basis(nodes: readonly number[], left: number): number[] {
  const [z, ...at] = [left, ...nodes].map((time) => time ** 0.25);
  return nodes.map((node, i) => (left / node) ** LEAVING * lagrangeWeight(at, 0, at.length, i, z));
}

/** The span slows at both ends, where the integrand has roots. A `power` of 2 crowds it further at the start. */
function points(nodes: readonly number[], left: number, order: number, power: 1 | 2): number[] {
  const rule = gaussLegendre(order);
  return [...rule.nodes].flatMap((w, j) => {
    const slowed = (w * (3 - w * w)) / 2;
    const span = left * slowed ** (2 * power);
    const weight = (rule.weights[j] * 3 * power * span * (1 - w * w)) / slowed;
    return [Math.sqrt(span), 1 / Math.sqrt(span), weight, ...basis(nodes, left - span)];
  });
}

const rungs: Rung[] = [];

export function rungAt(level: number): Rung {
  if (rungs[level]) return rungs[level];
  const size = SIZES[level];
  const [nodes, below] = [size, SIZES[Math.max(level - 1, 0)]].map(nodesOf);
  const [order, priceOrder] = [size + Math.min(level + 1, 3), 3 * size + 2 * level];
  const equations = Float64Array.from([
    ...nodes.flatMap((left) => [left, Math.sqrt(left), ...points(nodes, left, order, 1)]),
    ...nodes.flatMap((left) => basis(below, left)),
  ]);
  const prices = Float64Array.from(points(nodes, 1, priceOrder, 2));
  return rungs[level] = { nodes, order, priceOrder, equations, prices };
}

let functions: Float64Array | undefined;

/** The tables that functions.part.as.ts reads. Beyond ±8 the normal law has no weight. */
export function functionTables(): Float64Array {
  const steps = () => Array.from({ length: 2049 }, (_, i) => i - 1024);
  return functions ??= Float64Array.from([
    ...steps().flatMap((i) => (Math.abs(i) === 1024 ? [Number(i > 0), 0] : [normalCdf(i / 128), normalPdf(i / 128)])),
    ...steps().map((i) => Math.exp(i / 32)),
  ]);
}
