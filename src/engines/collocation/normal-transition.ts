/** The transition whose later state is a mixture of normals, for which the premium's integrand has a closed form. */
import { fastExp } from "../../numerics/fast-exp.js";
import { normalCdf } from "../../numerics/normal.js";
import { expTimesCdf, fastPdf } from "../../numerics/scaled-normal.js";
import { Sensitivity, type Normal, type Side, type Transition } from "./problem.js";

/** The function `constant` + (`ratio` + `logRatio`·y)·e^{−ρy}. */
export interface Gain {
  readonly constant: number;
  readonly ratio: number;
  readonly logRatio: number;
}

const PAYOFFS = [-1, 0, 1].map((sign): Gain => ({ constant: sign, ratio: -sign, logRatio: 0 }));

export function payoffGain(sign: 1 | -1): Gain {
  return PAYOFFS[sign + 1];
}

export function gainAt(sign: 1 | -1, { constant, ratio, logRatio }: Gain, y: number): number {
  return constant + (ratio + logRatio * y) * Math.exp(-sign * y);
}

/** Adds the mean of `gain` over one normal, above the edge (Saize 2014, Lemma 5.1.2). */
function addTail(k: number, gain: Gain, normal: Normal, y: number, edge: number, side: Side, sum: Sensitivity): void {
  const { weight, shift, sd: v, pull, spread } = normal;
  const precision = 1 / v;
  const d = (y - edge + shift) * precision;
  if (side * d < -9 - v) return;
  const { constant: g0, ratio: g1, logRatio: g2 } = gain;
  const m = y + shift;
  const density = fastPdf(d) * precision;
  const atEdge = fastExp(k * edge) * density;
  // The partial means of e^{ky} and of y·e^{ky}.
  const X = side * expTimesCdf(k * m + 0.5 * v * v, side * (d + k * v));
  const Y = (m + k * v * v) * X + v * v * atEdge;
  const flux = g0 * density + (g1 + g2 * edge) * atEdge;
  const first = (k * g1 + g2) * X + k * g2 * Y + flux;
  const second = (g1 + 2 * k * g2) * X + g2 * Y + (k * (g1 + g2 * edge) + g2) * atEdge - flux * d * precision;
  sum.value += weight * (g0 * side * normalCdf(side * d) + g1 * X + g2 * Y);
  sum.slope += weight * (pull * first + spread * second);
  sum.curvature += weight * pull * pull * second;
  sum.edge -= weight * flux;
  sum.slopeEdge += weight * pull * flux * d * precision;
}

export abstract class NormalTransition implements Transition {
  /**
   * @param quietDecay Minus the logarithm of the first normal's weight, if that normal holds the paths with no jump.
   * It keeps the digits that the weight loses when it is close to 1.
   */
  constructor(protected readonly sign: 1 | -1, protected readonly gain: Gain, private readonly quietDecay: number) {}

  abstract normals(y: number): readonly Normal[];

  addGain(y: number, edge: number, side: Side, sum: Sensitivity): void {
    const normals = this.normals(y);
    for (let n = 0; n < normals.length; n++) addTail(-this.sign, this.gain, normals[n], y, edge, side, sum);
  }

  /** E[discount · g(later state)⁺]. */
  european(y: number): number {
    const sum = new Sensitivity();
    this.addPayoff(y, sum);
    return sum.value;
  }

  protected addPayoff(y: number, sum: Sensitivity): void {
    for (const normal of this.normals(y)) addTail(-this.sign, payoffGain(this.sign), normal, y, 0, 1, sum);
  }

  addExcess(y: number, side: Side, sum: Sensitivity): void {
    const { sign, quietDecay } = this;
    const normals = this.normals(y);
    const { shift, sd, pull, spread } = normals[0];
    // Near expiry and in the money, parity leaves only small terms: the opposite option, and the carry of g.
    const parity = Math.abs(quietDecay) < 0.01 && y > 0 && sd < 0.1;
    for (let n = 0; n < normals.length; n++) {
      addTail(-sign, payoffGain(sign), normals[n], y, 0, parity && n === 0 ? -1 : side, sum);
    }
    if (side < 0) return;
    const x = fastExp(-sign * y);
    const growth = parity ? Math.expm1(0.5 * sd * sd - sign * shift - quietDecay) : -1;
    const lever = pull - sign * spread;
    sum.value += sign * ((parity ? Math.expm1(-quietDecay) : -1) - x * growth);
    sum.slope += x * (lever * growth + (lever - 1));
    sum.curvature -= sign * x * (lever * lever * growth + (lever * lever - 1));
  }
}

/** A transition whose normals are the same from every state. */
export class LevyTransition extends NormalTransition {
  constructor(sign: 1 | -1, gain: Gain, quietDecay: number, private readonly fixed: readonly Normal[]) {
    super(sign, gain, quietDecay);
  }

  normals(): readonly Normal[] {
    return this.fixed;
  }
}
