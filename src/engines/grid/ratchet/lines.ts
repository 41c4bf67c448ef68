/** Steps a ratchet's lines with the line engine's kernel. They differ only in their source and at their wall. */
import { findCell, lagrangeWeight, stencilStart } from "../../../numerics/lagrange.js";
import { Column } from "../line/columns.js";
import type { Grid } from "../line/grid.js";
import { ratioGrowth, type ObstacleProblem } from "../line/problem.js";
import { makeStepper } from "../line/stepper.js";
import { stepWeight, timeMap } from "../time-steps.js";
import { jumpGain, lineOf, payoffAt, payoffSlope, type RatchetProblem } from "./problem.js";

/** At the wall u is given, or else u_z = β·u − γ. */
export type Wall = number | { readonly beta: number; readonly gamma: number };

/** Reads the wall's values, which are known at `heights`, at one y. */
export function rowAt(heights: Float64Array, y: number) {
  const last = heights.length - 1;
  const size = Math.min(4, last + 1);
  const first = stencilStart(findCell(heights, y), size, 0, last);
  const at = Math.min(y, heights[last]);
  const weights = Array.from({ length: size }, (_, k) => lagrangeWeight(heights, first, size, first + k, at));
  return { first, weights };
}

/**
 * The generator at the wall is A·(u₁ − u₀) − B·u_z. The weights are exact on the layer e^{−drift·z/diffusion}, so
 * they hold however thin that is.
 */
function wallWeights(diffusion: number, drift: number, cell: number): [number, number] {
  const peclet = (drift * cell) / diffusion;
  if (Math.abs(peclet) < 1e-4) {
    return [(2 * diffusion) / cell ** 2 + (2 * drift) / (3 * cell), (2 * diffusion) / cell - drift / 3];
  }
  if (!(Math.abs(peclet) < 700)) return [Math.max(drift, 0) / cell, Math.max(-drift, 0)];
  const bend = Math.expm1(-peclet) + peclet;
  return [(drift * peclet) / (cell * bend), (-drift * Math.expm1(-peclet)) / bend];
}

/** Sets u where jumps land past the wall. Each reads four of the wall's values, and grows from its `last` by `rise`. */
function land(
  value: Float64Array, previous: Float64Array, rise: Float64Array, firsts: Int32Array, shares: Float64Array,
  wall: Float64Array, last: number,
): void {
  for (let i = 0; i < rise.length; i++) {
    const j = firsts[i], k = 4 * i;
    const read = shares[k] * wall[j] + shares[k + 1] * wall[j + 1]
      + shares[k + 2] * wall[j + 2] + shares[k + 3] * wall[j + 3];
    value[i] = previous[i] = last + rise[i] * (read - last);
  }
}

function addGains(source: Float64Array, gains: Float64Array, from: number, scale: number): void {
  for (let i = 0; i < gains.length; i++) source[from + i] += scale * gains[i];
}

export class Lines {
  private readonly line: ObstacleProblem;
  /** From the wall on, and none without jumps. */
  private readonly gains: Float64Array;
  private readonly wall: [number, number];

  constructor(
    readonly problem: RatchetProblem, readonly grid: Grid, readonly heights: Float64Array, readonly steps: number,
  ) {
    const { z, kink } = grid;
    const line = (this.line = lineOf(problem));
    const D = problem.volatility ** 2 / 2;
    this.gains = z.slice(problem.law.rate > 0 ? kink : z.length).map((node) => jumpGain(problem, node));
    this.wall = wallWeights(D, line.slope * (ratioGrowth(line) - D), z[kink + 1]);
  }

  /**
   * Takes the kernel, until another march does. `line(y)` starts a line at expiry. Its `step` needs the wall's values
   * at every height, as `guess`, and returns the edge as a fractional node index.
   */
  begin() {
    const { problem, line, grid, heights, steps, gains, wall: [A, B] } = this;
    const { z, kink } = grid;
    const stepper = makeStepper(line, grid, false);
    // The rows up to the wall are replaced, so none of them may look upwind.
    for (const name of [Column.Below, Column.Above]) stepper.column(name).fill(1, 0, kink + 1);
    for (const name of [Column.BelowDrift, Column.AboveDrift]) stepper.column(name).fill(0, 0, kink + 1);
    const [source, value, previous, lower, upper, waiting, right] = [
      Column.Source, Column.Value, Column.Previous, Column.Lower, Column.Upper, Column.Waiting, Column.Right,
    ].map((name) => stepper.column(name));
    const both = stepper.column(Column.Value, 2);
    const time = timeMap(problem.maturity);
    // A maximum's unit grows with it. On the wall's last value that growth is integrated exactly, as a source.
    const grows = problem.direction > 0 ? 1 : 0;
    const rise = z.slice(0, line.law.rate > 0 ? kink : 0).map((node) => Math.exp(-grows * node));

    return (y: number) => {
      const u = new Float64Array(both.length);
      const [firsts, shares] = [new Int32Array(rise.length), new Float64Array(4 * rise.length)];
      for (let i = 0; i < rise.length; i++) {
        const { first, weights } = rowAt(heights, y - z[i]);
        firsts[i] = first;
        shares.set(weights, 4 * i);
      }
      const [interest, slope] = [problem.rate * payoffAt(y), payoffSlope(problem, y)];
      const step = (count: number, guess: Float64Array, wall: Wall): number => {
        both.set(u);
        const last = guess[heights.length - 1];
        land(value, previous, rise, firsts, shares, guess, last);
        source.fill(-interest, kink, z.length);
        addGains(source, gains, kink, slope + grows * last);
        const weight = stepWeight(time, count, steps);
        const [edge = NaN] = stepper.step(weight, Infinity, true, undefined, () => {
          for (let i = 0; i < kink; i++) lower[i] = upper[i] = right[i] = waiting[i] = 0;
          waiting[kink] = 0;
          // The row before the wall holds 0, so the weight on it only adds to the diagonal.
          const given = typeof wall === "number";
          lower[kink] = given ? 0 : weight * B * wall.beta;
          upper[kink] = given ? 0 : weight * A;
          right[kink] = given ? (1 + weight * problem.rate) * wall : right[kink] + weight * B * wall.gamma;
        });
        u.set(both);
        return edge;
      };
      return { u, step };
    };
  }
}
