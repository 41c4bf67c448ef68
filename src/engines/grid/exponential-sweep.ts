/** An exponential has no memory, so its mean of u from a node follows from the next node's (Toivanen 2008). */
import type { ExponentialPart } from "../../model/law.js";
import { fastExp } from "../../numerics/fast-exp.js";
import { CUBIC, cubicStencil, FAR, type Nodes } from "./cell-rule.js";

/** A step's decay, and then its four weights. */
const step = new Float64Array(1 + CUBIC);
/** For each node of the stencil, its Lagrange polynomial's coefficients in the share of the cell. */
const cubics = new Float64Array(CUBIC * CUBIC);

function writeCubic(at: number, own: number, a: number, b: number, c: number): void {
  const factor = 1 / ((own - a) * (own - b) * (own - c));
  cubics[at] = -a * b * c * factor;
  cubics[at + 1] = (a * b + b * c + c * a) * factor;
  cubics[at + 2] = -(a + b + c) * factor;
  cubics[at + 3] = factor;
}

/** Fills `step` for a cell that is `length` means long, from the moments of the share of it at which a jump lands. */
function writeStep(chance: number, length: number): void {
  const decay = fastExp(-length);
  let m0, m1, m2, m3;
  // The recurrence between moments is stable upward in a long cell, and downward in a short one.
  if (length > 1) {
    m0 = 1 - decay;
    m1 = m0 / length - decay;
    m2 = (2 * m1) / length - decay;
    m3 = (3 * m2) / length - decay;
  } else {
    m3 = 0;
    for (let n = 4, term = (decay * length) / 4; term > 1e-17 * m3; term *= length / ++n) m3 += term;
    m2 = (length * (m3 + decay)) / 3;
    m1 = (length * (m2 + decay)) / 2;
    m0 = length * (m1 + decay);
  }
  step[0] = decay;
  for (let j = 0, at = 0; j < CUBIC; j++, at += CUBIC) {
    step[1 + j] = chance * (cubics[at] * m0 + cubics[at + 1] * m1 + cubics[at + 2] * m2 + cubics[at + 3] * m3);
  }
}

/**
 * Shows each part's decay and weights at each node, from the end of the grid toward which they all jump. Only the first
 * `size` weights count, and they last until the next visit.
 */
export function visitSteps(
  grid: Nodes, parts: readonly ExponentialPart[],
  visit: (part: number, node: number, first: number, size: number, step: Float64Array) => void,
): void {
  if (parts.length === 0) return;
  const { z } = grid;
  const direction = Math.sign(parts[0].mean);
  const end = direction > 0 ? z.length - 1 : 0;
  parts.forEach(({ chance }, part) => {
    step.fill(0)[1] = chance;
    visit(part, end, end, 1, step);
  });
  for (let node = end - direction; node >= 0 && node < z.length; node -= direction) {
    const { start, size } = cubicStencil(grid, Math.min(node, node + direction));
    const cell = z[node + direction] - z[node];
    const a = (z[start] - z[node]) / cell, b = (z[start + 1] - z[node]) / cell;
    const c = size > 2 ? (z[start + 2] - z[node]) / cell : FAR, d = size > 3 ? (z[start + 3] - z[node]) / cell : -FAR;
    writeCubic(0, a, b, c, d);
    writeCubic(CUBIC, b, a, c, d);
    writeCubic(2 * CUBIC, c, a, b, d);
    writeCubic(3 * CUBIC, d, a, b, c);
    for (let part = 0; part < parts.length; part++) {
      writeStep(parts[part].chance, cell / parts[part].mean);
      visit(part, node, start, size, step);
    }
  }
}
