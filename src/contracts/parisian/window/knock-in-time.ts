/** When the option knocks in, if the spot first touches the barrier: a discounted law of the years then left. */
import type { Measure } from "../../../numerics/gauss-rule.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";
import { parisianDensity } from "./parisian-time.js";

/** The spot as z = ±ln(S/L)/σ, a Brownian motion with drift `m` that is beyond the barrier where it is negative. */
export interface Motion {
  readonly z: number;
  readonly m: number;
  readonly rate: number;
  readonly maturity: number;
  readonly window: number;
  readonly windowLeft: number;
}

/** A panel spans at most this ratio of times. */
const RATIO = 9;

/** The times at which to split the wait, in windows. The density has a kink at each whole number, fainter each time. */
function waitBreaks(window: number, end: number): number[] {
  const breaks = [0];
  for (let time = window; time < end; time *= time < 1.5 * window ? 2 : RATIO) breaks.push(time);
  breaks.push(end);
  return breaks;
}

/**
 * Quadrature over times in [0, `total`], by panels between `breaks`. With time = total·(2p/(1 + p²))², square roots at
 * both ends are smooth in p. `visit` gets each time, √(total − time) and the weight.
 */
function sample(
  total: number, breaks: readonly number[], order: number, visit: (time: number, root: number, weight: number) => void,
): void {
  const { nodes, weights } = gaussLegendre(order);
  const scale = Math.sqrt(total);
  let from = 0;
  for (let panel = 0; panel < breaks.length; panel++) {
    const to = Math.sqrt(breaks[panel]) / (scale + Math.sqrt(total - breaks[panel]));
    for (let i = 0; i < order && panel > 0 && to > from; i++) {
      const p = from + (to - from) * nodes[i];
      const share = 1 / (1 + p * p);
      const sine = 2 * p * share;
      const cosine = (1 - p * p) * share;
      visit(total * sine * sine, scale * cosine, 4 * total * sine * cosine * share * (to - from) * weights[i]);
    }
    from = to;
  }
}

/** The times at which to split the first passage. They cover all but `reach` deviations of it. */
function passageBreaks({ z, m, window, windowLeft }: Motion, slack: number, reach: number): number[] {
  const distance = Math.abs(z);
  // The roots in √u of (|z| − |m|u)²/u = reach².
  const sum = reach + Math.sqrt(reach * reach + 4 * Math.abs(m) * distance);
  const start = ((2 * distance) / sum) ** 2;
  const end = Math.min(slack, z < 0 ? windowLeft : Infinity, (sum / (2 * m)) ** 2);
  const breaks = [];
  for (let time = start; time < end; time *= RATIO) breaks.push(time);
  // The barrier's value has a kink with one window of slack, and changes on that scale.
  for (let left = window; left > 0 && left < slack / 2; left *= RATIO ** 2) {
    if (slack - left > start && slack - left < end) breaks.push(slack - left);
  }
  if (slack - window < slack / 2 && slack - window > start && slack - window < end) breaks.push(slack - window);
  return start < end ? [...breaks.sort((a, b) => a - b), end] : [];
}

/**
 * Weights on √(years left at the knock-in). They hold the discount and the drift up to the start of the last window.
 * @param reach The deviations of a Gaussian tail that are kept.
 */
export function knockInTime(motion: Motion, order: number, reach: number): Measure {
  const { z, m, rate, maturity, window } = motion;
  const nodes: number[] = [];
  const weights: number[] = [];
  const c = rate + (m * m) / 2;

  const fromBarrier = (slack: number, chance: number) => {
    if (window === 0) {
      nodes.push(Math.sqrt(slack));
      weights.push(chance);
      return;
    }
    const end = Math.min(slack, (reach / m) ** 2);
    sample(slack, waitBreaks(window, end), order, (wait, root, weight) => {
      nodes.push(root);
      weights.push((chance * weight * parisianDensity(wait / window) * Math.exp(-c * wait)) / window);
    });
  };

  const slack = maturity - window;
  if (slack <= 0) return { nodes, weights };
  if (z === 0) fromBarrier(slack, 1);
  else {
    sample(slack, passageBreaks(motion, slack, reach), order, (u, root, weight) => {
      const passage = (Math.abs(z) / (u * Math.sqrt(2 * Math.PI * u))) * Math.exp(-((z + m * u) ** 2) / (2 * u));
      fromBarrier(root * root, weight * passage * Math.exp(-rate * u));
    });
  }
  return { nodes, weights };
}
