/** When the option knocks in, if the spot first touches the barrier: a discounted law of the years then left. */
import type { Measure } from "../../../numerics/gauss-rule.js";
import { gaussLegendre, type Rule } from "../../../numerics/quadrature.js";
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
 * Walks through quadrature nodes for times in [0, `total`], by panels between `breaks`. With
 * time = total·(2p/(1 + p²))², square roots at both ends are smooth in p.
 */
class TimeNodes {
  time = NaN;
  /** √(total − time). */
  root = NaN;
  weight = NaN;
  private from = NaN;
  private to = NaN;
  private panel = 0;
  private node: number;
  private readonly scale: number;

  constructor(private readonly total: number, private readonly breaks: readonly number[], private readonly rule: Rule) {
    this.scale = Math.sqrt(total);
    this.node = rule.nodes.length;
    if (breaks.length > 0) this.to = this.position(breaks[0]);
  }

  next(): boolean {
    while (this.node === this.rule.nodes.length) {
      if (++this.panel >= this.breaks.length) return false;
      this.from = this.to;
      this.to = this.position(this.breaks[this.panel]);
      if (this.to > this.from) this.node = 0;
    }
    const p = this.from + (this.to - this.from) * this.rule.nodes[this.node];
    const share = 1 / (1 + p * p);
    const sine = 2 * p * share;
    const cosine = (1 - p * p) * share;
    this.time = this.total * sine * sine;
    this.root = this.scale * cosine;
    this.weight = 4 * this.total * sine * cosine * share * (this.to - this.from) * this.rule.weights[this.node++];
    return true;
  }

  private position(time: number): number {
    return Math.sqrt(time) / (this.scale + Math.sqrt(this.total - time));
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
  for (let left = window; left > 0 && left < slack; left *= RATIO * RATIO) {
    if (slack - left > start && slack - left < end) breaks.push(slack - left);
  }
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
  const rule = gaussLegendre(order);
  const longestWait = (reach * reach) / (m * m);

  const fromBarrier = (slack: number, chance: number) => {
    if (window === 0) {
      nodes.push(Math.sqrt(slack));
      weights.push(chance);
      return;
    }
    for (const wait = new TimeNodes(slack, waitBreaks(window, Math.min(slack, longestWait)), rule); wait.next();) {
      nodes.push(wait.root);
      weights.push((chance * wait.weight * parisianDensity(wait.time / window) * Math.exp(-c * wait.time)) / window);
    }
  };

  const slack = maturity - window;
  if (slack <= 0) return { nodes, weights };
  if (z === 0) fromBarrier(slack, 1);
  else {
    for (const passage = new TimeNodes(slack, passageBreaks(motion, slack, reach), rule); passage.next();) {
      const u = passage.time;
      const exponent = -((z + m * u) * (z + m * u)) / (2 * u) - rate * u;
      const density = (Math.abs(z) * Math.exp(exponent)) / (u * Math.sqrt(2 * Math.PI * u));
      fromBarrier(passage.root * passage.root, passage.weight * density);
    }
  }
  return { nodes, weights };
}
