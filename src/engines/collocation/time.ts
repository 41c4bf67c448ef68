/** The changes of variable in time that make the boundary and the integrands smooth. */
import { fastExp } from "../../numerics/fast-exp.js";
import type { PremiumProblem } from "./problem.js";

/** asinh √x. `Math.asinh` guards a range that is not needed here, at several times the cost. */
const asinhOfRoot = (x: number) => Math.log(Math.sqrt(x) + Math.sqrt(1 + x));

/**
 * The variable z in [0, 1] in which the boundary is a polynomial: √τ near expiry, and ln τ beyond the first time scale.
 * That is the time in which the boundary settles, or in which the strike makes itself felt at B(0). A boundary that
 * starts at the strike leaves it as √(τ ln τ), which has no least scale, so there the scale shrinks with the degree.
 * Towards the problem's origin, z is logarithmic again.
 */
export class Clock {
  private readonly scale: number;
  /** The scale over the origin. */
  private readonly bend: number;
  private readonly alpha: number;

  constructor({ settling, edges, volatility, origin }: PremiumProblem, degree: number, readonly horizon: number) {
    const least = (5 * Math.min(settling, horizon)) / (degree * degree * degree * Math.sqrt(degree));
    const strike = Math.min((0.25 * edges[0] / volatility) ** 2, 100 * horizon) + least;
    this.scale = 1 / (1 / settling + 1 / strike);
    this.bend = this.scale / (origin ?? Infinity);
    this.alpha = this.angle(horizon);
  }

  private angle(left: number): number {
    return asinhOfRoot(left / (this.scale - left * this.bend));
  }

  left(z: number): number {
    if (z === 1) return this.horizon;
    const grown = fastExp(this.alpha * z);
    const sinh = 0.5 * (grown - 1 / grown);
    return (this.scale * sinh * sinh) / (1 + this.bend * sinh * sinh);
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
  /** 1/(2 sinh α). */
  private readonly half: number;

  constructor(private readonly length: number, scale: number) {
    const range = Math.max(length / scale, 0.01);
    this.alpha = asinhOfRoot(range);
    this.half = 0.5 / Math.sqrt(range);
  }

  move(w: number): void {
    const { alpha, half, length } = this;
    const grown = fastExp(0.5 * alpha * w * (3 - w * w));
    const shrunk = 1 / grown;
    const root = (grown - shrunk) * half;
    this.span = length * root * root;
    this.rest = Math.max(length - this.span, 0);
    this.stretch = 3 * length * root * (grown + shrunk) * half * alpha * (1 - w * w);
  }
}

/** The years over which the premium's integrand first changes, from the state y. */
export function timeScale(problem: PremiumProblem, left: number, y: number): number {
  if (problem.forgets && left === problem.maturity) return 30 * ((problem.origin ?? Infinity) - left);
  return 1 / (0.25 * (problem.drift(left, y) / problem.volatility) ** 2 + problem.pace(left));
}
