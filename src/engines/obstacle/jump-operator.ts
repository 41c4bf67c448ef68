/**
 * E[u(z + J)] on an uneven grid, for a normal J and a u that is constant beyond the grid's ends.
 *
 * The result is smooth on the scale of J's deviation, so it is integrated only at a few nodes per deviation and
 * interpolated between them. That makes the work per step proportional to the nodes.
 */
import { findCell, lagrangeWeight, stencilStart } from "../../numerics/lagrange.js";
import { normalCdf, normalPdf } from "../../numerics/normal.js";
import { gaussLegendre } from "../../numerics/quadrature.js";
import type { Grid } from "./grid.js";

/** A matrix row whose entries are adjacent, from column `first`. */
export interface BandRow {
  readonly first: number;
  readonly weights: readonly number[];
}

/** The doubles that a row's weights take in a kernel's memory, where sums run in fours. */
export const paddedLength = ({ weights }: BandRow) => 4 * Math.ceil(weights.length / 4);

/** The operator is `spread` times `gather`. */
export interface JumpOperator {
  readonly gather: readonly BandRow[];
  readonly spread: readonly BandRow[];
}

const DEVIATIONS = 6.5;
const CUBIC = 4;
const SPREAD_ORDER = 8;

/** The time value has a kink where the payoff has, so no stencil crosses it. */
function cubicStencil({ z, kink }: Grid, cell: number): { start: number; size: number } {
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
  /** For each point, its place in deviations and then its four shares. */
  readonly table: readonly number[];
}

function cellRule(grid: Grid, cell: number, from: number, to: number, sd: number): CellRule {
  const { start, size } = cubicStencil(grid, cell);
  const length = to - from;
  const { nodes, weights } = gaussLegendre(length < sd / 16 ? 2 : 3 + Math.floor((2.5 * length) / sd));
  const table: number[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const point = from + length * nodes[i];
    table.push(point / sd);
    for (let j = 0; j < CUBIC; j++) {
      table.push(j < size ? (length * weights[i] * lagrangeWeight(grid.z, start, size, start + j, point)) / sd : 0);
    }
  }
  return { start, table };
}

const PER_UNIT = 64;
const DENSITY = Float64Array.from({ length: 10 * PER_UNIT }, (_, i) => normalPdf(i / PER_UNIT));

/** φ(x) for |x| < 10, to a part in 1e8, without the exponential that would take most of the operator's set-up. */
function density(x: number): number {
  const size = Math.abs(x);
  const node = (size * PER_UNIT + 0.5) | 0;
  const e = 0.5 * (node / PER_UNIT - size) * (node / PER_UNIT + size);
  return DENSITY[node] * (1 + e * (1 + e * (1 / 2 + e * (1 / 6 + e * (1 / 24)))));
}

function addCell(weights: Float64Array, { start, table }: CellRule, centre: number): void {
  for (let i = 0; i < table.length; i += CUBIC + 1) {
    const height = density(table[i] - centre);
    weights[start] += height * table[i + 1];
    weights[start + 1] += height * table[i + 2];
    weights[start + 2] += height * table[i + 3];
    weights[start + 3] += height * table[i + 4];
  }
}

/** Makes the row of E[u(centre + sd·Z)]. The rules of whole cells are shared among rows. */
function gaussianRows(grid: Grid, sd: number): (centre: number) => BandRow {
  const { z } = grid;
  const last = z.length - 1;
  const radius = (DEVIATIONS + sd) * sd;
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
      const rule = (whole ? wholeCells[cell] : undefined) ?? cellRule(grid, cell, from, to, sd);
      if (whole) wholeCells[cell] = rule;
      addCell(sums, rule, centre / sd);
    }
    if (firstCell === 0) sums[0] += normalCdf((z[0] - centre) / sd);
    if (lastCell === last - 1) sums[last] += normalCdf((centre - z[last]) / sd);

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

function shiftRow(grid: Grid, target: number): BandRow {
  const { z } = grid;
  const { start, size } = cubicStencil(grid, findCell(z, target));
  return pointRow(z, start, size, Math.min(Math.max(target, z[0]), z[z.length - 1]));
}

export function jumpOperator(grid: Grid, mean: number, sd: number): JumpOperator {
  const { z } = grid;
  const perDeviation = 3 + Math.sqrt(grid.fineness) / 2;
  const anchors = [z[0]];
  for (let i = 1; i < z.length; i++) {
    if (i === z.length - 1 || z[i + 1] - anchors[anchors.length - 1] > sd / perDeviation) anchors.push(z[i]);
  }
  const row = sd > 1e-7 ? gaussianRows(grid, sd) : (target: number) => shiftRow(grid, target);
  const gather = anchors.map((at) => row(at + mean));

  const size = Math.min(SPREAD_ORDER, anchors.length);
  const spread = Array.from(z, (at) => {
    const cell = findCell(anchors, at);
    if (at === anchors[cell]) return { first: cell, weights: [1] };
    return pointRow(anchors, stencilStart(cell, size, 0, anchors.length - 1), size, at);
  });
  return { gather, spread };
}
