/**
 * E[u(z + J)] on an uneven grid, for a u that is constant beyond the grid's ends, in work proportional to the nodes.
 *
 * A smooth law's result is smooth on the law's own scale, so it is integrated at a few nodes per scale and interpolated
 * between them. An exponential has no memory, so its result at a node follows from the next node's (Toivanen 2008).
 */
import type { ExponentialPart, JumpLaw, SmoothPart } from "../../model/law.js";
import { findCell, lagrangeWeight, stencilStart } from "../../numerics/lagrange.js";
import { gaussLegendre } from "../../numerics/quadrature.js";

/** A matrix row whose entries are adjacent, from column `first`. */
export interface BandRow {
  readonly first: number;
  readonly weights: readonly number[];
}

/** The doubles that a row's weights take in a kernel's memory, where sums run in fours. */
export const paddedLength = ({ weights }: BandRow) => 4 * Math.ceil(weights.length / 4);

/** Where the nodes are. No stencil crosses the node `kink`, at which u may have one. */
export interface JumpGrid {
  readonly z: Float64Array;
  readonly kink: number;
  readonly fineness: number;
  /** The most nodes in a smooth law's scale at which to integrate, in place of what the fineness calls for. */
  readonly perScale?: number;
}

/**
 * One exponential part, as a running sum I that starts at the end of the grid toward which the part jumps. In turn,
 * each step makes I = `decay`·I + `weights`·u[`first`…], and adds I to the result at its `node`.
 */
export interface SweepStep extends BandRow {
  readonly node: number;
  readonly decay: number;
}

/** The operator is `spread` times `gather`, plus the `sweeps`. The first two are empty if there is no smooth part. */
export interface JumpOperator {
  readonly gather: readonly BandRow[];
  readonly spread: readonly BandRow[];
  /** The parts' steps, one part after another. A part's first step has no decay, and each has at most four weights. */
  readonly sweeps: readonly SweepStep[];
}

const CUBIC = 4;
const SPREAD_ORDER = 8;

function cubicStencil({ z, kink }: JumpGrid, cell: number): { start: number; size: number } {
  const [first, last] = cell < kink ? [0, kink] : [kink, z.length - 1];
  const size = Math.min(CUBIC, last - first + 1);
  return { start: stencilStart(cell, size, first, last), size };
}

function pointRow(nodes: ArrayLike<number>, start: number, size: number, x: number): BandRow {
  const weights: number[] = [];
  for (let j = start; j < start + size; j++) weights.push(lagrangeWeight(nodes, start, size, j, x));
  return { first: start, weights };
}

/** Quadrature points over part of a cell, each with its weight shared among the nodes of the cell's stencil. */
interface CellRule {
  readonly start: number;
  /** For each point, its place in scales and then its four shares. */
  readonly table: readonly number[];
}

function cellRule(grid: JumpGrid, cell: number, from: number, to: number, scale: number): CellRule {
  const { start, size } = cubicStencil(grid, cell);
  const length = to - from;
  const { nodes, weights } = gaussLegendre(length < scale / 16 ? 2 : 3 + Math.floor((2.5 * length) / scale));
  const table: number[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const point = from + length * nodes[i];
    table.push(point / scale);
    for (let j = 0; j < CUBIC; j++) {
      table.push(j < size ? (length * weights[i] * lagrangeWeight(grid.z, start, size, start + j, point)) / scale : 0);
    }
  }
  return { start, table };
}

function addCell(weights: Float64Array, { start, table }: CellRule, centre: number, { density }: SmoothPart): void {
  let a = 0, b = 0, c = 0, d = 0;
  for (let i = 0; i < table.length; i += CUBIC + 1) {
    const height = density(table[i] - centre);
    a += height * table[i + 1];
    b += height * table[i + 2];
    c += height * table[i + 3];
    d += height * table[i + 4];
  }
  weights[start] += a;
  weights[start + 1] += b;
  weights[start + 2] += c;
  weights[start + 3] += d;
}

/** Makes the row of E[u(centre + scale·X)]. The rules of whole cells are shared among rows. */
function smoothRows(grid: JumpGrid, part: SmoothPart): (centre: number) => BandRow {
  const { z } = grid;
  const last = z.length - 1;
  const { scale } = part;
  const radius = part.reach * scale;
  const wholeCells = new Array<CellRule | undefined>(last);
  const sums = new Float64Array(z.length + CUBIC);
  return (centre) => {
    const [low, high] = [centre - radius, centre + radius];
    const [firstCell, lastCell] = [findCell(z, low), findCell(z, high)];
    for (let cell = firstCell; cell <= lastCell; cell++) {
      const from = Math.max(z[cell], low);
      const to = Math.min(z[cell + 1], high);
      if (from >= to) continue;
      const whole = from === z[cell] && to === z[cell + 1];
      const rule = (whole ? wholeCells[cell] : undefined) ?? cellRule(grid, cell, from, to, scale);
      if (whole) wholeCells[cell] = rule;
      addCell(sums, rule, centre / scale, part);
    }
    if (firstCell === 0) sums[0] += part.below((z[0] - centre) / scale);
    if (lastCell === last - 1) sums[last] += 1 - part.below((z[last] - centre) / scale);

    const first = cubicStencil(grid, firstCell).start;
    const { start, size } = cubicStencil(grid, lastCell);
    let total = 0;
    for (let j = first; j < start + size; j++) total += sums[j];
    const weights: number[] = [];
    for (let j = first; j < start + size; j++) weights.push(sums[j] / total);
    sums.fill(0, first, start + size);
    return { first, weights };
  };
}

function shiftRow(grid: JumpGrid, target: number): BandRow {
  const { z } = grid;
  const { start, size } = cubicStencil(grid, findCell(z, target));
  return pointRow(z, start, size, Math.min(Math.max(target, z[0]), z[z.length - 1]));
}

function smoothOperator(grid: JumpGrid, part: SmoothPart): Omit<JumpOperator, "sweeps"> {
  const { z } = grid;
  const perScale = grid.perScale ?? 3 + Math.sqrt(grid.fineness) / 2;
  const anchors = [z[0]];
  for (let i = 1; i < z.length; i++) {
    if (i === z.length - 1 || z[i + 1] - anchors[anchors.length - 1] > part.scale / perScale) anchors.push(z[i]);
  }
  const row = part.scale > 1e-7 ? smoothRows(grid, part) : (target: number) => shiftRow(grid, target);
  const gather = anchors.map((at) => row(at + part.centre));
  const share = ({ first, weights }: BandRow) => ({ first, weights: weights.map((weight) => part.chance * weight) });

  const size = Math.min(SPREAD_ORDER, anchors.length);
  const spread = Array.from(z, (at) => {
    const cell = findCell(anchors, at);
    if (at === anchors[cell]) return { first: cell, weights: [1] };
    return pointRow(anchors, stencilStart(cell, size, 0, anchors.length - 1), size, at);
  });
  return { gather: part.chance === 1 ? gather : gather.map(share), spread };
}

/** Past this many means an exponential's weight is below rounding. */
const MEANS = 36;

function sweep(grid: JumpGrid, { chance, mean }: ExponentialPart): SweepStep[] {
  const { z } = grid;
  const direction = Math.sign(mean);
  const end = direction > 0 ? z.length - 1 : 0;
  const steps: SweepStep[] = [{ node: end, decay: 0, first: end, weights: [chance] }];
  for (let node = end - direction; node >= 0 && node < z.length; node -= direction) {
    const { start, size } = cubicStencil(grid, Math.min(node, node + direction));
    const length = (z[node + direction] - z[node]) / mean;
    const span = Math.min(length, MEANS);
    const { nodes, weights: rule } = gaussLegendre(3 + Math.floor(Math.sqrt(6 * span)));
    const weights = new Array<number>(size).fill(0);
    let total = 0;
    for (let i = 0; i < nodes.length; i++) {
      const height = rule[i] * Math.exp(-span * nodes[i]);
      const point = z[node] + mean * span * nodes[i];
      for (let j = 0; j < size; j++) weights[j] += height * lagrangeWeight(z, start, size, start + j, point);
      total += height;
    }
    // Scaled to the cell's exact mass, so that a constant is kept.
    for (let j = 0; j < size; j++) weights[j] *= (-chance * Math.expm1(-length)) / total;
    steps.push({ node, decay: Math.exp(-length), first: start, weights });
  }
  return steps;
}

/** @param law The law of the jumps in z. */
export function jumpOperator(grid: JumpGrid, law: Pick<JumpLaw, "smooth" | "exponentials">): JumpOperator {
  const { smooth, exponentials } = law;
  const sweeps = exponentials.flatMap((part) => sweep(grid, part));
  return { ...(smooth ? smoothOperator(grid, smooth) : { gather: [], spread: [] }), sweeps };
}
