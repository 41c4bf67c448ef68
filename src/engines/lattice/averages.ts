/**
 * The averages that each node of a tree carries. They are evenly spaced in a coordinate y, which is A for an arithmetic
 * average and ln A for a geometric one, so that a step is affine in y for both.
 */
import type { Checked, KnockOut } from "../../model/case.js";
import type { Tree } from "./tree.js";

/** An option on a running average A. With a strike it pays on A − K, and without one on S − A. */
export interface Averaged extends Checked {
  readonly averaging: "arithmetic" | "geometric";
  readonly elapsed: number;
  readonly average: number;
  readonly strike?: number;
  readonly barrier?: number;
  readonly barrierType?: KnockOut;
}

/** How many standard deviations of the spot, and of the average given the spot, a likely path stays within. */
const LIKELY = 5;
/** Under one path in 10¹² ends further out than this. */
export const POSSIBLE = 7.5;

export class Averages {
  readonly geometric: boolean;
  /** The case's average includes today's price, and stands for this many prices. */
  private readonly past: number;
  /** y of the spot after k more up moves than down, at index k + steps. */
  private readonly levels: Float64Array;
  private readonly spots: Float64Array;
  /** u + u² + … + uᵏ and d + d² + … + dᵏ. */
  private readonly upSums: Float64Array;
  private readonly downSums: Float64Array;
  private readonly pastSum: number;

  constructor(readonly option: Averaged, readonly tree: Tree) {
    const { steps, move, timeStep } = tree;
    this.geometric = option.averaging === "geometric";
    this.past = option.elapsed / timeStep + 1;
    this.pastSum = this.past * this.coordinate(option.average);
    this.spots = new Float64Array(2 * steps + 1).map((_, k) => option.spot * Math.exp((k - steps) * move));
    this.levels = this.spots.map((spot) => this.coordinate(spot));
    this.upSums = new Float64Array(steps + 1);
    this.downSums = new Float64Array(steps + 1);
    for (let k = 1; k <= steps; k++) {
      this.upSums[k] = this.upSums[k - 1] + Math.exp(k * move);
      this.downSums[k] = this.downSums[k - 1] + Math.exp(-k * move);
    }
  }

  coordinate(average: number): number {
    return this.geometric ? Math.log(average) : average;
  }

  average(y: number): number {
    return this.geometric ? Math.exp(y) : y;
  }

  spot(j: number, i: number): number {
    return this.spots[2 * i - j + this.tree.steps];
  }

  level(j: number, i: number): number {
    return this.levels[2 * i - j + this.tree.steps];
  }

  /** The number of prices in the average on layer j. */
  count(j: number): number {
    return this.past + j;
  }

  /** y on the path to (j, i) that makes its down moves first (the Hull–White note, equation 5). */
  least(j: number, i: number): number {
    const downs = j - i;
    const sum = this.geometric
      ? j * this.level(0, 0) + this.tree.move * ((i * (i + 1) - downs * (downs + 1)) / 2 - i * downs)
      : this.option.spot * this.downSums[downs] + this.spot(downs, 0) * this.upSums[i];
    return (this.pastSum + sum) / this.count(j);
  }

  /** y on the path that makes its up moves first (equation 4). */
  greatest(j: number, i: number): number {
    const downs = j - i;
    const sum = this.geometric
      ? j * this.level(0, 0) + this.tree.move * ((i * (i + 1) - downs * (downs + 1)) / 2 + i * downs)
      : this.option.spot * this.upSums[i] + this.spot(i, i) * this.downSums[downs];
    return (this.pastSum + sum) / this.count(j);
  }

  /** A bound on y over likely paths to (j, i), from the Brownian bridge: lower for side −1 and upper for +1. */
  likely(j: number, i: number, side: number): number {
    if (i === 0 || i === j) return this.least(j, i);
    const { move } = this.tree;
    const slope = ((2 * i - j) * move) / j;
    const deviation = move * Math.sqrt((j + 1) / 12);
    const bridge = slope === 0 ? j : Math.expm1(slope * j) / -Math.expm1(-slope);
    const sum = this.geometric
      ? j * (this.level(0, 0) + (slope * (j + 1)) / 2 + side * LIKELY * deviation)
      : this.option.spot * bridge * Math.exp(side * LIKELY * deviation + (side > 0 ? deviation ** 2 : 0));
    return Math.min(Math.max((this.pastSum + sum) / this.count(j), this.least(j, i)), this.greatest(j, i));
  }

  /** A bound on the up moves of likely paths to layer j. The upper one allows for a payoff that grows with the spot. */
  likelyUps(j: number, side: number, deviations = LIKELY): number {
    const { upProbability, move } = this.tree;
    const ups = j * (upProbability + (side > 0 ? move / 2 : 0)) + side * ((deviations * Math.sqrt(j)) / 2 + 1);
    return Math.min(Math.max(Math.round(ups), 0), j);
  }

  /**
   * Interpolating at spacing h acts as noise of variance h²/6 in the average. This is the number of intervals at which
   * that noise, along the tree's central path, equals the final average's own variance.
   */
  noisyIntervals(): number {
    const { steps, move, upProbability } = this.tree;
    let noise = 0;
    let variance = 0;
    for (let j = 1; j <= steps; j++) {
      const i = Math.round(j * upProbability);
      const scale = this.geometric ? 1 : Math.min(this.option.spot, this.spot(j, i));
      noise += ((this.count(j) * (this.greatest(j, i) - this.least(j, i))) / scale) ** 2 / 6;
      variance += (j * move) ** 2;
    }
    return Math.sqrt(noise / variance);
  }
}
