/**
 * The path as a chain on the nodes, whose rates are the weights of the pricing equation's stencil. Marching its
 * chances forward is the transpose of marching a value back, so one march answers for every time.
 */
import { findCell } from "../../../numerics/lagrange.js";
import type { JumpGrid } from "../../grid/jump-operator.js";
import { wallWeight } from "../../grid/line/stepper.js";
import { neighbour } from "../../grid/stencil.js";
import { Landing } from "./landing.js";
import type { Measure, Passage } from "./problem.js";

/** Past this ratio of drift to diffusion over a cell, diffusion is added, so that the chances do not ring. */
const MOST_PECLET = 16;

/** A node this near an edge, as a share of a cell, is on it. */
const TOUCHING = 1e-9;

/** How the node beside an absorbing level meets it. */
export interface Shore {
  /** What the level absorbs in a step, as a multiple of the chance that the step leaves on the node. */
  readonly absorbs: number;
  /** From 0 to 1: how far a drift away from the level makes a path's prospects jump there. */
  readonly sheer: number;
}

const NO_SHORE: Shore = { absorbs: 0, sheer: 0 };

/** An implicit step between two levels, over the nodes `first` to `last`. */
export interface Step {
  readonly weight: number;
  readonly low: number;
  readonly high: number;
  readonly first: number;
  readonly last: number;
  readonly lower: Shore;
  readonly upper: Shore;
}

export class Chain {
  readonly y: Float64Array;
  /** What exercise pays at each node. */
  readonly payoffs: Float64Array;
  readonly jumps: Landing | undefined;
  private readonly diffusion: number;
  /** For each node: the stencil's diffusion and drift downward, and then upward. */
  private readonly stencils: Float64Array;
  private readonly pulls: Float64Array | undefined;
  private readonly down: Float64Array;
  private readonly up: Float64Array;
  /** The last step that was asked for, and its factors. */
  private step: Step | undefined;
  private readonly pivots: Float64Array;
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;
  private perAge = 0;

  constructor(grid: JumpGrid, private readonly measure: Measure, private readonly passage: Passage) {
    const { reversion } = passage;
    const y = this.y = grid.z;
    const column = () => new Float64Array(y.length);
    this.payoffs = y.map((at) => this.payoffAt(at));
    this.jumps = measure.law.rate > 0 ? new Landing(grid, measure.law) : undefined;
    this.diffusion = measure.volatility ** 2 / 2;
    this.pulls = reversion && y.map((at) => reversion.pull(at));
    [this.down, this.up, this.pivots, this.forward, this.backward] = Array.from({ length: 5 }, column);
    this.stencils = new Float64Array(4 * y.length);
    for (let i = 1; i < y.length - 1; i++) {
      const [lower, upper] = [neighbour(y[i - 1] - y[i], y[i + 1] - y[i]), neighbour(y[i + 1] - y[i], y[i - 1] - y[i])];
      this.stencils.set([lower.diffusion, lower.drift, upper.diffusion, upper.drift], 4 * i);
    }
    this.writeRates();
  }

  payoffAt(y: number): number {
    return Math.max(this.passage.payoff(Math.exp(y)), 0);
  }

  private driftAt(i: number): number {
    return this.measure.drift + (this.pulls ? this.pulls[i] * this.perAge : 0);
  }

  /** The path is reflected at the ends of the mesh. */
  private writeRates(): void {
    const { y, stencils, down, up } = this;
    const last = y.length - 1;
    for (let i = 1; i < last; i++) {
      const growth = this.driftAt(i) + this.diffusion;
      const against = growth > 0 ? 4 * i : 4 * i + 2;
      const wanted = -growth * stencils[against + 1], held = MOST_PECLET * stencils[against];
      const diffusion = wanted > held * this.diffusion ? wanted / held : this.diffusion;
      down[i] = diffusion * stencils[4 * i] + growth * stencils[4 * i + 1];
      up[i] = diffusion * stencils[4 * i + 2] + growth * stencils[4 * i + 3];
    }
    up[0] = wallWeight(this.diffusion, this.driftAt(0), y[1] - y[0]);
    down[last] = wallWeight(this.diffusion, -this.driftAt(last), y[last] - y[last - 1]);
  }

  setTime(time: number): void {
    const { reversion } = this.passage;
    if (!reversion || time === 0) return;
    this.step = undefined;
    this.perAge = 1 / (reversion.elapsed + time);
    this.writeRates();
  }

  /** The first and last nodes strictly between two levels. */
  within(low: number, high: number): [number, number] {
    const { y } = this;
    const first = findCell(y, low), last = findCell(y, high);
    const from = low + TOUCHING * (y[first + 1] - y[first]), to = high - TOUCHING * (y[last + 1] - y[last]);
    return [
      first + Number(y[first] <= from) + Number(y[first + 1] <= from),
      last + 1 - Number(y[last + 1] >= to) - Number(y[last] >= to),
    ];
  }

  /**
   * A level stands in for the neighbour of the node beside it (Shortley and Weller). A drift away from it leaves a
   * layer that may be far thinner than a cell, so the node's rates are the diffusion's own (Scharfetter and Gummel).
   */
  private place(i: number, low: number, high: number): void {
    const { y, diffusion, down, up } = this;
    const drift = this.driftAt(i);
    if (i === 0) up[i] = wallWeight(diffusion, drift, Math.min(y[1], high) - y[i]);
    else if (i === y.length - 1) down[i] = wallWeight(diffusion, -drift, y[i] - Math.max(y[i - 1], low));
    else {
      const below = y[i] - Math.max(y[i - 1], low), above = Math.min(y[i + 1], high) - y[i];
      const behind = drift > 0 ? below : above, ahead = drift > 0 ? above : below;
      const speed = Math.max(Math.abs(drift), (1e-6 * diffusion) / (below + above), 1e-100);
      const odds = -Math.expm1((-speed * ahead) / diffusion) / Math.expm1((speed * behind) / diffusion);
      const onward = speed / (ahead - odds * behind);
      down[i] = drift > 0 ? odds * onward : onward;
      up[i] = drift > 0 ? onward : odds * onward;
    }
  }

  private shoreOf(i: number, way: 1 | -1, weight: number): Shore {
    if (i + way < 0 || i + way >= this.y.length) return NO_SHORE;
    const away = this.driftAt(i) * (this.y[i] - this.y[i + way]);
    const sheer = away > 2 * this.diffusion ? 1 - (2 * this.diffusion) / away : 0;
    return { absorbs: weight * (way > 0 ? this.up : this.down)[i], sheer };
  }

  private factor(weight: number, low: number, high: number): Step {
    const { down, up, pivots, forward, backward } = this;
    const [first, last] = this.within(low, high);
    if (first > last) return { weight, low, high, first, last, lower: NO_SHORE, upper: NO_SHORE };
    const kept = [down[first], up[first], down[last], up[last]];
    this.place(first, low, high);
    this.place(last, low, high);
    let pivot = pivots[first] = 1 / (1 + weight * (down[first] + up[first]));
    for (let i = first + 1; i <= last; i++) {
      const falls = weight * down[i], rises = weight * up[i - 1];
      forward[i] = rises * pivot;
      backward[i - 1] = falls * pivot;
      pivot = pivots[i] = 1 / (1 + falls + weight * up[i] - falls * rises * pivot);
    }
    const lower = this.shoreOf(first, -1, weight), upper = this.shoreOf(last, 1, weight);
    [down[first], up[first], down[last], up[last]] = kept;
    return { weight, low, high, first, last, lower, upper };
  }

  /** The implicit step between two absorbing levels. Herds that take the same one in turn share its factors. */
  stepOf(weight: number, low: number, high: number): Step {
    const { step } = this;
    const isSame = step?.weight === weight && step.low === low && step.high === high;
    return isSame ? step : (this.step = this.factor(weight, low, high));
  }

  /** Takes the last step that was asked for, in place. */
  diffuse(mass: Float64Array, { first, last }: Step): void {
    const { pivots, forward, backward } = this;
    let sum = mass[first];
    for (let i = first + 1; i <= last; i++) sum = mass[i] += forward[i] * sum;
    sum = mass[last] *= pivots[last];
    for (let i = last - 1; i >= first; i--) sum = mass[i] = mass[i] * pivots[i] + backward[i] * sum;
  }
}
