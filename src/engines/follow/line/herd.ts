/** The chances of the paths that share a standing, and of those that have ended. Both move by BDF2. */
import type { Span } from "../../../model/course.js";
import { findCell, lagrangeWeight, stencilStart } from "../../../numerics/lagrange.js";
import type { StepWeights } from "../../grid/time-steps.js";
import type { Chain, Shore } from "./chain.js";

/** A running total, to which a step adds what flows in. */
export class Tally {
  value = 0;
  private before = 0;

  open({ history }: StepWeights): void {
    [this.before, this.value] = [this.value, this.value + history * (this.value - this.before)];
  }
}

/** Where the paths that leave a herd go. */
export interface Exits {
  /** @param paid The chance times the payoff. */
  exercise(mass: number, paid: number): void;
  /** From the end of its range, or beyond it, at this node. */
  pass(node: number, mass: number, hasJumped: boolean): void;
}

export const WHOLE: Span = [-Infinity, Infinity];

/** An edge this near a barrier is on it. */
const ON_BARRIER = 1e-9;

export const covers = (region: Span | undefined, y: number) =>
  region !== undefined && y >= region[0] - ON_BARRIER && y <= region[1] + ON_BARRIER;

export class Herd {
  /** The chance at each node, and the same a step earlier. */
  mass: Float64Array;
  before: Float64Array;
  /** The nodes at the ends of its range, or of the mesh. */
  readonly ends: readonly [number, number];
  /** What jumps brought to each node in this step. */
  private landed: Float64Array | undefined;

  /** @param range The levels between which it lives. A finite one is a node. */
  constructor(private readonly chain: Chain, private readonly range: Span) {
    [this.mass, this.before] = [0, 1].map(() => new Float64Array(chain.y.length));
    const [first, last] = chain.within(...range);
    this.ends = [Math.max(first - 1, 0), Math.min(last + 1, chain.y.length - 1)];
  }

  /** The open spans on which paths are held. */
  private held(region: Span | undefined): Span[] {
    const [low, high] = this.range;
    if (!region) return [this.range];
    const spans: Span[] = [[low, Math.min(region[0], high)], [Math.max(region[1], low), high]];
    return spans.filter(([from, to]) => from < to);
  }

  private leave(region: Span | undefined, y: number, mass: number, exits: Exits): void {
    if (mass === 0) return;
    if (covers(region, y)) exits.exercise(mass, mass * this.chain.payoffAt(y));
    else exits.pass(this.ends[Number(y !== this.range[0])], mass, false);
  }

  /** Puts a whole path at a level, shared among the nearest nodes and edges as a cubic would read a value from them. */
  start(at: number, region: Span | undefined, exits: Exits): void {
    const { y } = this.chain;
    const [low, high] = this.held(region).find(([from, to]) => from < at && at < to) ?? [at, at];
    if (low === high) return this.leave(region, at, 1, exits);
    const cell = findCell(y, at);
    const room = (y[cell + 1] - y[cell]) / 2;
    const inner = y.filter((node) => node === at || (node > low + room && node < high - room));
    const points = [low, ...inner, high].filter(Number.isFinite);
    const size = Math.min(4, points.length);
    const first = Math.max(Math.min(findCell(points, at) - 1, points.length - size), 0);
    for (let j = first; j < first + size; j++) {
      const share = lagrangeWeight(points, first, size, j, at);
      if (points[j] === low || points[j] === high) this.leave(region, points[j], share, exits);
      else this.mass[y.indexOf(points[j])] += share;
    }
  }

  /** Begins a step: `mass` becomes its known side, to which other herds may add. Jumps are explicit. */
  open(weights: StepWeights): void {
    const { mass, before: next, ends, chain: { jumps } } = this;
    const { history } = weights;
    if (jumps) (this.landed ??= new Float64Array(mass.length)).set(jumps.open(mass, next, weights));
    else for (let i = ends[0]; i <= ends[1]; i++) next[i] = mass[i] + history * (mass[i] - next[i]);
    this.mass = next;
    this.before = mass;
  }

  /** Empties the nodes from one up to another, which are in the region or beyond the range. */
  private clear(from: number, to: number, region: Span | undefined, exits: Exits): void {
    const { chain: { y, payoffs }, mass, range } = this;
    const low = range[0], high = range[1];
    let exercised = 0, paid = 0;
    for (let i = from; i < to; i++) {
      const at = y[i], amount = mass[i];
      if (amount === 0) continue;
      // Half of what lands on a barrier's node has stopped short of the barrier.
      const short = at > low && at < high ? 1 : (at === low || at === high) && covers(region, at) ? 0.5 : 0;
      exercised += short * amount;
      paid += short * amount * payoffs[i];
      if (short < 1) exits.pass(i, (1 - short) * amount, true);
      mass[i] = 0;
    }
    if (exercised !== 0) exits.exercise(exercised, paid);
  }

  /** Jumps land all over a node's cell. Where it matters, those on the wrong side of an edge are moved across. */
  private sort(edge: number, { sheer }: Shore, inner: number, outer: number): void {
    const { chain: { y }, mass, landed } = this;
    if (!landed || sheer === 0 || edge === this.range[0] || edge === this.range[1]) return;
    const past = (edge - (y[inner] + y[outer]) / 2) / (y[inner] - y[outer]);
    const moved = sheer * past * landed[past > 0 ? inner : outer];
    mass[inner] -= moved;
    mass[outer] += moved;
  }

  /** Ends a step. Paths that are outside the range or in the region leave where they are, and the rest diffuse. */
  close(weight: number, region: Span | undefined, exits: Exits): void {
    const { chain, mass, ends } = this;
    let next = chain.jumps ? 0 : ends[0];
    for (const span of this.held(region)) {
      const step = chain.stepOf(weight, span[0], span[1]);
      const { first, last, lower, upper } = step;
      if (first > last) continue;
      this.sort(span[0], lower, first, first - 1);
      this.sort(span[1], upper, last, last + 1);
      this.clear(next, first, region, exits);
      next = Math.max(next, last + 1);
      chain.diffuse(mass, step);
      this.leave(region, span[0], lower.absorbs * mass[first], exits);
      this.leave(region, span[1], upper.absorbs * mass[last], exits);
    }
    this.clear(next, chain.jumps ? mass.length : ends[1] + 1, region, exits);
  }

  /** Takes away at once the paths that are in a region. A node gives up the share of its cell that lies there. */
  take([low, high]: Span, taken: (node: number, mass: number) => void): void {
    const { chain: { y }, mass } = this;
    for (let i = 0; i < y.length; i++) {
      const from = (y[i] + y[Math.max(i - 1, 0)]) / 2, to = (y[i] + y[Math.min(i + 1, y.length - 1)]) / 2;
      const amount = (mass[i] * Math.max(Math.min(to, high) - Math.max(from, low), 0)) / (to - from);
      mass[i] -= amount;
      if (amount !== 0) taken(i, amount);
    }
  }

  exerciseIn(region: Span | undefined, exits: Exits): void {
    if (region) this.take(region, (node, mass) => exits.exercise(mass, mass * this.chain.payoffs[node]));
  }

  /**
   * Lowers x by a dividend, and shares each chance among the nodes from which a cubic would read a value there.
   * @param inShares Whether the chances are weighted by x.
   */
  drop(dividend: number, inShares: boolean): void {
    const { chain: { y }, mass } = this;
    const held = mass.slice();
    mass.fill(0);
    held.forEach((amount, i) => {
      const kept = Math.max(1 - dividend / Math.exp(y[i]), 0);
      const at = Math.max(y[i] + Math.log(kept), y[0]);
      const first = stencilStart(findCell(y, at), 4, 0, y.length - 1);
      const weighted = inShares ? amount * kept : amount;
      for (let j = first; j < first + 4; j++) mass[j] += weighted * lagrangeWeight(y, first, 4, j, at);
    });
  }
}
