/** All that an excursion needs from the safe side, over one stretch of time. */
import { stencilStart } from "../../../numerics/lagrange.js";

const ORDER = 4;

/**
 * One entry per graded step. Values go as the square root of time at the stretch's start, so they are smooth in the
 * step number, and are interpolated in it.
 */
export class History {
  /** Each is W, the value on the level, and then what the jump term takes from the safe side. */
  readonly entries: Float64Array[] = [];
  /** The weight of the newest entry in the last `read`. */
  newestWeight = 0;

  constructor(readonly length: number, readonly steps: number) {}

  /** Writes the entry at `time` into the stretch, from the start of `entry`. */
  read(time: number, entry: Float64Array): void {
    const { entries } = this;
    const newest = entries.length - 1;
    const at = time > 0 ? Math.min(this.steps * Math.sqrt(time / this.length), newest) : 0;
    const size = Math.min(ORDER, newest + 1);
    const start = stencilStart(Math.floor(at), size, 0, newest);
    const end = start + size - 1;
    // Newton's forward differences, as far as there are entries, gathered into a weight on each.
    const t = at - start;
    const second = size > 2 ? (t * (t - 1)) / 2 : 0;
    const ofD = size > 3 ? (second * (t - 2)) / 3 : 0;
    const ofC = second - 3 * ofD, ofB = t - 2 * second + 3 * ofD, ofA = 1 - ofB - ofC - ofD;
    this.newestWeight = end < newest ? 0 : size > 3 ? ofD : size > 2 ? ofC : size > 1 ? ofB : ofA;
    const a = entries[start], b = entries[Math.min(start + 1, end)], c = entries[Math.min(start + 2, end)];
    const d = entries[end];
    for (let k = 0; k < a.length; k++) entry[k] = ofA * a[k] + ofB * b[k] + ofC * c[k] + ofD * d[k];
  }
}
