/** Quadrature of a function that is known at a grid's nodes, and is cubic within each cell. */
import { stencilStart } from "../../numerics/lagrange.js";
import { gaussLegendre } from "../../numerics/quadrature.js";

export const CUBIC = 4;

/** No stencil crosses the node `kink`. */
export interface Nodes {
  readonly z: Float64Array;
  readonly kink: number;
}

export function cubicStencil({ z, kink }: Nodes, cell: number): { start: number; size: number } {
  const [first, last] = cell < kink ? [0, kink] : [kink, z.length - 1];
  const size = Math.min(CUBIC, last - first + 1);
  return { start: stencilStart(cell, size, first, last), size };
}

/** A node that a short stencil lacks is put this far away, which leaves the polynomial through the others. */
export const FAR = 1e60;

/** Quadrature points over part of a cell, each with its weight shared among the nodes of the cell's stencil. */
export interface CellRule {
  readonly start: number;
  readonly size: number;
  /** For each point, its distance from `from` and then its four shares, both in `unit`s. */
  readonly table: readonly number[];
  readonly from: number;
}

export function cellRule(
  grid: Nodes, cell: number, from: number, length: number, unit: number, order: number,
): CellRule {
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
