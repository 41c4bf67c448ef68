/** A line's place in the kernel. Lines take turns there, so a column lasts only until another line is opened. */
import { kernelLoader } from "../../../numerics/webassembly.js";
import { Column } from "./columns.js";
import { wasm } from "./step.generated.js";

/** See step.as.ts. */
export type StepKernel = Record<"cells" | "continued", { readonly value: number }> & Record<
  "extrapolate" | "scratch" | "eliminate" | "substitute" | "placeEdge" | "multiply" | "sweep",
  (...values: number[]) => number
>;

const loadKernel = kernelLoader<StepKernel>(wasm);

export interface Opened {
  readonly kernel: StepKernel;
  /** By `Column`. Each one's `byteOffset` is its address. */
  readonly columns: readonly Float64Array[];
  /** The address of the jump operator. */
  readonly rows: number;
}

/** The doubles after each column, which the kernel's sums may reach. */
const SPARE = 4;

let current: (Opened & { readonly owner: Memory }) | undefined;

export class Memory {
  /** @param rows The jump operator, packed. */
  constructor(
    private readonly left: Float64Array, private readonly right: Float64Array, private readonly rows: Float64Array,
  ) {}

  open(): Opened {
    if (current?.owner === this) return current;
    const { left, right, rows } = this;
    const size = left.length;
    const stride = 2 * Math.ceil(size / 2) + SPARE;
    const kernel = loadKernel(8 * (Column.Count * stride + rows.length));
    const memory = new Float64Array(kernel.memory.buffer).fill(0, 0, Column.Count * stride);
    memory.set(rows, Column.Count * stride);
    const columns = Array.from({ length: Column.Count }, (_, k) => memory.subarray(k * stride, k * stride + size));
    columns[Column.Left].set(left);
    columns[Column.Right].set(right);
    kernel.scratch(columns[Column.Offset].byteOffset, columns[Column.Gain].byteOffset);
    current = { owner: this, kernel, columns, rows: 8 * Column.Count * stride };
    return current;
  }
}
