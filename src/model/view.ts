/** Everything that the explorer shows, as plain data. A link holds exactly this. */
import type { FlatCase } from "./field.js";
import type { Paper } from "./paper.js";
import type { MethodName } from "./solution.js";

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
  /** The second states at which an exercise surface is sliced. Default: chosen to fit the case. */
  readonly slices?: readonly number[];
}

/** The time steps of a sample path. With the seed, it fixes the paths that a link shows. */
export const PATH_STEPS = 500;

export function viewOf(current: FlatCase, rest: Partial<View> = {}): View {
  return { current, pins: [], axis: "ratio", paths: 0, seed: 1, ...rest };
}

/** One case at several values of a field: the last is under the sliders, and the others are pinned. */
export function family(base: FlatCase, column: string, values: readonly number[], rest: Partial<View> = {}): View {
  const cases = values.map((value) => ({ ...base, [column]: value }));
  return viewOf(cases[cases.length - 1], { pins: cases.slice(0, -1), ...rest });
}

/** A view of a paper's figure or example. Where a paper leaves a parameter out, the caption says so. */
interface Preset {
  readonly name: string;
  readonly caption: string;
  readonly view: View;
  /** The figure that it shows, if a notebook draws that too. */
  readonly paper?: Paper;
}

export interface PresetGroup {
  readonly source: string;
  /** The menu lists lower ranks first, and groups with none last. */
  readonly rank?: number;
  readonly presets: readonly Preset[];
}
