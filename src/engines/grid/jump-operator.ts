/**
 * E[u(z + J)] on an uneven grid, for a u that is constant beyond the grid's ends, in work proportional to the nodes.
 *
 * A smooth law's result is smooth on the law's own scale, so it is integrated at a few nodes per scale and interpolated
 * between them. An exponential has no memory, so its result at a node follows from the next node's (Toivanen 2008).
 */
import type { ExponentialPart, JumpLaw, SmoothPart } from "../../model/law.js";
import { fastExp } from "../../numerics/fast-exp.js";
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

/** A node that a short stencil lacks is put this far away, which leaves the polynomial through the others. */
const FAR = 1e60;

/** Quadrature points over part of a cell, each with its weight shared among the nodes of the cell's stencil. */
interface CellRule {
  readonly start: number;
  readonly size: number;
  /** For each point, its distance from `from` and then its four shares, both in `unit`s. */
  readonly table: readonly number[];
  readonly from: number;
}

function cellRule(grid: JumpGrid, cell: number, from: number, length: number, unit: number, order: number): CellRule {
  const { z } = grid;
  const { start, size } = cubicStencil(grid, cell);
  const a = z[start] - from, b = z[start + 1] - from;
  const c = size > 2 ? z[start + 2] - from : FAR, d = size > 3 ? z[start + 3] - from : -FAR;
  const units = length / unit;
  const overA = units / ((a - b) * (a - c) * (a - d)), overB = units / ((b - a) * (b - c) * (b - d));
  const overC = units / ((c - a) * (c - b) * (c - d)), overD = units / ((d - a) * (d - b) * (d - c));
  const { nodes, weights } = gaussLegendre(order);
  const table = new Array<number>((CUBIC + 1) * order);
  for (let i = 0, at = 0; i < order; i++, at += CUBIC + 1) {
    const x = length * nodes[i];
    const low = weights[i] * (x - a) * (x - b), high = weights[i] * (x - c) * (x - d);
    table[at] = units * nodes[i];
    table[at + 1] = overA * (x - b) * high;
    table[at + 2] = overB * (x - a) * high;
    table[at + 3] = overC * (x - d) * low;
    table[at + 4] = overD * (x - c) * low;
  }
  return { start, size, table, from };
}

function smoothRule(grid: JumpGrid, cell: number, from: number, to: number, scale: number): CellRule {
  const scales = (to - from) / scale;
  return cellRule(grid, cell, from, to - from, scale, scales < 1 / 16 ? 2 : 3 + Math.floor(2.5 * scales));
}

/** Makes the row of chance·E[u(centre + scale·X)]. Rows share the rules of the cells that are shorter than they are. */
function smoothRows(grid: JumpGrid, { chance, scale, reach, density, below }: SmoothPart): (centre: number) => BandRow {
  const { z } = grid;
  const last = z.length - 1;
  const [radius, perScale] = [reach * scale, 1 / scale];
  const shared = Array.from({ length: last }, (_, cell) => (
    z[cell + 1] - z[cell] < 2 * radius ? smoothRule(grid, cell, z[cell], z[cell + 1], scale) : undefined
  ));
  const sums = new Float64Array(z.length + CUBIC);
  return (centre) => {
    const low = centre - radius, high = centre + radius;
    const firstCell = findCell(z, low), lastCell = findCell(z, high);
    for (let cell = firstCell; cell <= lastCell && low < z[last] && high > z[0]; cell++) {
      const { start, table, from } = shared[cell]
        ?? smoothRule(grid, cell, Math.max(z[cell], low), Math.min(z[cell + 1], high), scale);
      const offset = (from - centre) * perScale;
      let a = 0, b = 0, c = 0, d = 0;
      for (let i = 0; i < table.length; i += CUBIC + 1) {
        const x = table[i] + offset;
        if (Math.abs(x) > reach) continue;
        const height = density(x);
        a += height * table[i + 1];
        b += height * table[i + 2];
        c += height * table[i + 3];
        d += height * table[i + 4];
      }
      sums[start] += a;
      sums[start + 1] += b;
      sums[start + 2] += c;
      sums[start + 3] += d;
    }
    if (firstCell === 0) sums[0] += below((z[0] - centre) / scale);
    if (lastCell === last - 1) sums[last] += 1 - below((z[last] - centre) / scale);

    const first = cubicStencil(grid, firstCell).start;
    const { start, size } = cubicStencil(grid, lastCell);
    let total = 0;
    for (let j = first; j < start + size; j++) total += sums[j];
    const weights = new Array<number>(start + size - first);
    for (let j = 0, factor = chance / total; j < weights.length; j++) weights[j] = factor * sums[first + j];
    sums.fill(0, first, start + CUBIC);
    return { first, weights };
  };
}

function shiftRow(grid: JumpGrid, chance: number, target: number): BandRow {
  const { z } = grid;
  const { start, size } = cubicStencil(grid, findCell(z, target));
  const { first, weights } = pointRow(z, start, size, Math.min(Math.max(target, z[0]), z[z.length - 1]));
  return { first, weights: weights.map((weight) => chance * weight) };
}

function smoothOperator(grid: JumpGrid, part: SmoothPart): Omit<JumpOperator, "sweeps"> {
  const { z } = grid;
  const perScale = grid.perScale ?? 1.25 + Math.sqrt(grid.fineness) / 2;
  const anchors = [z[0]];
  for (let i = 1; i < z.length; i++) {
    if (i === z.length - 1 || z[i + 1] - anchors[anchors.length - 1] > part.scale / perScale) anchors.push(z[i]);
  }
  const row = part.scale > 1e-7 ? smoothRows(grid, part) : (target: number) => shiftRow(grid, part.chance, target);
  const gather = anchors.map((at) => row(at + part.centre));

  const size = Math.min(SPREAD_ORDER, anchors.length);
  const spread = Array.from(z, (at) => {
    const cell = findCell(anchors, at);
    if (at === anchors[cell]) return { first: cell, weights: [1] };
    return pointRow(anchors, stencilStart(cell, size, 0, anchors.length - 1), size, at);
  });
  return { gather, spread };
}

/** Past this many means an exponential's weight is below rounding. */
const MEANS = 36;

function sweep(grid: JumpGrid, { chance, mean }: ExponentialPart): SweepStep[] {
  const { z } = grid;
  const direction = Math.sign(mean);
  const end = direction > 0 ? z.length - 1 : 0;
  const steps: SweepStep[] = [{ node: end, decay: 0, first: end, weights: [chance] }];
  for (let node = end - direction; node >= 0 && node < z.length; node -= direction) {
    const length = (z[node + direction] - z[node]) / mean;
    const span = Math.min(length, MEANS);
    const order = 3 + Math.floor(Math.sqrt(6 * span));
    const { start, size, table } = cellRule(grid, Math.min(node, node + direction), z[node], mean * span, mean, order);
    let a = 0, b = 0, c = 0, d = 0;
    for (let i = 0; i < table.length; i += CUBIC + 1) {
      const height = fastExp(-table[i]);
      a += height * table[i + 1];
      b += height * table[i + 2];
      c += height * table[i + 3];
      d += height * table[i + 4];
    }
    // Scaled to the cell's exact mass, so that a constant is kept.
    const factor = (-chance * Math.expm1(-length)) / (a + b + c + d);
    const weights = [factor * a, factor * b, factor * c, factor * d];
    weights.length = size;
    steps.push({ node, decay: fastExp(-length), first: start, weights });
  }
  return steps;
}

/** @param law The law of the jumps in z. */
export function jumpOperator(grid: JumpGrid, law: Pick<JumpLaw, "smooth" | "exponentials">): JumpOperator {
  const { smooth, exponentials } = law;
  const sweeps = exponentials.flatMap((part) => sweep(grid, part));
  return { ...(smooth ? smoothOperator(grid, smooth) : { gather: [], spread: [] }), sweeps };
}
