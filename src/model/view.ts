/** Everything that the explorer shows, as plain data. A link holds exactly this. */
import type { FlatCase } from "./field.js";
import type { Paper } from "./paper.js";
import { GREEKS } from "./method.js";
import type { MethodName } from "./solution.js";

/** What can be drawn against a field. */
export const QUANTITIES = ["price", "premium", "critical_spot", ...GREEKS] as const;

export type Quantity = (typeof QUANTITIES)[number];

/** A corner of an exercise rule, which runs straight between its corners and level beyond them. */
export type Knot = readonly [time: number, level: number];

/** The ends of the axes. One that is absent is fitted to the curves. */
export type Limits = { readonly [End in "xmin" | "xmax" | "ymin" | "ymax"]?: number };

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
  /** What is drawn. Default: the boundary. */
  readonly show?: Quantity | "timing" | "surface";
  /** The column that a quantity is drawn against. Default: the spot. */
  readonly against?: string;
  /** The columns that hold several values. The current case is drawn at each combination of them. */
  readonly lists?: Readonly<Record<string, readonly number[]>>;
  readonly limits?: Limits;
  /** "all" fits the y axis to the paths and every spike too. Default: to the bulk of the boundaries. */
  readonly fit?: "all";
  /** The user's own rule, in the boundary's variable. Where that is the spot itself, in the spot over the state. */
  readonly rule?: readonly Knot[];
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
