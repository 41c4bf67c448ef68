/** An uneven axis. Its nodes are evenly spaced in a smooth, rising function that counts units of resolution. */
import { findRoot } from "../../../numerics/roots.js";

export type Units = (x: number) => number;

export interface Axis {
  readonly units: Units;
  /** The ends, and between them any points that must be nodes, rising. */
  readonly anchors: readonly number[];
  /** The cells between each anchor and the next, at fineness 1. */
  readonly cells: readonly number[];
}

/** One unit per `width` from `a` to `b`, and units that lengthen with the distance beyond. */
export function focus(a: number, b: number, width: number): Units {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  return (x) => {
    const nearest = Math.min(Math.max(x, low), high);
    return (nearest - low) / width + Math.asinh((x - nearest) / width);
  };
}

/** Cells that shrink like the square root of the distance from a singular point, within about `width` of it. */
export function cusp(at: number, width: number): Units {
  return (x) => Math.sign(x - at) * Math.asinh(Math.sqrt(Math.abs(x - at) / width));
}

export function blend(parts: readonly (readonly [weight: number, units: Units])[]): Units {
  return (x) => parts.reduce((sum, [weight, units]) => sum + weight * units(x), 0);
}

/** The x beyond `from` that lies `count` units from it. A negative count looks below. */
function advance(units: Units, from: number, count: number, guess: number): number {
  const target = units(from) + count;
  let reach = Math.sign(count) * guess;
  while ((units(from + reach) - target) * count < 0) reach *= 2;
  return findRoot((x) => units(x) - target, from, from + reach, 1e-13 * Math.abs(reach)) ?? from + reach;
}

/**
 * An axis through `fixed` that covers `low` to `high`. An end that is not fixed moves out to a whole number of units,
 * so that the inner nodes vary smoothly with the case.
 */
export function makeAxis(units: Units, low: number, high: number, fixed: readonly number[]): Axis {
  const anchors = [...fixed].sort((a, b) => a - b);
  const [first, last] = [anchors[0], anchors[anchors.length - 1]];
  if (low < first) anchors.unshift(advance(units, first, -Math.ceil(units(first) - units(low)), first - low));
  if (high > last) anchors.push(advance(units, last, Math.ceil(units(high) - units(last)), high - last));
  const cells = anchors.slice(1).map((anchor, i) => Math.max(Math.round(units(anchor) - units(anchors[i])), 1));
  return { units, anchors, cells };
}

export function cellCount({ cells }: Axis, fineness: number): number {
  return cells.reduce((sum, count) => sum + Math.ceil(count * fineness - 1e-9), 0);
}

export function nodesOf({ units, anchors, cells }: Axis, fineness: number): Float64Array {
  const nodes = [anchors[0]];
  cells.forEach((base, part) => {
    const count = Math.ceil(base * fineness - 1e-9);
    const end = anchors[part + 1];
    const step = (units(end) - units(anchors[part])) / count;
    for (let i = 1, guess = (end - anchors[part]) / count; i < count; i++) {
      const previous = nodes[nodes.length - 1];
      nodes.push(advance(units, previous, step, guess));
      guess = 1.2 * (nodes[nodes.length - 1] - previous) || guess;
    }
    nodes.push(end);
  });
  return Float64Array.from(nodes);
}
