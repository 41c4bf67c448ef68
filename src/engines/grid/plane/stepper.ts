/** Lays a plane out in the memory of step.as.ts, and takes the parts of a time step there. */
import { kernelLoader } from "../../../numerics/webassembly.js";
import type { JumpOperator } from "../jump-operator.js";
import { pack, packedLength } from "../jump-sums.js";
import { wasm } from "./step.generated.js";
import { STENCIL, writeStencils } from "./weights.js";

type StepKernel = Record<
  "setPlane" | "setColumns" | "setAverages" | "setBarrier" | "setJumps" | "follow" | "eliminate" | "substitute",
  (...values: number[]) => void
>;

const loadKernel = kernelLoader<StepKernel>(wasm);

/** The columns that the kernel takes together. */
const BLOCK = 8;

/**
 * Takes the kernel, until another plane does.
 * @param coordinates Those of the averages that are nodes, and last that of one more column, which no other reads.
 */
export function makeStepper(rows: number, coordinates: Float64Array, jumps: JumpOperator) {
  const nodes = coordinates.length - 1;
  // With an odd number of blocks in a row, a column's blocks do not crowd into a few sets of the cache.
  const stride = BLOCK * (Math.ceil((nodes + 2) / BLOCK) | 1);
  let doubles = 0;
  const reserve = (count: number) => {
    const at = doubles;
    doubles += BLOCK * Math.ceil(count / BLOCK);
    return at;
  };
  // Sums over rows run in fours, so they may read up to three rows past an array, with no weight.
  const [value, lag] = [0, 1].map(() => reserve((rows + 4) * stride) + stride);
  const [gathered, jumped] = [jumps.gather.length + 3, rows].map((count) => reserve(count * BLOCK));
  const [floor, columns, stencils] = [stride, stride, STENCIL * nodes].map(reserve);
  const [levels, links, weights, operator] = [rows, rows, 4 * rows, packedLength(jumps)].map(reserve);
  const kernel = loadKernel(8 * doubles);
  const memory = new Float64Array(kernel.memory.buffer, 0, doubles).fill(0);
  const view = (at: number, count: number) => memory.subarray(at, at + count);

  pack(jumps, memory, operator);
  view(columns, stride).fill(coordinates[nodes]).set(coordinates);
  writeStencils(coordinates.subarray(0, nodes), memory.subarray(stencils));
  kernel.setPlane(rows, 8 * stride, 8 * value, 8 * lag);
  kernel.setColumns(nodes);
  kernel.setAverages(nodes, 8 * columns, 8 * stencils);
  kernel.setJumps(8 * operator, jumps.gather.length, jumps.sweeps.length, 8 * gathered, 8 * jumped);
  return {
    stride,
    values: view(value, rows * stride),
    ahead: view(lag, rows * stride),
    /** The least value in each column. It keeps those that are not being solved out of the slow, subnormal numbers. */
    floor: view(floor, stride).fill(1),
    /** For each row, what `follow`, `substitute` and `eliminate` need. */
    levels: view(levels, rows),
    links: view(links, rows),
    weights: view(weights, 4 * rows),
    setBarrier: kernel.setBarrier,
    /** Brings in the column after the nodes. */
    widen: () => kernel.setColumns(nodes + 1),
    follow: (age: number, step: number, ratio: number) => kernel.follow(8 * levels, age, step, ratio),
    eliminate: () => kernel.eliminate(8 * weights),
    substitute: () => kernel.substitute(8 * links, 8 * floor),
  };
}
