/** The kernel, loaded with a problem on one grid. Only one can be in use at a time, since they share its memory. */
import { kernelLoader } from "../../../numerics/webassembly.js";
import { neighbour, oneSided } from "../stencil.js";
import { Column } from "./columns.js";
import { placeFaintEdge, placePulledEdge } from "./faint-edge.js";
import type { Grid } from "./grid.js";
import { packedJumps } from "./jumps.js";
import { motionOf, payoffAt, payoffDrift, ratioGrowth, type ObstacleProblem } from "./problem.js";
import { wasm } from "./step.generated.js";

/** See step.as.ts. */
type StepKernel = Record<"prepare" | "averageOverJump" | "assemble" | "pin" | "solve", (...values: number[]) => void>
  & Record<"nearEdge" | "farEdge" | "gapEdges", { value: number }>;

const loadKernel = kernelLoader<StepKernel>(wasm);

/** Nodes `from` up to `to` take their values from the column Pinned. */
export interface Pins {
  readonly from: number;
  readonly to: number;
  readonly exercised: boolean;
}

export interface Stepper {
  /** `count` adjacent columns, as one array. */
  column(first: Column, count?: number): Float64Array;
  /**
   * Solves u − weight·𝓛u = u₁ + (u₁ − u₂)/3 at the average's `age`.
   * @param amend Changes the assembled rows, before they are solved.
   * @returns The edges of exercise, as rising fractional node indices. Exercise begins at the first.
   */
  step(weight: number, age: number, american: boolean, pins?: Pins, amend?: () => void): number[];
}

/**
 * The weight of a wall's neighbour. The slope is 0 on the wall, and under an inward drift it recovers within a layer.
 * With the rows that follow, this loses just what that layer does, whether or not the cells resolve it.
 */
export function wallWeight(diffusion: number, drift: number, cell: number): number {
  if (drift * cell > 2 * diffusion) return drift / (cell - diffusion / drift);
  return Math.max((2 * diffusion) / cell + drift, 0) / cell;
}

/** A free end keeps only the drift that points inward. */
function writeCoefficients(problem: ObstacleProblem, { z, walled }: Grid, memory: Float64Array, stride: number): void {
  const s = problem.slope;
  const D = problem.volatility ** 2 / 2;
  const last = z.length - 1;
  for (let i = 0; i <= last; i++) {
    const down = i > 0 ? s * (z[i - 1] - z[i]) : 0;
    const up = i < last ? s * (z[i + 1] - z[i]) : 0;
    if (i > 0) memory[Column.BelowUpwind * stride + i] = oneSided(down);
    if (i === 0 && walled) memory[Column.Above * stride] = wallWeight(D, s * motionOf(problem).drift, z[1] - z[0]);
    else if (i < last) memory[Column.AboveUpwind * stride + i] = oneSided(up);
    if (i > 0 && i < last) {
      const below = neighbour(down, up);
      const above = neighbour(up, down);
      memory[Column.Below * stride + i] = D * below.diffusion;
      memory[Column.BelowDrift * stride + i] = below.drift;
      memory[Column.Above * stride + i] = D * above.diffusion;
      memory[Column.AboveDrift * stride + i] = above.drift;
    }
    const { constant, perAge } = payoffDrift(problem, z[i]);
    memory[Column.Pull * stride + i] = problem.reversion?.pull(s * z[i]) ?? 0;
    memory[Column.Source * stride + i] = constant;
    memory[Column.SourcePerAge * stride + i] = perAge;
  }
}

/** @param isKinked Whether the payoff has its kink at z = 0. If not, the caller writes its own source. */
export function makeStepper(problem: ObstacleProblem, grid: Grid, isKinked = true): Stepper {
  const { law, discount } = problem;
  const { z, kink } = grid;
  const jump = law.rate > 0 ? packedJumps(problem, grid) : undefined;
  const [pools, anchors, sweeps, upward, downward] = jump?.counts ?? [0, 0, 0, 0, 0];
  const stride = 2 * Math.ceil(z.length / 2) + 4;
  const rowsAt = Column.Count * stride;
  const doubles = rowsAt + (jump?.rows.length ?? 0);
  const kernel = loadKernel(8 * doubles);
  const memory = new Float64Array(kernel.memory.buffer, 0, doubles).fill(0);
  writeCoefficients(problem, grid, memory, stride);
  if (jump) memory.set(jump.rows, rowsAt);
  kernel.prepare(z.length, stride, kink, isKinked && z[kink] === 0 ? payoffAt(problem, z[kink + 1] ?? 0) : 0);
  const growth = ratioGrowth(problem);
  const at = (name: Column, node: number) => memory[name * stride + node];
  /** Whether a row beside an edge has been recentred until it has no weight for the kernel's parabola to go by. */
  const isUnweighted = (edge: number) =>
    at(Column.Lower, Math.ceil(edge)) + at(Column.Upper, Math.ceil(edge)) === 0
    || at(Column.Lower, Math.floor(edge)) + at(Column.Upper, Math.floor(edge)) === 0;
  const column = (first: Column, count = 1) => memory.subarray(first * stride, (first + count) * stride);
  return {
    column,
    step(weight, age, american, pins, amend) {
      if (jump) kernel.averageOverJump(8 * rowsAt, pools, anchors, sweeps, upward, downward);
      const diagonal = 1 + weight * discount;
      kernel.assemble(weight, diagonal, growth, 1 / age, law.rate, Number(problem.blur !== undefined));
      if (pins) kernel.pin(pins.from, pins.to, diagonal, Number(pins.exercised));
      amend?.();
      kernel.solve(diagonal, Number(american), Number(pins !== undefined));
      const near = american ? kernel.nearEdge.value : NaN;
      if (Number.isNaN(near)) return [];
      const edges = [near];
      for (let k = 0; pins && k < kernel.gapEdges.value; k++) edges.push(at(Column.GapEdges, k));
      const far = kernel.farEdge.value;
      if (!Number.isNaN(far)) edges.push(far);
      const isPulled = far > 0 && problem.reversion !== undefined && problem.blur === undefined;
      if (!isPulled && problem.blur === undefined && !edges.some(isUnweighted)) return edges;
      const growthAt = (node: number) => growth + at(Column.Pull, node) / age;
      const stepped = { at, last: z.length - 1, jumpRate: law.rate, growth: growthAt };
      if (!isPulled) return edges.map((edge, k) => placeFaintEdge(stepped, edge, k % 2 === 0 ? 1 : -1));
      const own = isUnweighted(near) ? placeFaintEdge(stepped, near, 1) : near;
      return [own, placePulledEdge(stepped, column(Column.Value), far)];
    },
  };
}
