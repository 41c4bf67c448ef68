/** The Black–Scholes operator on a mesh, and implicit steps with it over any run of nodes. */
import type { Mesh } from "./mesh.js";
import { moneyness, type ClockProblem } from "./problem.js";

/** Centred differences are kept until one weight is this fraction of minus the other. Then diffusion is added. */
const MOST_NEGATIVE = 0.8;

/** eᵗ − 1 − t. */
function curvature(t: number): number {
  return Math.abs(t) < 1e-4 ? (t * t * (1 + t / 3)) / 2 : Math.expm1(Math.min(t, 50)) - t;
}

/** The weights of the neighbours at dy = `down` < 0 and `up` > 0 that are exact for 1, y and eʸ. */
function neighbourWeights({ growth, volatility }: ClockProblem, down: number, up: number): [number, number] {
  const half = volatility ** 2 / 2;
  const [bendDown, bendUp] = [curvature(down), curvature(up)];
  const determinant = bendDown * up - bendUp * down;
  const lower = (half * up - (growth - half) * bendUp) / determinant;
  const upper = ((growth - half) * bendDown - half * down) / determinant;
  if (lower < -MOST_NEGATIVE * upper && lower < 0) {
    const weight = growth / (up + bendUp - MOST_NEGATIVE * (down + bendDown));
    return [-MOST_NEGATIVE * weight, weight];
  }
  if (upper < -MOST_NEGATIVE * lower) {
    const weight = growth / (down + bendDown - MOST_NEGATIVE * (up + bendUp));
    return [weight, -MOST_NEGATIVE * weight];
  }
  return [lower, upper];
}

export class Line {
  readonly x: Float64Array;
  readonly barrier: number;
  /** The real nodes are 1..`last`. */
  readonly last: number;
  readonly payoff: Float64Array;
  /** The payoff, averaged over the cell that holds the strike so that the error is smooth in the spacing. */
  readonly expiry: Float64Array;
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly carry: Float64Array;
  private readonly offset: Float64Array;

  constructor(readonly problem: ClockProblem, { x, barrier }: Mesh) {
    this.x = x;
    this.barrier = barrier;
    this.last = x.length - 2;
    this.payoff = x.map((at) => Math.max(-Math.expm1(moneyness(problem, at)), 0));
    this.expiry = this.payoff.slice();
    [this.left, this.right, this.diagonal, this.carry, this.offset] =
      Array.from({ length: 5 }, () => new Float64Array(x.length));

    const { direction, growth, strike } = problem;
    const [lower, upper] = direction > 0 ? [this.left, this.right] : [this.right, this.left];
    for (let i = 1; i <= this.last; i++) {
      const [down, up] = [direction * (x[i - direction] - x[i]), direction * (x[i + direction] - x[i])];
      // At an end the value is linear in eʸ, and the slope counts only where it can be read from upwind.
      if (i > 1 && i < this.last) [lower[i], upper[i]] = neighbourWeights(problem, down, up);
      else if ((i === 1) === (direction > 0)) upper[i] = Math.max(growth, 0) / Math.expm1(up);
      else lower[i] = Math.min(growth, 0) / Math.expm1(down);
      this.diagonal[i] = lower[i] + upper[i] + problem.rate + problem.jumps.rate;

      const [from, to] = [(x[i - 1] + x[i]) / 2, (x[i] + x[i + 1]) / 2];
      if (strike >= from && strike < to) {
        this.expiry[i] += (strike < x[i] ? strike - from : to - strike) ** 2 / (2 * (to - from));
      }
    }
  }

  /**
   * Solves (shift − 𝕃)v = rhs on `from`..`to`, in place in `v`, which gives the values just outside.
   *
   * An American's v also stays above the payoff. Brennan and Schwartz's sweep finds that exactly from the far edge of
   * an exercise band onwards, so a band that does not reach the end takes a second sweep, the other way.
   */
  step(shift: number, rhs: Float64Array, v: Float64Array, from: number, to: number, american: boolean): void {
    const { direction } = this.problem;
    const start = direction > 0 ? from : to;
    const end = from + to - start;
    this.eliminate(shift, rhs, v, start, end, direction);
    const { carry, offset, payoff } = this;
    let value = v[start - direction];
    if (!american) {
      for (let i = start; i !== end + direction; i += direction) v[i] = value = offset[i] + carry[i] * value;
      return;
    }
    let contact = -1;
    for (let i = start; i !== end + direction; i += direction) {
      value = offset[i] + carry[i] * value;
      if (value < payoff[i] && payoff[i] > 0) {
        value = payoff[i];
        contact = i;
      }
      v[i] = value;
    }
    if (contact < 0 || contact === start || v[start] === payoff[start]) return;
    this.eliminate(shift, rhs, v, contact - direction, start, -direction);
    value = v[contact];
    for (let i = contact - direction; i !== start - direction; i -= direction) {
      value = offset[i] + carry[i] * value;
      if (value < payoff[i]) value = payoff[i];
      v[i] = value;
    }
  }

  /** A step from the barrier outwards, where the node just beyond it is `base` + `slope`·v(barrier). */
  stepSafeSide(shift: number, rhs: Float64Array, v: Float64Array, base: number, slope: number, american: boolean) {
    const { barrier, diagonal } = this;
    const kept = diagonal[barrier];
    diagonal[barrier] -= this.left[barrier] * slope;
    v[barrier - 1] = base;
    this.step(shift, rhs, v, barrier, this.last, american);
    diagonal[barrier] = kept;
  }

  /** Leaves v[i] = offset[i] + carry[i]·v[i − stride] for each node from `start` to `end`. */
  private eliminate(shift: number, rhs: Float64Array, v: Float64Array, start: number, end: number, stride: number) {
    const { diagonal, carry, offset } = this;
    const behind = stride > 0 ? this.left : this.right;
    const ahead = stride > 0 ? this.right : this.left;
    let e = 0;
    let p = v[end + stride];
    for (let i = end; i !== start - stride; i -= stride) {
      const pivot = 1 / (shift + diagonal[i] - ahead[i] * e);
      carry[i] = e = behind[i] * pivot;
      offset[i] = p = (rhs[i] + ahead[i] * p) * pivot;
    }
  }
}
