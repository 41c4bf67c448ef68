/** The changes of variable in time that make the boundary and the integrands smooth. */
import type { PremiumProblem } from "./problem.js";

/** `Math.asinh` guards a range that is not needed here, at several times the cost. */
const asinh = (x: number) => Math.log(x + Math.sqrt(1 + x * x));

/**
 * The variable z in [0, 1] in which the boundary is a polynomial: √τ near expiry, and ln τ beyond the first time scale.
 * That is the time in which the boundary settles, or in which the strike makes itself felt at B(0). A boundary that
 * starts at the strike leaves it as √(τ ln τ), which has no least scale, so there the scale shrinks with the degree.
 * Towards the problem's origin, z is logarithmic again.
 */
export class Clock {
  private readonly origin: number;
  private readonly scale: number;
  private readonly alpha: number;

  constructor({ settling, edges, volatility, origin }: PremiumProblem, degree: number, readonly horizon: number) {
    const least = (8 * Math.min(settling, horizon)) / degree ** 3.5;
    const strike = Math.min((0.25 * edges[0] / volatility) ** 2, 100 * horizon) + least;
    this.origin = origin ?? Infinity;
    this.scale = 1 / (1 / settling + 1 / strike);
    this.alpha = this.angle(horizon);
  }

  private angle(left: number): number {
    return asinh(Math.sqrt(left / (this.scale * (1 - left / this.origin))));
  }

  left(z: number): number {
    const stretched = this.scale * Math.sinh(this.alpha * z) ** 2;
    return z === 1 ? this.horizon : stretched / (1 + stretched / this.origin);
  }

  z(left: number): number {
    return this.angle(left) / this.alpha;
  }
}

/**
 * The variable w in [0, 1] of an integral over the next `length` years. The span grows as w² at the start, where the
 * integrand goes as its square root; geometrically beyond `scale`; and slows at the end, where the boundary has a root.
 */
export class Spans {
  /** The logarithmic range of the spans. */
  readonly alpha: number;
  /** After `move`: the span, the years that remain of `length`, and d(span)/dw. */
  span = NaN;
  rest = NaN;
  stretch = NaN;
  private readonly size: number;

  constructor(private readonly length: number, scale: number) {
    this.size = Math.max(Math.sqrt(length / scale), 0.1);
    this.alpha = asinh(this.size);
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
  if (problem.forgets && left === problem.maturity) return 30 * ((problem.origin ?? Infinity) - left);
  return 1 / (0.25 * (problem.drift(left, y) / problem.volatility) ** 2 + problem.pace(left));
}
