/**
 * A smooth law's jump operator on a fine grid, in three stages. Over a panel of a scale or two the density is a
 * polynomial, so the panel's nodes count only through a few sums, and an anchor's row reads those in their place.
 */
import type { SmoothPart } from "../../../model/law.js";
import { findCell } from "../../../numerics/lagrange.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";
import { cellRule, CUBIC, cubicStencil } from "../cell-rule.js";
import { anchorsOf, perScaleOf, spreadOf, type BandRow, type JumpGrid } from "../jump-operator.js";

/** The sums in a panel, and its length in the anchors' spacings. */
const SUMS = 6;
const SPACINGS = 5;

/** The Lagrange polynomials of a panel's Gaussian points, in powers of the distance from its middle. */
const LAGRANGE = Array.from(gaussLegendre(SUMS).nodes, (own) => gaussLegendre(SUMS).nodes.reduce((powers, other) => (
  other === own ? powers : powers.map((power, k) => ((powers[k - 1] ?? 0) - (other - 0.5) * power) / (own - other))
), Array.from({ length: SUMS }, (_, k) => Number(k === 0))));

/** The operator is `spread` times `gather` times `pool`. There are no more sums than nodes. */
export interface Pooled {
  readonly pool: readonly BandRow[];
  readonly gather: readonly BandRow[];
  readonly spread: readonly BandRow[];
}

/** ∫u·ℓ over a panel, in scales, for the Lagrange polynomial ℓ of each of its Gaussian points. */
function panelRows(grid: JumpGrid, from: number, to: number, scale: number): BandRow[] {
  const { z } = grid;
  const firstCell = findCell(z, from);
  let lastCell = findCell(z, to);
  if (z[lastCell] === to) lastCell--;
  const first = cubicStencil(grid, firstCell).start;
  const { start: lastStart, size: lastSize } = cubicStencil(grid, lastCell);
  const count = lastStart + lastSize - first;
  // Each node's share of the moments about the panel's middle.
  const moments = new Float64Array(SUMS * (count + CUBIC));
  const perScale = scale / (to - from);
  for (let cell = firstCell; cell <= lastCell; cell++) {
    const low = Math.max(z[cell], from);
    const length = Math.min(z[cell + 1], to) - low;
    const { start, table } = cellRule(grid, cell, low, length, scale, 8 * length < to - from ? 3 : 5);
    for (let i = 0; i < table.length; i += CUBIC + 1) {
      const t = (low - from) / (to - from) + perScale * table[i] - 0.5;
      for (let j = 0, at = SUMS * (start - first); j < CUBIC; j++) {
        for (let k = 0, term = table[i + 1 + j]; k < SUMS; k++, term *= t) moments[at++] += term;
      }
    }
  }
  return LAGRANGE.map((powers) => {
    const weights: number[] = [];
    for (let j = 0; j < count; j++) {
      let sum = 0;
      for (let k = 0; k < SUMS; k++) sum += powers[k] * moments[SUMS * j + k];
      weights.push(sum);
    }
    return { first, weights };
  });
}

/** Undefined where the rows of `jumpOperator` would take less work. */
export function pooled(grid: JumpGrid, part: SmoothPart): Pooled | undefined {
  const { z, kink } = grid;
  const { chance, centre, scale, reach, density, below } = part;
  const last = z.length - 1;
  const panel = (SPACINGS * scale) / perScaleOf(grid);
  const sides = [[z[0], z[kink]], [z[kink], z[last]]].map(([from, to]) => (
    { from, to, panels: Math.ceil((to - from) / panel) }
  ));
  if (!(SUMS * (sides[0].panels + sides[1].panels) + 2 <= z.length)) return undefined;
  const anchors = anchorsOf(grid, part);
  const radius = reach * scale;
  const reached = (middle: number) => findCell(z, middle + radius) - findCell(z, middle - radius);
  const direct = anchors.reduce((sum, at) => sum + reached(at + centre), 0);
  if (direct < SUMS * (z.length + (2 * radius * anchors.length) / panel)) return undefined;

  // The two ends stand for all that lies beyond them.
  const pool: BandRow[] = [{ first: 0, weights: [1] }];
  const [points, masses] = [[z[0]], [1]];
  const rule = gaussLegendre(SUMS);
  for (const { from, to, panels } of sides) {
    const length = (to - from) / panels;
    for (let k = 0; k < panels; k++) {
      const low = from + k * length;
      pool.push(...panelRows(grid, low, k === panels - 1 ? to : low + length, scale));
      rule.nodes.forEach((node, m) => {
        points.push(low + length * node);
        masses.push((length * rule.weights[m]) / scale);
      });
    }
  }
  pool.push({ first: last, weights: [1] });
  const end = points.push(z[last]) - 1;
  masses.push(1);

  const gather = anchors.map((at) => {
    const middle = at + centre;
    const [first, final] = [findCell(points, middle - radius), findCell(points, middle + radius) + 1];
    const weights = new Array<number>(final + 1 - first);
    let total = 0;
    for (let j = first; j <= final; j++) {
      const x = (points[j] - middle) / scale;
      const weight = j === 0 ? below(x) : j === end ? 1 - below(x) : Math.abs(x) < reach ? density(x) : 0;
      total += masses[j] * (weights[j - first] = weight);
    }
    for (let j = 0; j < weights.length; j++) weights[j] *= chance / total;
    return { first, weights };
  });
  return { pool, gather, spread: spreadOf(grid, anchors) };
}
