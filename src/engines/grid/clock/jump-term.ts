/**
 * λE[v(x + jump)]. Beyond the level it is split by where the jump lands, since only a landing beyond keeps the clock.
 * The safe side then counts through a few sums, its landings: one for each of the smooth part's anchors, and one for
 * each exponential part.
 */
import type { JumpLaw } from "../../../model/law.js";
import { jumpOperator } from "../jump-operator.js";
import { pack, packedLength, STEP_BYTES } from "../jump-sums.js";
import { Column } from "./columns.js";
import type { Line } from "./line.js";

/** Its rows count the real nodes from 0, so they see a column from its second double on. */
const real = (column: Float64Array) => column.byteOffset + 8;

export class JumpTerm {
  /** The number of landings. */
  readonly size: number;
  readonly packed: Float64Array;
  /** The anchors, and how many of them the nodes beyond the level read. */
  private readonly anchors: number;
  private readonly nearAnchors: number;
  /** Where the operator's `spread` and `sweeps` begin, in bytes. */
  private readonly spreadAt: number;
  private readonly sweepsAt: number;

  /** @param law The jumps of x. */
  constructor(private readonly line: Line, private readonly law: JumpLaw, fineness: number) {
    const [z, kink] = [line.x.subarray(1, -1), line.level - 1];
    const yearly = <Part extends { chance: number }>(part: Part) => ({ ...part, chance: law.rate * part.chance });
    const parts = { smooth: law.smooth && yearly(law.smooth), exponentials: law.exponentials.map(yearly) };
    const operator = jumpOperator({ z, kink, fineness }, parts);
    const { gather, spread } = operator;
    this.packed = new Float64Array(packedLength(operator));
    pack(operator, this.packed, 0);
    this.spreadAt = 8 * packedLength({ gather, spread: [], sweeps: [] });
    this.sweepsAt = 8 * packedLength({ gather, spread, sweeps: [] });
    this.anchors = gather.length;
    this.nearAnchors = Math.max(0, ...spread.slice(0, kink).map(({ first, weights }) => first + weights.length));
    this.size = this.nearAnchors + law.exponentials.length;
  }

  /** Adds the whole term to `rhs`, from the node `from` up. Both are columns of the kernel's. */
  add(values: Float64Array, rhs: Float64Array, from: number): void {
    const { anchors, line: { memory, last } } = this;
    const { kernel, columns, rows } = memory.open();
    const gathered = columns[Column.Gathered].fill(0, 0, anchors).byteOffset;
    kernel.multiply(rows, anchors, real(values), last, gathered);
    kernel.multiply(rows + this.spreadAt, anchors && last, gathered, anchors, real(rhs));
    kernel.sweep(rows + this.sweepsAt, last * this.law.exponentials.length, real(values), real(rhs), 0);
    rhs.fill(0, 0, from);
  }

  /** The whole term, for any values. */
  of(values: Float64Array): Float64Array {
    const { columns } = this.line.memory.open();
    columns[Column.Copy].set(values);
    this.add(columns[Column.Copy], columns[Column.Sum].fill(0), 1);
    return columns[Column.Sum].slice();
  }

  /** Writes the landings of the safe side's values into `entry`, after its first place. */
  land(values: Float64Array, entry: Float64Array): void {
    const { nearAnchors, line: { memory, last, level } } = this;
    const { kernel, columns, rows } = memory.open();
    const [copy, sum] = [columns[Column.Copy], columns[Column.Sum]];
    copy.set(values);
    this.law.exponentials.forEach(({ mean }, k) => {
      sum[level] = 0;
      if (mean > 0) kernel.sweep(rows + this.stepAt(k, 0), last - level + 1, real(copy), real(sum), 0);
      entry[1 + nearAnchors + k] = sum[level];
    });
    kernel.multiply(rows, nearAnchors, real(copy.fill(0, 0, level + 1)), last, sum.fill(0).byteOffset);
    for (let k = 0; k < nearAnchors; k++) entry[1 + k] = sum[k];
  }

  /**
   * Adds the term to `rhs` beyond the level, from the landings in `entry`, which it uses up, and the values, which must
   * be 0 on the safe side. All three are columns of the kernel's.
   */
  addBeyond(values: Float64Array, entry: Float64Array, rhs: Float64Array): void {
    const { nearAnchors, law: { exponentials }, line: { memory, last, level } } = this;
    const { kernel, rows } = memory.open();
    if (nearAnchors > 0) {
      kernel.multiply(rows, nearAnchors, real(values), level, real(entry));
      kernel.multiply(rows + this.spreadAt, level - 1, real(entry), nearAnchors, real(rhs));
    }
    for (let k = 0; k < exponentials.length; k++) {
      const first = this.stepAt(k, exponentials[k].mean > 0 ? last - level + 1 : 0);
      kernel.sweep(rows + first, level - 1, real(values), real(rhs), entry[1 + nearAnchors + k]);
    }
  }

  /** Where a step of an exponential part is packed. A part that jumps upward starts from the top node. */
  private stepAt(part: number, step: number): number {
    return this.sweepsAt + STEP_BYTES * (part * this.line.last + step);
  }

  /** The yearly rate of jumps across the level from a safe node. */
  crossingRate(i: number): number {
    const { line: { x }, law: { rate, smooth, exponentials } } = this;
    // Blurred over a cell, so that jumps of one size keep the scheme's second order.
    const blur = Math.hypot(smooth?.scale ?? 0, (x[i + 1] - x[i - 1]) / 4);
    const chance = smooth ? smooth.chance * smooth.below(-(x[i] + smooth.centre) / blur) : 0;
    const downward = exponentials.filter(({ mean }) => mean < 0);
    return rate * downward.reduce((sum, part) => sum + part.chance * Math.exp(x[i] / part.mean), chance);
  }
}
