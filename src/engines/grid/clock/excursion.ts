/**
 * The value beyond the level, along one line of constant t − J: from the full clock back to a given one. On the level
 * the clock resets, so the value there is read from the safe side's history.
 */
import { findCell } from "../../../numerics/lagrange.js";
import { Column } from "./columns.js";
import type { History } from "./history.js";
import { graded, Layers } from "./layers.js";
import type { Line } from "./line.js";
import { driftOf } from "./problem.js";
import { Stepper } from "./stepper.js";

const DEVIATIONS = 6;
const NONE = new Float64Array(0);

/** It works in the kernel, so it lasts until another line is opened. */
export class Excursion {
  /** The change in the last `run`'s value next to the level, per unit of the newest W. */
  slope = 0;
  /** The first node that can affect the level within a window. */
  readonly nearest: number;
  readonly stepper: Stepper;
  private readonly layers: Layers;
  private readonly tangent: Layers;
  private readonly linear: Stepper;
  private readonly entry: Float64Array;
  private following = false;

  /** `early` covers the last window before expiry, and `late` the rest of the life. */
  constructor(
    readonly line: Line, exercises: boolean, private readonly steps: number,
    private readonly early: History, private readonly late: History,
  ) {
    const { x, level, jumps, problem } = line;
    const { volatility, window } = problem;
    const depth = DEVIATIONS * volatility * Math.sqrt(window) + Math.abs(driftOf(problem)) * window;
    this.nearest = jumps ? 1 : Math.max(1, Math.min(findCell(x, -depth), level - 3));
    this.entry = line.memory.open().columns[Column.Entry];
    this.stepper = new Stepper(line, exercises);
    this.layers = new Layers(line, Column.Beyond, this.stepper.waiting);
    this.tangent = new Layers(line, Column.Tangent);
    this.linear = new Stepper(line, false);
  }

  /**
   * The values on `from`..level with a window and `slack` years to expiry, `span` years before they are `terminal`.
   * They last until the next run.
   */
  run(terminal: Float64Array, slack: number, span: number, from: number): Float64Array {
    this.layers.start(terminal.subarray(0, this.line.level + 1));
    this.following = false;
    // W has a square-root kink at no slack, so the steps start afresh there.
    const late = Math.max(0, Math.min(slack, span));
    if (span - late > 1e-14 * span) this.cross(this.early, this.early.length + Math.min(slack, 0), span - late, from);
    if (late > 1e-14 * span) this.cross(this.late, slack, late, from);
    this.slope = this.following ? this.tangent.now[this.line.level - 1] : 0;
    return this.layers.now;
  }

  /** Steps through `length` years, up to the time `end` of `history`. */
  private cross(history: History, end: number, length: number, from: number): void {
    const { line: { level, jumps }, layers, stepper, steps, entry } = this;
    for (let step = 1; step <= steps; step++) {
      const shift = layers.prepare(step, steps, length, from, level - 1);
      history.read(end - length * (1 - graded(step, steps)), entry);
      layers.next[level] = stepper.waiting ? Math.max(entry[0], 0) : entry[0];
      jumps?.addBeyond(layers.next, entry, layers.rhs);
      stepper.step(shift, layers.rhs, layers.next, from, level - 1);
      layers.advance();
      if (history === this.late && (this.following || history.newestWeight !== 0)) this.follow(step, length, from);
    }
  }

  /** Repeats the last step for the derivative in the newest W, which is 0 from the nearest exercised node outwards. */
  private follow(step: number, length: number, from: number): void {
    const { line: { level }, tangent, stepper: { waiting }, layers: { now } } = this;
    if (!this.following) tangent.start(NONE);
    this.following = true;
    let held = from;
    if (waiting) for (held = level; held > from && (now[held - 1] > 0 || waiting[held - 1] >= 0);) held--;
    const shift = tangent.prepare(step, this.steps, length, held, level - 1);
    tangent.next.fill(0, 0, held)[level] = this.late.newestWeight;
    this.linear.step(shift, tangent.rhs, tangent.next, held, level - 1);
    tangent.advance();
  }
}
