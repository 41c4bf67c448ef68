/** A problem's jump operator on one grid, laid out for jumps.part.as.ts. */
import type { ExponentialPart, JumpLaw } from "../../../model/law.js";
import { visitSteps } from "../exponential-sweep.js";
import { jumpOperator } from "../jump-operator.js";
import { pack, packedLength } from "../jump-sums.js";
import type { Grid } from "./grid.js";
import { pooled } from "./pooling.js";
import type { ObstacleProblem } from "./problem.js";

export interface PackedJumps {
  readonly law: JumpLaw;
  readonly rows: Float64Array;
  /** The rows that pool and that gather, the steps of single parts, and the pairs of parts that jump up and down. */
  readonly counts: readonly [pools: number, anchors: number, steps: number, upward: number, downward: number];
}

/** With more exponential parts than this, those that jump the same way are swept side by side. */
const MOST_SINGLE_PARTS = 2;
/** The doubles of a pair at one node: two decays, and two of each of four weights. */
const PAIR = 10;

const pairsOf = (parts: readonly unknown[]) => Math.ceil(parts.length / 2);
const sideLength = (pairs: number, nodes: number) => pairs && 2 * pairs + nodes * (2 + PAIR * pairs);

/** Room for the running sums, and then for each step its node and first column as 32-bit integers, and its pairs. */
function packSide(grid: Grid, parts: readonly ExponentialPart[], memory: Float64Array, at: number): void {
  const integers = new Int32Array(memory.buffer);
  const pairs = pairsOf(parts);
  const length = 2 + PAIR * pairs;
  let head = at + 2 * pairs - length;
  visitSteps(grid, parts, (part, node, first, size, step) => {
    if (part === 0) {
      head += length;
      integers[2 * head] = node;
      integers[2 * head + 1] = first;
    }
    const lane = head + 2 + PAIR * (part >> 1) + (part & 1);
    for (let j = 0; j <= size; j++) memory[lane + 2 * j] = step[j];
  });
}

/** An operator costs as much as a march, and a European or a nearby case needs the same one. */
const PACKED = new WeakMap<Grid, PackedJumps>();

export function packedJumps({ law, slope }: ObstacleProblem, grid: Grid): PackedJumps {
  const known = PACKED.get(grid);
  if (known?.law === law) return known;
  const { smooth, exponentials } = law.scaled(slope);
  const nodes = grid.z.length;
  const staged = smooth && pooled(grid, smooth);
  const isPaired = exponentials.length > MOST_SINGLE_PARTS;
  const plain = jumpOperator(grid, { smooth: staged ? undefined : smooth, exponentials: isPaired ? [] : exponentials });
  const { gather, spread } = staged ?? plain;
  const pool = staged?.pool ?? [];
  const single = { gather: pool.concat(gather), spread, sweeps: plain.sweeps };
  const [up, down] = [1, -1].map((way) => exponentials.filter(({ mean }) => isPaired && way * mean > 0));

  const upAt = packedLength(single);
  const downAt = upAt + sideLength(pairsOf(up), nodes);
  const rows = new Float64Array(downAt + sideLength(pairsOf(down), nodes));
  pack(single, rows, 0);
  packSide(grid, up, rows, upAt);
  packSide(grid, down, rows, downAt);
  const counts = [pool.length, gather.length, single.sweeps.length, pairsOf(up), pairsOf(down)] as const;
  PACKED.set(grid, { law, rows, counts });
  return { law, rows, counts };
}
