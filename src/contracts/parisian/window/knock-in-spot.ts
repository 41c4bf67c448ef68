/** Where the spot is when the option knocks in, as a depth y beyond the barrier in deviations of the last stretch. */
import { normalPdf } from "../../../numerics/normal.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";
import type { Motion } from "./knock-in-time.js";

export interface DepthLaw {
  /** The spot is L·exp(`logStep`·y). */
  readonly logStep: number;
  /** Discounted over the stretch. */
  density(y: number): number;
  /** The density is at most a Gaussian about this point, times a factor that grows no faster than y. */
  readonly centre: number;
}

/** After a whole window: Rayleigh's law, tilted by the drift. `logSigma` is d ln S/dz. */
export function afterWindow({ m, rate, window }: Motion, logSigma: number): DepthLaw {
  const centre = -m * Math.sqrt(window);
  const density = (y: number) => y * Math.exp(-0.5 * (y - centre) ** 2 - rate * window);
  return { logStep: -logSigma * Math.sqrt(window), centre, density };
}

/** After the rest of the present excursion, on the paths that never touch the barrier: the method of images. */
export function afterPresentExcursion({ z, m, rate, windowLeft }: Motion, logSigma: number): DepthLaw {
  const root = Math.sqrt(windowLeft);
  const centre = -z / root - m * root;
  const discount = Math.exp(-rate * windowLeft);
  const density = (y: number) => -discount * normalPdf(y - centre) * Math.expm1((2 * z * y) / root);
  return { logStep: -logSigma * root, centre, density };
}

/** ∫ density·value over the depth, with `order` nodes between each pair of the `kinks`, which are spots over L. */
export function overDepth(
  { logStep, density, centre }: DepthLaw, value: (ratio: number) => number, kinks: readonly number[],
  order: number, reach: number,
): number {
  const { nodes, weights } = gaussLegendre(order);
  // A value that grows with the spot moves the weight outwards.
  const outer = centre + Math.max(logStep, 0);
  const end = outer + Math.sqrt(reach * reach + Math.min(outer, 0) ** 2);
  let from = Math.max(0, centre + Math.min(logStep, 0) - reach);
  const breaks = kinks.map((ratio) => Math.log(ratio) / logStep).filter((y) => y > from && y < end);
  if (breaks.length > 1) breaks.sort((a, b) => a - b);
  breaks.push(end);
  let sum = 0;
  for (const to of breaks) {
    for (let i = 0; i < order; i++) {
      const y = from + (to - from) * nodes[i];
      sum += (to - from) * weights[i] * density(y) * value(Math.exp(logStep * y));
    }
    from = to;
  }
  return sum;
}
