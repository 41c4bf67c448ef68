/** Where jumps take the chances: the transpose of the jump operator. */
import type { JumpLaw } from "../../../model/law.js";
import { kernelLoader } from "../../../numerics/webassembly.js";
import { jumpOperator, type BandRow, type JumpGrid, type SweepStep } from "../../grid/jump-operator.js";
import { pack, packedLength } from "../../grid/jump-sums.js";
import type { StepWeights } from "../../grid/time-steps.js";
import { wasm } from "./landing.generated.js";

const loadKernel = kernelLoader<Record<"multiply" | "carry", (...values: number[]) => number>>(wasm);

function transposed(rows: readonly BandRow[], count: number): BandRow[] {
  const columns = Array.from({ length: count }, () => ({ first: 0, weights: [] as number[] }));
  rows.forEach(({ first, weights }, i) => {
    for (let k = 0; k < weights.length; k++) {
      const column = columns[first + k];
      if (column.weights.length === 0) column.first = i;
      while (column.first + column.weights.length < i) column.weights.push(0);
      column.weights.push(weights[k]);
    }
  });
  return columns;
}

/** The doubles of a cell's heading, and of each pair of parts in it. */
const [HEADING, PAIR] = [2, 10];

/** Lays out for `carry` some parts that jump the same way, and so share their nodes and stencils. */
function interleaved(parts: readonly (readonly SweepStep[])[]): Float64Array {
  const size = HEADING + PAIR * Math.ceil(parts.length / 2);
  const cells = new Float64Array(size * parts[0].length);
  const integers = new Int32Array(cells.buffer);
  parts.forEach((steps, part) => {
    for (let k = 0, at = cells.length - size; k < steps.length; k++, at -= size) {
      const { node, first, decay, weights } = steps[k];
      const own = at + HEADING + PAIR * (part >> 1) + (part & 1);
      integers[2 * at] = node;
      integers[2 * at + 1] = first;
      cells[own] = decay;
      for (let j = 0; j < weights.length; j++) cells[own + 2 * j + 2] = weights[j];
    }
  });
  return cells;
}

/** The kernel, with one operator in it. Its memory begins with four columns, of `stride` doubles each. */
interface Loaded {
  readonly owner: object;
  readonly kernel: ReturnType<typeof loadKernel>;
  readonly memory: Float64Array;
  readonly landed: Float64Array;
}

/** A rule may itself call `follow` in the middle of a march, so each step checks whose operator is loaded. */
let loaded: Loaded | undefined;

export class Landing {
  private readonly token = {};
  private readonly count: number;
  private readonly stride: number;
  private readonly pools: number;
  private readonly tables: Float64Array[];
  /** The pairs of parts in each direction that has any. */
  private readonly pairs: number[];

  constructor(grid: JumpGrid, private readonly law: JumpLaw) {
    const { gather, spread, sweeps } = jumpOperator(grid, law);
    const count = this.count = grid.z.length;
    const smooth = {
      gather: transposed(spread, gather.length), spread: transposed(gather, gather.length && count), sweeps: [],
    };
    const rows = new Float64Array(packedLength(smooth));
    pack(smooth, rows, 0);
    const parts = law.exponentials.map((_, k) => sweeps.slice(k * count, (k + 1) * count));
    const ways = [0, count - 1].map((end) => parts.filter(([{ node }]) => node === end)).filter(({ length }) => length);
    this.stride = 2 * Math.ceil(Math.max(count, parts.length) / 2) + 4;
    this.pools = gather.length;
    this.tables = [rows, ...ways.map(interleaved)];
    this.pairs = ways.map(({ length }) => Math.ceil(length / 2));
  }

  private load(): Loaded {
    let at = 4 * this.stride;
    const doubles = this.tables.reduce((sum, { length }) => sum + length, at);
    const kernel = loadKernel(8 * doubles);
    const memory = new Float64Array(kernel.memory.buffer, 0, doubles).fill(0, 0, at);
    for (const table of this.tables) memory.set(table, (at += table.length) - table.length);
    const landed = memory.subarray(this.stride, this.stride + this.count);
    return (loaded = { owner: this.token, kernel, memory, landed });
  }

  /**
   * Makes the known side of a step in `before`: the chances, with their history, and with the step's jumps.
   * @returns What the jumps bring to each node. It lasts until the next call.
   */
  open(mass: Float64Array, before: Float64Array, { weight, history, ratio }: StepWeights): Float64Array {
    const { kernel, memory, landed } = loaded?.owner === this.token ? loaded : this.load();
    const { count, stride, pools } = this;
    const bytes = 8 * stride, jumps = weight * this.law.rate;
    for (let i = 0; i < count; i++) memory[i] = jumps * (mass[i] + ratio * (mass[i] - before[i]));
    memory.fill(0, stride, 2 * stride + pools);
    let at = kernel.multiply(4 * bytes, pools, 0, count, 2 * bytes);
    if (pools > 0) at = kernel.multiply(at, count, 2 * bytes, pools, bytes);
    for (const pairs of this.pairs) at = kernel.carry(at, count, pairs, 3 * bytes, 0, bytes);
    for (let i = 0; i < count; i++) before[i] = mass[i] + history * (mass[i] - before[i]) + landed[i] - memory[i];
    return landed;
  }
}
