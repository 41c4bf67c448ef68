/** The changes of variable in time that make the boundary and the integrands smooth. */
import type { PremiumProblem } from "./problem.js";

/** sinh(α·x)/sinh(α): a map of [0, 1] that is logarithmic between a short time scale and the whole `span`. */
class Stretch {
  readonly alpha: number;
  readonly size: number;

  constructor(span: number, scale: number) {
    this.size = Math.max(Math.sqrt(span / scale), 1e-3);
    this.alpha = Math.asinh(this.size);
  }
}

/**
 * The variable z in [0, 1] in which the boundary is a polynomial: √τ near expiry, and ln τ beyond the first time scale.
 * That is the time in which the boundary settles, or in which the strike makes itself felt at B(0). A boundary that
 * starts at the strike leaves it as √(τ ln τ), which has no least scale, so there the scale shrinks with the degree.
 */
export class Clock extends Stretch {
  constructor({ settling, edges, volatility }: PremiumProblem, degree: number, readonly horizon: number) {
    const strike = (0.25 * edges[0] / volatility) ** 2 + (6 * Math.min(settling, horizon)) / degree ** 4;
    super(horizon, 1 / (1 / settling + 1 / strike));
  }

  left(z: number): number {
    return z === 1 ? this.horizon : this.horizon * (Math.sinh(this.alpha * z) / this.size) ** 2;
  }

  z(left: number): number {
    const x = this.size * Math.sqrt(left / this.horizon);
    return Math.log(x + Math.sqrt(1 + x * x)) / this.alpha;
  }
}

/**
 * The variable w in [0, 1] of an integral over the next `length` years. The span grows as w² at the start, where the
 * integrand goes as its square root, and slows likewise at the end, where the boundary does.
 */
export class Spans extends Stretch {
  /** After `move`: the span, the years that remain of `length`, and d(span)/dw. */
  span = 0.5;
  rest = 0.5;
  stretch = 0.5;

  constructor(private readonly length: number, scale: number) {
    super(length, scale);
  }

  move(w: number): void {
    const { alpha, size, length } = this;
    const grown = Math.exp(0.5 * alpha * w * (3 - w * w));
    const root = (0.5 * (grown - 1 / grown)) / size;
    this.span = length * root * root;
    this.rest = Math.max(length - this.span, 0);
    this.stretch = (1.5 * length * root * (grown + 1 / grown) * alpha * (1 - w * w)) / size;
  }
}

/** The years over which the premium's integrand first changes, from the state y. */
export function timeScale(problem: PremiumProblem, left: number, y: number): number {
  if (problem.forgets && left === problem.maturity) return Infinity;
  return 1 / (0.25 * (problem.drift(left, y) / problem.volatility) ** 2 + problem.pace(left));
}
