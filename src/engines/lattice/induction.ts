/** Backward induction on a tree whose nodes carry evenly spaced averages (Hull and White 1993). */
import { sign } from "../../model/case.js";
import { kernelLoader } from "../../numerics/webassembly.js";
import { POSSIBLE, type Averages } from "./averages.js";
import type { Edges } from "./edges.js";
import { wasm } from "./node.generated.js";

/** See node.as.ts. */
interface NodeKernel extends Record<"prepare" | "knockOut" | "expire" | "induct", (...values: number[]) => void> {
  nextSwitch(node: number, m: number, to: number, stride: number): number;
}

const loadKernel = kernelLoader<NodeKernel>(wasm);
const PAIR = 16;
/** The kernel keeps a scratch pair, then a table the size of a node, in which this is the first value of holding. */
const HELD = 3;

export interface Pass {
  readonly points: number;
  /** What the pass spans: every node that can move the price, or only the likely ones, or their likely averages. */
  readonly span: "all" | "likely nodes" | "likely averages";
  /** Receives the edges of the exercise region at the likely nodes. */
  readonly edges?: Edges;
}

/** Only one layer and one node are held: each node overwrites a child that nothing needs any more. */
export function layerBytes(steps: number, points: number): number {
  return PAIR + (steps + 3) * points * PAIR;
}

export function induct(averages: Averages, { points, span, edges }: Pass): { price: number; european: number } {
  const { option, tree, geometric } = averages;
  const { steps, upProbability, discount } = tree;
  const kernel = loadKernel(layerBytes(steps, points));
  const memory = new Float64Array(kernel.memory.buffer);
  const address = (j: number, i: number) => PAIR + (i + j < steps + 2 ? i + j + 1 : i + j - steps - 1) * points * PAIR;
  const exercised = (node: number, m: number) => memory[HELD + 2 * m] < memory[node / 8 + 2 * m];
  const intervals = points - 1;
  const { strike } = option;
  // The payoff is ρ(A − K) or ρ(S − A): in both, direction·(A − the other price).
  const direction = strike === undefined ? -sign(option.side) : sign(option.side);
  const barrier = option.barrier === undefined ? -Infinity : averages.coordinate(option.barrier);
  const upAndOut = option.barrierType === "up-and-out";
  const neverPays = option.exercise === "american" ? 0 : -Infinity;
  const trimmed = span === "likely averages";
  const lows = new Float64Array(steps + 2);
  /** The reciprocal of each node's spacing, or 0 where a node has a single average. */
  const densities = new Float64Array(steps + 2);

  kernel.prepare(points);
  for (let j = steps; j >= 0; j--) {
    const likelyFirst = averages.likelyUps(j, -1);
    const likelyLast = averages.likelyUps(j, 1);
    const first = span === "all" ? averages.likelyUps(j, -1, POSSIBLE) : likelyFirst;
    const last = span === "all" ? averages.likelyUps(j, 1, POSSIBLE) : likelyLast;
    const fresh = 1 / averages.count(j + 1);
    const carried = averages.count(j) * fresh;
    const recorded = j < steps && edges?.keeps(j);
    // Beyond those nodes the option is settled, as at expiry, as far out as the layer before can reach.
    for (let i = Math.max(first - 2, 0); i <= Math.min(last + 2, j); i++) {
      const low = trimmed ? averages.likely(j, i, -1) : averages.least(j, i);
      const high = i === 0 || i === j ? low : trimmed ? averages.likely(j, i, 1) : averages.greatest(j, i);
      const spacing = (high - low) / intervals;
      const node = address(j, i);

      let from = 0;
      let to = points;
      if (upAndOut) to = barrier <= low ? 0 : Math.min(Math.ceil((barrier - low) / spacing), points);
      else if (barrier >= low) from = barrier >= high ? points : Math.floor((barrier - low) / spacing) + 1;
      if (to - from < points) kernel.knockOut(node, upAndOut ? to : 0, upAndOut ? points : from);

      const y = low + from * spacing;
      const linear = direction * ((geometric ? 0 : y) - (strike ?? averages.spot(j, i)));
      const step = geometric ? 0 : direction * spacing;
      const power = geometric ? direction * Math.exp(y) : 0;
      const ratio = geometric ? Math.exp(spacing) : 1;
      if (j === steps || i < first || i > last) {
        kernel.expire(node, from, to, linear, step, power, ratio);
      } else if (from < to) {
        const xUp = (carried * y + fresh * averages.level(j + 1, i + 1) - lows[i + 1]) * densities[i + 1];
        const xDown = (carried * y + fresh * averages.level(j + 1, i) - lows[i]) * densities[i];
        kernel.induct(
          node, from, to, intervals,
          address(j + 1, i + 1), discount * upProbability, xUp, carried * spacing * densities[i + 1],
          address(j + 1, i), discount * (1 - upProbability), xDown, carried * spacing * densities[i],
          linear + neverPays, step, power, ratio,
        );
      }
      lows[i] = low;
      densities[i] = spacing > 0 ? 1 / spacing : 0;

      if (!recorded || i < likelyFirst || i > likelyLast || from === to) continue;
      // A node that is exercised at a barrier and at its other end may be held in a narrow gap, or have its edge there.
      const pinned = to - from < points && exercised(node, from) && exercised(node, to - 1);
      const stride = pinned ? 1 : Math.ceil(points / 8);
      let m = kernel.nextSwitch(node, from, to, stride);
      if (pinned && m === to) edges?.record(j, i, !upAndOut, barrier);
      // Otherwise an edge is where the line through two neighbours' gaps, holding less payoff, reaches zero.
      for (; m < to; m = kernel.nextSwitch(node, m, to, stride)) {
        const held = memory[HELD + 2 * m];
        const grown = geometric ? power * ratio ** (m - from) : 0;
        const gap = held - linear - (m - from) * step - grown;
        const rise = held - memory[HELD + 2 * m - 2] - step - (grown - grown / ratio);
        const edge = low + (m - Math.min(Math.max(gap / rise, 0), 1)) * spacing;
        edges?.record(j, i, exercised(node, m), edge);
      }
    }
  }
  const root = address(0, 0) / 8;
  // Rounding can leave a worthless option a hair below zero.
  return { price: Math.max(memory[root], 0), european: Math.max(memory[root + 1], 0) };
}
