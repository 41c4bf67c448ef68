/** The weights that a march keeps throughout: for interpolating between averages, and for diffusing between spots. */
import { neighbour } from "../stencil.js";

/** A cubic through nodes more uneven than this could amplify errors, so the cell is interpolated linearly. */
const MOST_UNEVEN = 2.5;
/** A cubic whose outer nodes are this many cells away, and hold nothing, is linear to rounding. */
const REMOTE = 1e9;

/** The doubles in a stencil. */
export const STENCIL = 16;

/**
 * Writes each cell's stencil: its cubic's four nodes, then the reciprocals of their Lagrange denominators. Each number
 * is followed by the next cell's, so that a vector takes two cells. Past the last cell they are left at zero.
 */
export function writeStencils(y: Float64Array, stencils: Float64Array): void {
  for (let cell = 0; cell + 1 < y.length; cell++) {
    const [low, high] = [y[cell], y[cell + 1]];
    const length = high - low;
    const isEven = (other: number) => other <= MOST_UNEVEN * length && other >= length / MOST_UNEVEN;
    const isCubic = isEven(low - y[cell - 1]) && isEven(y[cell + 2] - high);
    const nodes = isCubic ? [y[cell - 1], low, high, y[cell + 2]]
      : [low - REMOTE * length, low, high, high + REMOTE * length];
    for (let k = 0; k < 4; k++) {
      let reciprocal = isCubic || k === 1 || k === 2 ? 1 : 0;
      for (let m = 0; m < 4; m++) if (m !== k) reciprocal /= nodes[k] - nodes[m];
      const at = STENCIL * cell + 2 * k;
      stencils[at] = nodes[k];
      stencils[at + 8] = reciprocal;
      if (cell > 0) [stencils[at + 1 - STENCIL], stencils[at + 9 - STENCIL]] = [nodes[k], reciprocal];
    }
  }
}

/** ½σ²S²V_SS by three points, exactly on 1, ln S and S. It is taken as zero at both ends. */
export function diffusionWeights(z: Float64Array, volatility: number) {
  const before = new Float64Array(z.length);
  const after = new Float64Array(z.length);
  for (let i = 1; i < z.length - 1; i++) {
    const [back, ahead] = [z[i - 1] - z[i], z[i + 1] - z[i]];
    before[i] = (volatility ** 2 / 2) * neighbour(back, ahead).diffusion;
    after[i] = (volatility ** 2 / 2) * neighbour(ahead, back).diffusion;
  }
  return { before, after };
}
