/** Where the spot is when the option knocks in, as a depth y beyond the barrier in deviations of the last stretch. */
import { gaussRule, type Measure } from "../../../numerics/gauss-rule.js";
import { normalPdf } from "../../../numerics/normal.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";
import type { Motion } from "./knock-in-time.js";

/** What is received at the knock-in. */
export interface Claim {
  value(spot: number, yearsLeft: number): number;
  /** The spots at which `value` is not smooth, when seen on this `scale` of ln S. */
  kinks(yearsLeft: number, scale: number): number[];
}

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

/** The law's own Gaussian rules, with `order` nodes between kinks and tails cut at `reach` deviations. */
export class DepthRule {
  private readonly from: number;
  private readonly to: number;
  private unsplit: Measure | undefined;

  constructor(private readonly law: DepthLaw, private readonly order: number, private readonly reach: number) {
    // A value that grows with the spot moves the weight outwards.
    const outer = law.centre + Math.max(law.logStep, 0);
    this.from = Math.max(0, law.centre - reach);
    this.to = outer + Math.sqrt(reach * reach + Math.min(outer, 0) ** 2);
  }

  /** The mean of a claim's value at the spot `barrier`·exp(logStep·y). */
  mean(claim: Claim, barrier: number, yearsLeft: number): number {
    const { logStep } = this.law;
    const breaks = claim.kinks(yearsLeft, Math.abs(logStep))
      .map((spot) => Math.log(spot / barrier) / logStep).filter((y) => y > this.from && y < this.to);
    const rules = breaks.length === 0 ? [(this.unsplit ??= this.between(this.from, this.to))]
      : [this.from, ...breaks.sort((a, b) => a - b)].map((from, i) => this.between(from, breaks[i] ?? this.to));
    let sum = 0;
    for (const { nodes, weights } of rules) {
      for (let i = 0; i < nodes.length; i++) {
        sum += weights[i] * claim.value(barrier * Math.exp(logStep * nodes[i]), yearsLeft);
      }
    }
    return sum;
  }

  private between(from: number, to: number): Measure {
    const samples = this.order + 2 + Math.ceil(0.35 * this.reach * (to - from));
    const legendre = gaussLegendre(samples);
    const nodes = [];
    const weights = [];
    for (let i = 0; i < samples; i++) {
      nodes.push(from + (to - from) * legendre.nodes[i]);
      weights.push((to - from) * legendre.weights[i] * this.law.density(nodes[i]));
    }
    return gaussRule({ nodes, weights }, this.order);
  }
}
