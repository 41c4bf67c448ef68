/** Applies one row of a jump operator, or lays all of them out for jump-sums.part.as.ts. */
import { paddedLength, type BandRow, type JumpOperator } from "./jump-operator.js";

/** Σ row·values over the columns `from`..`to`. */
export function rowSum({ first, weights }: BandRow, values: Float64Array, from = 0, to = values.length - 1): number {
  const end = Math.min(to, first + weights.length - 1);
  let j = Math.max(from, first);
  // Two sums, so that one addition need not wait for the last.
  let even = 0;
  let odd = 0;
  for (; j < end; j += 2) {
    even += weights[j - first] * values[j];
    odd += weights[j + 1 - first] * values[j + 1];
  }
  return j === end ? even + odd + weights[j - first] * values[j] : even + odd;
}

/** What a step of a sweep takes, once packed. */
export const STEP_BYTES = 64;

/** The doubles that `pack` writes. */
export function packedLength({ gather, spread, sweeps }: JumpOperator): number {
  const length = (rows: readonly BandRow[]) => rows.reduce((sum, row) => sum + 2 + paddedLength(row), 0);
  return length(gather) + length(spread) + length(sweeps) + 2 * sweeps.length;
}

/**
 * Writes the rows of `gather`, `spread` and `sweeps` into zeroed memory. A row is 16 bytes, which begin with its first
 * column and its padded length as 32-bit integers, and then its weights. A sweep's row comes after 16 more: its node,
 * as an integer, and at byte 8 its decay.
 */
export function pack({ gather, spread, sweeps }: JumpOperator, memory: Float64Array, at: number): void {
  const integers = new Int32Array(memory.buffer, memory.byteOffset);
  const write = (row: BandRow) => {
    integers[2 * at] = row.first;
    integers[2 * at + 1] = paddedLength(row);
    memory.set(row.weights, at + 2);
    at += 2 + paddedLength(row);
  };
  gather.forEach(write);
  spread.forEach(write);
  for (const step of sweeps) {
    integers[2 * at] = step.node;
    memory[at + 1] = step.decay;
    at += 2;
    write(step);
  }
}
