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
  readonly weights: Float64Array;
}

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
  const weights = new Float64Array(size);
  for (let j = 0; j < size; j++) weights[j] = lagrangeWeight(nodes, start, size, start + j, x);
  return { first: start, weights };
}

/** Quadrature points over part of a cell, each with its weight shared among the nodes of the cell's stencil. */
interface CellRule {
  readonly start: number;
  readonly size: number;
  readonly points: number[];
  readonly shares: number[];
}

function cellRule(grid: Grid, cell: number, from: number, to: number, sd: number): CellRule {
  const { start, size } = cubicStencil(grid, cell);
  const length = to - from;
  const { nodes, weights } = gaussLegendre(length < sd / 16 ? 2 : 3 + Math.floor((2.5 * length) / sd));
  const rule: CellRule = { start, size, points: [], shares: [] };
  nodes.forEach((node, i) => {
    const point = from + length * node;
    rule.points.push(point);
    for (let j = start; j < start + size; j++) {
      rule.shares.push((length * weights[i] * lagrangeWeight(grid.z, start, size, j, point)) / sd);
    }
  });
  return rule;
}

function gaussianRow(grid: Grid, centre: number, sd: number, wholeCells: (CellRule | undefined)[]): BandRow {
  const { z } = grid;
  const last = z.length - 1;
  const radius = (DEVIATIONS + sd) * sd;
  const [firstCell, lastCell] = [findCell(z, centre - radius), findCell(z, centre + radius)];
  const first = cubicStencil(grid, firstCell).start;
  const end = cubicStencil(grid, lastCell);
  const weights = new Float64Array(end.start + end.size - first);
  for (let cell = firstCell; cell <= lastCell; cell++) {
    const from = Math.max(z[cell], centre - radius);
    const to = Math.min(z[cell + 1], centre + radius);
    if (from >= to) continue;
    const { start, size, points, shares } = to - from === z[cell + 1] - z[cell]
      ? (wholeCells[cell] ??= cellRule(grid, cell, from, to, sd))
      : cellRule(grid, cell, from, to, sd);
    for (let i = 0; i < points.length; i++) {
      const density = normalPdf((points[i] - centre) / sd);
      for (let j = 0; j < size; j++) weights[start - first + j] += density * shares[i * size + j];
    }
  }
  if (first === 0) weights[0] += normalCdf((z[0] - centre) / sd);
  if (first + weights.length > last) weights[last - first] += normalCdf((centre - z[last]) / sd);
  const total = weights.reduce((sum, weight) => sum + weight);
  for (let j = 0; j < weights.length; j++) weights[j] /= total;
  return { first, weights };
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
  const wholeCells = new Array<CellRule | undefined>(z.length);
  const gather = anchors.map((at) =>
    (sd > 1e-7 ? gaussianRow(grid, at + mean, sd, wholeCells) : shiftRow(grid, at + mean)));

  const size = Math.min(SPREAD_ORDER, anchors.length);
  const one = Float64Array.of(1);
  const spread = Array.from(z, (at) => {
    const cell = findCell(anchors, at);
    if (at === anchors[cell]) return { first: cell, weights: one };
    return pointRow(anchors, stencilStart(cell, size, 0, anchors.length - 1), size, at);
  });
  return { gather, spread };
}
