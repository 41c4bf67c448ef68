/**
 * The value beyond the barrier, along one line of constant t − J: from the trigger back to a given clock. On the
 * barrier the clock resets, so the value there is read from the safe side's history.
 */
import { findCell } from "../../../numerics/lagrange.js";
import type { History } from "./history.js";
import type { JumpTerm } from "./jump-term.js";
import { graded, Layers } from "./layers.js";
import type { Line } from "./line.js";

const DEVIATIONS = 6;

export class Excursion {
  /** The change in the last `run`'s value next to the barrier, per unit of the newest W. */
  slope = 0;
  /** The first node that can affect the barrier within a window. */
  readonly nearest: number;
  private readonly layers: Layers;
  private readonly tangent: Layers;
  private readonly zeros: Float64Array;
  private following = false;

  /** `early` covers the last window before expiry, and `late` the rest of the option's life. */
  constructor(
    private readonly line: Line, private readonly jumps: JumpTerm | undefined, private readonly american: boolean,
    private readonly steps: number, private readonly early: History, private readonly late: History,
  ) {
    const { volatility, window, growth } = line.problem;
    const depth = DEVIATIONS * volatility * Math.sqrt(window) + Math.abs(growth - volatility ** 2 / 2) * window;
    this.nearest = jumps ? 1 : Math.max(1, Math.min(findCell(line.x, -depth), line.barrier - 3));
    this.zeros = new Float64Array(line.barrier + 1);
    this.layers = new Layers(line.barrier + 1);
    this.tangent = new Layers(line.barrier + 1);
  }

  /**
   * The values on `from`..barrier with a window and `slack` years to expiry, `span` years before they are `terminal`.
   * They last until the next run.
   */
  run(terminal: Float64Array, slack: number, span: number, from: number): Float64Array {
    this.layers.start(terminal.subarray(0, this.line.barrier + 1));
    this.following = false;
    // W has a square-root kink at no slack, so the steps start afresh there.
    const late = Math.max(0, Math.min(slack, span));
    if (span - late > 1e-14 * span) this.cross(this.early, this.early.length + Math.min(slack, 0), span - late, from);
    if (late > 1e-14 * span) this.cross(this.late, slack, late, from);
    this.slope = this.following ? this.tangent.now[this.line.barrier - 1] : 0;
    return this.layers.now;
  }

  /** Steps through `length` years, up to the time `end` of `history`. */
  private cross(history: History, end: number, length: number, from: number): void {
    const { line, layers, jumps, steps } = this;
    const { barrier } = line;
    for (let step = 1; step <= steps; step++) {
      const shift = layers.prepare(step, steps, length, from, barrier - 1);
      const reset = history.read(end - length * (1 - graded(step, steps)), jumps?.sumsBeyond.fill(0));
      if (jumps) {
        jumps.gather(layers.guess(1, barrier - 1), 1, barrier - 1, jumps.sumsBeyond);
        jumps.spread(jumps.sumsBeyond, layers.rhs, 1, barrier - 1);
      }
      layers.next[barrier] = reset;
      line.step(shift, layers.rhs, layers.next, from, barrier - 1, this.american);
      layers.advance();
      if (history === this.late && (this.following || history.newestWeight !== 0)) this.follow(step, length, from);
    }
  }

  /** Repeats the last step for the derivative in the newest W, which is 0 from the nearest exercised node outwards. */
  private follow(step: number, length: number, from: number): void {
    const { line, tangent } = this;
    const { barrier, payoff } = line;
    if (!this.following) tangent.start(this.zeros);
    this.following = true;
    let held = from;
    if (this.american) {
      const values = this.layers.now;
      for (held = barrier; held > from && (values[held - 1] > payoff[held - 1] || payoff[held - 1] === 0);) held--;
    }
    const shift = tangent.prepare(step, this.steps, length, held, barrier - 1);
    tangent.next.fill(0, 0, held)[barrier] = this.late.newestWeight;
    line.step(shift, tangent.rhs, tangent.next, held, barrier - 1, false);
    tangent.advance();
  }
}
