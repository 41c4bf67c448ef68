/** A march by BDF2 on steps that grow as the squares, from a singular start. */
import { bdf2 } from "../time-steps.js";
import { Column } from "./columns.js";
import type { Line } from "./line.js";
import type { StepKernel } from "./memory.js";

/** The part of a stretch of time that `step` of `steps` covers. */
export function graded(step: number, steps: number): number {
  return (step / steps) ** 2;
}

/** The values at the last two times, and room for the next. */
export class Layers {
  now: Float64Array;
  next: Float64Array;
  readonly rhs: Float64Array;
  private before: Float64Array;
  private readonly source: Float64Array;
  private readonly kernel: StepKernel;

  /**
   * @param first The first of four columns that are its own.
   * @param source The column of what the values gain a year.
   */
  constructor({ memory }: Line, first: Column, source?: Float64Array) {
    const { kernel, columns } = memory.open();
    [this.now, this.next, this.before, this.rhs] = columns.slice(first);
    this.source = source ?? columns[Column.Zeros];
    this.kernel = kernel;
  }

  /** Any nodes past the end of `values` are 0. */
  start(values: Float64Array): this {
    this.now.fill(0).set(values);
    this.next.set(this.now);
    this.before.set(this.now);
    return this;
  }

  /**
   * Fills `rhs` for step `step` of `steps` over `length` years, and `next` with a guess by linear extrapolation.
   * @returns The weight of the new values.
   */
  prepare(step: number, steps: number, length: number, from: number, to: number): number {
    const { now, before, source, rhs, next } = this;
    const { weight, history, ratio } = bdf2(2 * step - 1, Math.max(2 * step - 3, 0));
    const shift = (steps * steps) / (weight * length);
    this.kernel.extrapolate(
      now.byteOffset, before.byteOffset, source.byteOffset, rhs.byteOffset, next.byteOffset, 8 * from, 8 * to,
      shift, history, ratio,
    );
    rhs[from - 1] = rhs[to + 1] = 0;
    return shift;
  }

  advance(): void {
    const spare = this.before;
    this.before = this.now;
    this.now = this.next;
    this.next = spare;
  }
}
