/** Reads the exercise region off the grid. Positions are in y, so the money lies below 0. */
import { normalCdf } from "../../../numerics/normal.js";
import { findRoot } from "../../../numerics/roots.js";
import type { Line } from "./line.js";
import { moneyness, type ClockProblem } from "./problem.js";

/** The run of exercised points nearest the strike. `far` is −∞ if it has no end. */
export interface Band {
  readonly near: number;
  readonly far: number;
}

const ROUNDING = 1e-14;

/** What waiting costs a year at y, before jumps: nobody exercises where it is not positive. */
function carry({ rate, dividend }: ClockProblem, y: number): number {
  return rate - dividend * Math.exp(y);
}

/** Beside an edge, value − payoff is a parabola whose vertex is the edge. `i` is exercised, and `i + out` is not. */
function edge({ x, payoff }: Line, values: Float64Array, i: number, out: number, room: number): number {
  if (room === 0) return x[i];
  const [h1, h2] = [x[i + out] - x[i], x[i + 2 * out] - x[i]];
  if (room === 1 || payoff[i + 2 * out] === 0) return x[i] + h1 / 4;
  const slope1 = (values[i + out] - payoff[i + out]) / h1;
  const bend = ((values[i + 2 * out] - payoff[i + 2 * out]) / h2 - slope1) / (h2 - h1);
  const cells = bend > 0 ? (1 - slope1 / (bend * h1)) / 2 : 0;
  return x[i] + h1 * Math.max(-1, Math.min(cells, 1));
}

/** The yearly rate of jumps from x across the barrier. */
function crossingRate({ jumps, direction }: ClockProblem, x: number): number {
  return jumps.rate * normalCdf(-(x + direction * jumps.mean) / Math.max(jumps.sd, 1e-12));
}

/** @param fatal Whether a jump across the barrier voids the option, a risk that adds to the cost of waiting. */
export function findBand(line: Line, values: Float64Array, from: number, to: number, fatal = false): Band | undefined {
  const { x, payoff, problem } = line;
  const inwards = -problem.direction;
  const [start, end] = inwards > 0 ? [from, to] : [to, from];
  const exercised = (i: number) => payoff[i] > 0 && values[i] <= payoff[i] + ROUNDING
    && problem.rate - problem.dividend * (1 - payoff[i]) + (fatal ? crossingRate(problem, x[i]) : 0) > 0;
  let near = start;
  while (near !== end + inwards && !exercised(near)) near += inwards;
  if (near === end + inwards) return undefined;
  let far = near;
  while (far !== end && exercised(far + inwards)) far += inwards;
  return {
    near: moneyness(problem, edge(line, values, near, -inwards, Math.abs(near - start))),
    far: far === 1 || far === line.last
      ? -Infinity : moneyness(problem, edge(line, values, far, inwards, Math.abs(end - far))),
  };
}

/**
 * The band of a one-touch knock-out. Its holder always exercises on the barrier if that is in the money, which is an
 * edge only if the spot gets there by moving into the money.
 */
export function findTouchBand(line: Line, values: Float64Array): Band | undefined {
  const { x, barrier, last, payoff, problem } = line;
  const band = findBand(line, values, barrier + 1, last, problem.jumps.rate > 0);
  const [wall, beside] = [moneyness(problem, 0), moneyness(problem, x[barrier + 1])];
  if (problem.direction < 0) return band?.near === beside ? { near: wall, far: band.far } : band;
  if (!band) return payoff[barrier] > 0 ? { near: wall, far: -Infinity } : undefined;
  return band.far === beside ? { near: band.near, far: -Infinity } : band;
}

/** The band an instant before expiry: where the carry exceeds what a jump out of the money would save. */
export function bandAtExpiry({ x, problem }: Line): Band | undefined {
  const { rate, mean, sd } = problem.jumps;
  const gain = (y: number) => {
    const d = (y + mean) / Math.max(sd, 1e-12);
    return carry(problem, y) - rate * (Math.exp(y + mean + sd ** 2 / 2) * normalCdf(d + sd) - normalCdf(d));
  };
  const probes = [0, ...Array.from(x, (at) => moneyness(problem, at)).filter((y) => y < 0).sort((a, b) => b - a)];
  const inside = probes.find((y) => gain(y) > 0);
  if (inside === undefined) return undefined;
  return { near: findRoot(gain, inside, 0) ?? 0, far: findRoot(gain, probes[probes.length - 1], inside) ?? -Infinity };
}

/** The band at `time` into a stretch, from one per graded step. */
export function bandBetween(bands: readonly (Band | undefined)[], time: number, length: number): Band | undefined {
  const at = (bands.length - 1) * Math.sqrt(Math.max(0, Math.min(time / length, 1)));
  const [before, after, part] = [bands[Math.floor(at)], bands[Math.ceil(at)], at % 1];
  const nearest = part < 0.5 ? before : after;
  if (!before || !after || !nearest) return nearest;
  const mix = (a: number, b: number, fallback: number) => (Number.isFinite(a + b) ? a + part * (b - a) : fallback);
  return { near: mix(before.near, after.near, nearest.near), far: mix(before.far, after.far, nearest.far) };
}
