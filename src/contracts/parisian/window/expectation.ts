/** A knock-in's price as the mean of the embedded vanilla's value, over when and where the option knocks in. */
import { gaussRule, recurrence, type Recurrence } from "../../../numerics/gauss-rule.js";
import { canTrigger, safeSide, windowLeft, type Parisian } from "../terms.js";
import { afterPresentExcursion, afterWindow, overDepth } from "./knock-in-spot.js";
import { knockInTime, type Motion } from "./knock-in-time.js";

/** What is received at the knock-in. */
export interface Claim {
  value(spot: number, yearsLeft: number): number;
  /** The spots at which `value` is not smooth. */
  kinks(yearsLeft: number): number[];
}

function motionOf(option: Parisian): Motion {
  const { spot, barrier, rate, dividend, volatility, maturity, window } = option;
  const z = (safeSide(option) * Math.log(spot / barrier)) / volatility;
  return {
    // Closer than this the first passage is instant, to rounding.
    z: Math.abs(z) < 1e-14 ? 0 : z,
    m: (safeSide(option) * (rate - dividend - volatility ** 2 / 2)) / volatility,
    rate, maturity, window,
    windowLeft: windowLeft(option),
  };
}

/** The law of the knock-in, resolved for rules of up to `steps` nodes in time. */
export class KnockInLaw {
  /** The deviations of a Gaussian tail that are kept. It grows with the resolution, so that nothing is cut for good. */
  readonly reach: number;
  private readonly motion: Motion;
  private readonly times: Recurrence;

  constructor(private readonly option: Parisian, steps: number) {
    this.reach = Math.sqrt(Math.min(14 + 2 * steps, 72));
    this.motion = motionOf(option);
    this.times = recurrence(knockInTime(this.motion, Math.min(steps, 48), this.reach), steps);
  }

  /** The price of a claim, from `steps` times and `points` spots between kinks. */
  price(claim: Claim, steps: number, points: number): number {
    const { option, motion, reach } = this;
    const { barrier, maturity, window } = option;
    const logSigma = safeSide(option) * option.volatility;
    const mean = (law: typeof rayleigh, yearsLeft: number, order: number) => overDepth(
      law, (ratio) => claim.value(barrier * ratio, yearsLeft), claim.kinks(yearsLeft).map((spot) => spot / barrier),
      order, reach,
    );

    const rayleigh = afterWindow(motion, logSigma);
    const { nodes, weights } = gaussRule(this.times, steps);
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) {
      const yearsLeft = Math.min(nodes[i] ** 2, maturity);
      sum += weights[i] * (window > 0 ? mean(rayleigh, yearsLeft, points) : claim.value(barrier, yearsLeft));
    }
    if (motion.z >= 0 || !canTrigger(option)) return sum;
    return sum + mean(afterPresentExcursion(motion, logSigma), Math.max(maturity - motion.windowLeft, 0), 2 * points);
  }
}
