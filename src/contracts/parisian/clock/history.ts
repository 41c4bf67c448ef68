/** All that an excursion needs from the safe side, over one stretch of time. */
import { lagrangeWeight, stencilStart } from "../../../numerics/lagrange.js";

const ORDER = 4;

/**
 * One entry per graded step. Values go as the square root of time at the stretch's start, so they are smooth in the
 * step number, and are interpolated in it.
 */
export class History {
  /** W, the value on the barrier. */
  readonly values: number[] = [];
  /** The jump term's sums over the safe side, if there are jumps. */
  readonly landings: Float64Array[] = [];
  /** The weight of the newest entry in the last `read`. */
  newestWeight = 0;
  private readonly numbers: Float64Array;

  constructor(readonly length: number, readonly steps: number) {
    this.numbers = Float64Array.from({ length: steps + 1 }, (_, step) => step);
  }

  /** Returns W at `time` into the stretch, and adds the landings then to `sums`. An empty history is all zeros. */
  read(time: number, sums?: Float64Array): number {
    const newest = this.values.length - 1;
    const at = time > 0 ? Math.min(this.steps * Math.sqrt(time / this.length), newest) : 0;
    const size = Math.min(ORDER, newest + 1);
    const start = stencilStart(Math.floor(at), size, 0, newest);
    let value = 0;
    this.newestWeight = 0;
    for (let j = start; j < start + size; j++) {
      const weight = lagrangeWeight(this.numbers, start, size, j, at);
      value += weight * this.values[j];
      if (j === newest) this.newestWeight = weight;
      if (!sums) continue;
      const landing = this.landings[j];
      for (let k = 0; k < sums.length; k++) sums[k] += weight * landing[k];
    }
    return value;
  }
}
