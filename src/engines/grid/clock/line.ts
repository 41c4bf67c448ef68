/** The generator on a mesh in x, and the payoff there. */
import { growthRate } from "../../../model/law.js";
import { neighbour, oneSided } from "../stencil.js";
import { JumpTerm } from "./jump-term.js";
import { Memory } from "./memory.js";
import { moneyness, type ClockProblem } from "./problem.js";

/** Centred differences are kept until one weight is this fraction of minus the other. Then diffusion is added. */
const MOST_NEGATIVE = 0.8;

/** The weights of the neighbours at dy = `down` < 0 and `up` > 0. */
function neighbourWeights(growth: number, volatility: number, down: number, up: number): [number, number] {
  const [lower, upper] = [neighbour(down, up), neighbour(up, down)];
  const [weak, strong] = growth > 0 ? [lower, upper] : [upper, lower];
  const least = (-growth * (weak.drift + MOST_NEGATIVE * strong.drift))
    / (weak.diffusion + MOST_NEGATIVE * strong.diffusion);
  const diffusion = Math.max(volatility ** 2 / 2, least);
  return [diffusion * lower.diffusion + growth * lower.drift, diffusion * upper.diffusion + growth * upper.drift];
}

export class Line {
  /** Rising. The first and last are ghosts, on which nothing depends, so the real nodes are 1..`last`. */
  readonly x: Float64Array;
  readonly last: number;
  /** The index of x = 0. */
  readonly level: number;
  readonly payoff: Float64Array;
  /** What averaging over the strike's cell adds to the payoff, so that errors are smooth in the spacing. */
  readonly corner: Float64Array;
  /** The generator, but for the jumps' gains, is left·(v[i − 1] − v[i]) + right·(v[i + 1] − v[i]) − decay·v[i]. */
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly decay: number;
  readonly jumps: JumpTerm | undefined;
  readonly memory: Memory;
  private gains: Float64Array | undefined;

  constructor(readonly problem: ClockProblem, nodes: Float64Array, fineness: number) {
    const { direction, volatility, strike, rate, law } = problem;
    const last = (this.last = nodes.length);
    const x = (this.x = new Float64Array(last + 2));
    x.set(nodes, 1);
    [x[0], x[last + 1]] = [2 * x[1] - x[2], 2 * x[last] - x[last - 1]];
    this.level = x.indexOf(0);
    this.payoff = x.map((at) => Math.max(-Math.expm1(moneyness(problem, at)), 0));
    [this.corner, this.left, this.right] = Array.from({ length: 3 }, () => new Float64Array(x.length));
    this.decay = rate + law.rate;
    this.jumps = law.rate > 0 ? new JumpTerm(this, law.scaled(direction), fineness) : undefined;
    this.memory = new Memory(this.left, this.right, this.jumps?.packed ?? new Float64Array(0));

    const growth = growthRate(problem);
    const [lower, upper] = direction > 0 ? [this.left, this.right] : [this.right, this.left];
    for (let i = 1; i <= last; i++) {
      const [down, up] = [direction * (x[i - direction] - x[i]), direction * (x[i + direction] - x[i])];
      // At an end the value is linear in eʸ, and the slope counts only where it can be read from upwind.
      if (i > 1 && i < last) [lower[i], upper[i]] = neighbourWeights(growth, volatility, down, up);
      else if ((i === 1) === (direction > 0)) upper[i] = Math.max(growth, 0) * oneSided(up);
      else lower[i] = Math.min(growth, 0) * oneSided(down);

      const [from, to] = [(x[i - 1] + x[i]) / 2, (x[i] + x[i + 1]) / 2];
      if (strike >= from && strike < to) {
        this.corner[i] = (strike < x[i] ? strike - from : to - strike) ** 2 / (2 * (to - from));
      }
    }
  }

  /**
   * The generator applied to the payoff: what waiting gains a year on exercising, which needs it negative. It is the
   * source in the equation of the time value, the value less the payoff.
   */
  get waiting(): Float64Array {
    return (this.gains ??= this.gainOfWaiting());
  }

  private gainOfWaiting(): Float64Array {
    const { x, payoff, left, right, decay, jumps, level, last, problem } = this;
    const gain = jumps?.of(payoff) ?? new Float64Array(x.length);
    for (let i = 1; i <= last; i++) {
      const carry = problem.rate - problem.dividend * (1 - payoff[i]);
      const smooth = payoff[i - 1] > 0 && payoff[i + 1] > 0;
      gain[i] += left[i] * (payoff[i - 1] - payoff[i]) + right[i] * (payoff[i + 1] - payoff[i]) - decay * payoff[i];
      // The payoff is convex, so a gain below this is only rounding, or the mesh's end.
      gain[i] = smooth && (!jumps || i === 1 || i === last) ? -carry : Math.max(gain[i], payoff[i] > 0 ? -carry : 0);
    }
    if (problem.window > 0 || problem.knocksIn || !jumps) return gain;
    // With no window, a jump across the level voids the put. What is lost is a step at the level, which no stencil can
    // hold, and a part that is continuous.
    const continuous = jumps.of(payoff.map((value, i) => (i < level ? payoff[level] - value : 0)));
    for (let i = level; i <= last; i++) gain[i] += continuous[i] - payoff[level] * jumps.crossingRate(i);
    return gain;
  }
}
