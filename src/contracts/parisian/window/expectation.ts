/** A knock-in's price as the mean of the embedded vanilla's value, over when and where the option knocks in. */
import { gaussRule, type Measure } from "../../../numerics/gauss-rule.js";
import { safeSide, windowLeft, type Parisian } from "../terms.js";
import { afterPresentExcursion, afterWindow, DepthRule, type Claim } from "./knock-in-spot.js";
import { knockInTime, type Motion } from "./knock-in-time.js";

const MOST_PER_PANEL = 64;

function motionOf(option: Parisian): Motion {
  const { spot, barrier, rate, dividend, volatility, maturity, window } = option;
  const z = (safeSide(option) * Math.log(spot / barrier)) / volatility;
  return {
    // Closer than this the first passage is instant, to rounding.
    z: Math.abs(z) < 1e-14 ? 0 : z,
    m: (safeSide(option) * (rate - dividend - volatility ** 2 / 2)) / volatility,
    rate,
    maturity,
    // Less than this moves the price by less than rounding does.
    window: window < 1e-30 * maturity ? 0 : window,
    windowLeft: windowLeft(option),
  };
}

/** The law of the knock-in, sampled finely enough for rules of up to `steps` nodes in time. */
export class KnockInLaw {
  /** The deviations of a Gaussian tail that are kept. It grows with the resolution, so that nothing is cut for good. */
  readonly reach: number;
  private readonly motion: Motion;
  private readonly times: Measure;

  constructor(private readonly option: Parisian, steps: number) {
    this.reach = Math.sqrt(Math.min(14 + 2 * steps, 72));
    this.motion = motionOf(option);
    this.times = knockInTime(this.motion, Math.min(steps, MOST_PER_PANEL), this.reach);
  }

  /** The price of a claim, from `steps` times and `points` spots between kinks. The trigger must be within reach. */
  price(claim: Claim, steps: number, points: number): number {
    const { motion, reach, option: { barrier, volatility } } = this;
    const { maturity, window } = motion;
    const logSigma = safeSide(this.option) * volatility;
    const rayleigh = new DepthRule(afterWindow(motion, logSigma), points, reach);
    const { nodes, weights } = gaussRule(this.times, steps);
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) {
      const yearsLeft = Math.min(nodes[i] ** 2, maturity);
      sum += weights[i] * (window > 0 ? rayleigh.mean(claim, barrier, yearsLeft) : claim.value(barrier, yearsLeft));
    }
    if (motion.z >= 0) return sum;
    const images = new DepthRule(afterPresentExcursion(motion, logSigma), 2 * points, reach);
    return sum + images.mean(claim, barrier, Math.max(maturity - motion.windowLeft, 0));
  }
}
