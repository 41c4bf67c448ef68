/**
 * E[u(z + J)] on an uneven grid, for a u that is constant beyond the grid's ends, in work proportional to the nodes.
 *
 * A smooth law's result is smooth on the law's own scale, so it is integrated at a few nodes per scale and interpolated
 * between them. An exponential part is a running sum.
 */
import type { ExponentialPart, JumpLaw, SmoothPart } from "../../model/law.js";
import { findCell, lagrangeWeight, stencilStart } from "../../numerics/lagrange.js";
import { cellRule, CUBIC, cubicStencil, type CellRule } from "./cell-rule.js";
import { visitSteps } from "./exponential-sweep.js";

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

const SPREAD_ORDER = 8;

function pointRow(nodes: ArrayLike<number>, start: number, size: number, x: number): BandRow {
  const weights: number[] = [];
  for (let j = start; j < start + size; j++) weights.push(lagrangeWeight(nodes, start, size, j, x));
  return { first: start, weights };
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

export const perScaleOf = ({ perScale, fineness }: JumpGrid) => perScale ?? 1.25 + Math.sqrt(fineness) / 2;

/** The nodes at which a smooth part is integrated. */
export function anchorsOf(grid: JumpGrid, { scale }: SmoothPart): number[] {
  const { z } = grid;
  const spacing = scale / perScaleOf(grid);
  const anchors = [z[0]];
  for (let i = 1; i < z.length; i++) {
    if (i === z.length - 1 || z[i + 1] - anchors[anchors.length - 1] > spacing) anchors.push(z[i]);
  }
  return anchors;
}

/** The rows that interpolate from the anchors to the nodes. */
export function spreadOf({ z }: JumpGrid, anchors: readonly number[]): BandRow[] {
  const size = Math.min(SPREAD_ORDER, anchors.length);
  return Array.from(z, (at) => {
    const cell = findCell(anchors, at);
    if (at === anchors[cell]) return { first: cell, weights: [1] };
    return pointRow(anchors, stencilStart(cell, size, 0, anchors.length - 1), size, at);
  });
}

function smoothOperator(grid: JumpGrid, part: SmoothPart): Omit<JumpOperator, "sweeps"> {
  const anchors = anchorsOf(grid, part);
  const row = part.scale > 1e-7 ? smoothRows(grid, part) : (target: number) => shiftRow(grid, part.chance, target);
  return { gather: anchors.map((at) => row(at + part.centre)), spread: spreadOf(grid, anchors) };
}

function sweep(grid: JumpGrid, part: ExponentialPart): SweepStep[] {
  const steps: SweepStep[] = [];
  visitSteps(grid, [part], (_, node, first, size, step) => {
    const weights = [step[1], step[2], step[3], step[4]];
    steps.push({ node, decay: step[0], first, weights: size < CUBIC ? weights.slice(0, size) : weights });
  });
  return steps;
}

/** @param law The law of the jumps in z. */
export function jumpOperator(grid: JumpGrid, law: Pick<JumpLaw, "smooth" | "exponentials">): JumpOperator {
  const { smooth, exponentials } = law;
  const sweeps = ([] as SweepStep[]).concat(...exponentials.map((part) => sweep(grid, part)));
  return { ...(smooth ? smoothOperator(grid, smooth) : { gather: [], spread: [] }), sweeps };
}
