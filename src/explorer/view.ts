/** Everything that the explorer shows, as plain data. A link holds exactly this. */
import type { FlatCase } from "../model/flat.js";
import type { MethodName } from "../model/solution.js";

export interface View {
  /** The case under the sliders, with its options. */
  readonly current: FlatCase;
  readonly pins: readonly FlatCase[];
  /** A second method for the current case. "exact" is the default method. */
  readonly compare?: MethodName | "exact";
  /** Whether the boundary is drawn in the contract's own ratio, or as a critical spot. */
  readonly axis: "ratio" | "spot";
  readonly paths: number;
  readonly seed: number;
  /** The averages or clocks at which an exercise surface is sliced. Default: chosen to fit the case. */
  readonly slices?: readonly number[];
}

export const LIMITS = { pins: 12, paths: 50, seed: 2 ** 31 - 1, slices: 12 } as const;

/** The time steps of a sample path. With the seed, it fixes the paths that a link shows. */
export const PATH_STEPS = 500;

export function viewOf(current: FlatCase, rest: Partial<View> = {}): View {
  return { current, pins: [], axis: "ratio", paths: 0, seed: 1, ...rest };
}

/** The columns in which two cases differ. */
export function differences(a: FlatCase, b: FlatCase): string[] {
  return Object.keys({ ...a, ...b }).filter((column) => a[column] !== b[column]);
}
