/** The paths that are beyond a gate with a window: a herd for each step in which some last touched it. */
import type { Span } from "../../../model/course.js";
import type { StepWeights } from "../../grid/time-steps.js";
import type { Chain } from "./chain.js";
import { Herd, type Exits } from "./herd.js";
import type { Gate } from "./problem.js";

/** Where a rule exercises now, given the clock. */
export type ByClock = (clock: number) => Span | undefined;

/** What a clock does with its paths. */
export interface Flock {
  /** The paths whose clock is not running. */
  readonly main: Herd;
  exercise: Exits["exercise"];
  /** Takes the paths whose window runs out. */
  trigger(node: number, mass: number): void;
}

/** The paths whose clock is running. */
export interface Clocks {
  /** Puts the whole path at a level, with its clock running. */
  start(at: number, region: Span | undefined): void;
  /** Takes a step that ends at a time. The main herd is open, and is closed next. */
  step(weights: StepWeights, time: number, region: ByClock): void;
  /**
   * Comes after the main herd's step, in which some excursions may have begun over a span of time.
   * @param grain They join the last cohort if that then spans no more than this.
   */
  adopt?(span: Span, grain: number): void;
  /** A date's events, in their order. The main herd has its own, apart from the fixing. */
  fix?(time: number): void;
  exercise(time: number, region: ByClock): void;
  drop(dividend: number, inShares: boolean): void;
  /** The chance at each node, over all clocks. */
  total(): Float64Array;
}

export const farSide = ({ at, side }: Gate): Span => (side > 0 ? [at, Infinity] : [-Infinity, at]);

interface Cohort {
  readonly herd: Herd;
  /** When its excursions began. */
  span: Span;
  /** The share of them whose window has not run out: now, and one and two steps ago. The herd is not scaled by it. */
  shares: readonly [number, number, number];
}

export class Excursions implements Clocks {
  private cohorts: Cohort[] = [];
  /** Herds that have ended, for use again. */
  private readonly spares: Herd[] = [];
  private readonly range: Span;
  private readonly whole: Exits;

  constructor(private readonly chain: Chain, private readonly gate: Gate, private readonly flock: Flock) {
    this.range = farSide(gate);
    this.whole = { exercise: flock.exercise, pass: (node, mass) => (flock.main.mass[node] += mass) };
  }

  private begin(span: Span): Herd {
    const herd = this.spares.pop() ?? new Herd(this.chain, this.range);
    herd.mass.fill(0);
    herd.before.fill(0);
    this.cohorts.push({ herd, span, shares: [1, 1, 1] });
    return herd;
  }

  /** Those that pass have come back to the gate, or across it. */
  private exitsOf({ shares: [share] }: Cohort): Exits {
    const { whole } = this;
    return share === 1 ? whole : {
      exercise: (mass, paid) => whole.exercise(share * mass, share * paid),
      pass: (node, mass, hasJumped) => whole.pass(node, share * mass, hasJumped),
    };
  }

  private clockOf({ span }: Cohort, time: number): number {
    return Math.min(Math.max(time - (span[0] + span[1]) / 2, 0), this.gate.window);
  }

  start(at: number, region: Span | undefined): void {
    this.begin([-this.gate.clock, -this.gate.clock]).start(at, region, this.whole);
  }

  adopt(span: Span, grain: number): void {
    const [first, last] = this.chain.within(...this.range);
    const latest = this.cohorts[this.cohorts.length - 1];
    const joins = latest !== undefined && span[1] - latest.span[0] < grain;
    if (joins) latest.span = [latest.span[0], span[1]];
    const [{ mass }, from] = [joins ? latest.herd : this.begin(span), this.flock.main.mass];
    for (let i = first; i <= last; i++) mass[i] += from[i];
    from.fill(0, first, last + 1);
  }

  /** The paths whose window runs out are a source that keeps BDF2's totals. */
  step(weights: StepWeights, time: number, region: ByClock): void {
    const { gate: { window }, flock } = this;
    const { weight, history } = weights;
    for (const cohort of this.cohorts) {
      const { herd, span, shares } = cohort;
      const left = span[1] + window - time;
      const share = left <= 0 ? 0 : Math.min(left / (span[1] - span[0]), 1);
      if (share < 1) cohort.shares = [share, shares[0], shares[1]];
      const recent = (shares[0] - share) * (1 + history), old = (shares[1] - share) * history;
      for (let node = herd.ends[0]; shares[1] > share && node <= herd.ends[1]; node++) {
        flock.trigger(node, recent * herd.mass[node] - old * herd.before[node]);
      }
      if (share === 0) herd.before.set(herd.mass);
      else {
        herd.open(weights);
        herd.close(weight, region(this.clockOf(cohort, time)), this.exitsOf(cohort));
      }
    }
    while (this.cohorts[0]?.shares[1] === 0) this.spares.push(...this.cohorts.splice(0, 1).map(({ herd }) => herd));
  }

  exercise(time: number, region: ByClock): void {
    for (const cohort of this.cohorts) cohort.herd.exerciseIn(region(this.clockOf(cohort, time)), this.exitsOf(cohort));
  }

  drop(dividend: number, inShares: boolean): void {
    const [first, last] = this.chain.within(...this.range);
    for (const cohort of this.cohorts) {
      const [{ herd }, { pass }] = [cohort, this.exitsOf(cohort)];
      herd.drop(dividend, inShares);
      herd.mass.forEach((mass, node) => (node < first || node > last) && pass(node, mass, true));
      herd.mass.fill(0, 0, first).fill(0, last + 1);
    }
  }

  total(): Float64Array {
    const { cohorts } = this;
    return this.chain.y.map((_, i) => cohorts.reduce((sum, { herd, shares }) => sum + shares[0] * herd.mass[i], 0));
  }
}
