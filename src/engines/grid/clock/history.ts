/** All that an excursion needs from the safe side, over one stretch of time. */
import { lagrangeWeight, stencilStart } from "../../../numerics/lagrange.js";

const ORDER = 4;
const NUMBERS = Float64Array.of(0, 1, 2, 3);

/**
 * One entry per graded step. Values go as the square root of time at the stretch's start, so they are smooth in the
 * step number, and are interpolated in it.
 */
export class History {
  /** Each is W, the value on the level, and then what the jump term takes from the safe side. */
  readonly entries: Float64Array[] = [];
  /** The weight of the newest entry in the last `read`. */
  newestWeight = 0;
  private readonly weights = new Float64Array(ORDER);

  constructor(readonly length: number, readonly steps: number) {}

  /** Writes the entry at `time` into the stretch, from the start of `entry`. */
  read(time: number, entry: Float64Array): void {
    const { entries, weights } = this;
    const newest = entries.length - 1;
    const at = time > 0 ? Math.min(this.steps * Math.sqrt(time / this.length), newest) : 0;
    const size = Math.min(ORDER, newest + 1);
    const start = stencilStart(Math.floor(at), size, 0, newest);
    for (let j = 0; j < ORDER; j++) weights[j] = j < size ? lagrangeWeight(NUMBERS, 0, size, j, at - start) : 0;
    const end = start + size - 1;
    this.newestWeight = end === newest ? weights[size - 1] : 0;
    const a = entries[start], b = entries[Math.min(start + 1, end)], c = entries[Math.min(start + 2, end)];
    const d = entries[end];
    const ofA = weights[0], ofB = weights[1], ofC = weights[2], ofD = weights[3];
    for (let k = 0; k < a.length; k++) entry[k] = ofA * a[k] + ofB * b[k] + ofC * c[k] + ofD * d[k];
  }
}
