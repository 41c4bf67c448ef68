/** What the panel and its workers say to each other. */
import type { Followed } from "../../analysis/follow.js";
import type { SampledBoundary } from "../../figures/boundary.js";
import type { BoundaryVariable, ExerciseSurface } from "../../model/boundary.js";
import type { FlatCase } from "../../model/field.js";
import type { MethodName, Solution } from "../../model/solution.js";
import type { Knot, Limits, Quantity, View } from "../../model/view.js";
import type { Range } from "../view.js";

interface Task {
  readonly flat: FlatCase;
  readonly coarse: boolean;
  /** The years over which a perpetual is drawn. */
  readonly horizon?: number;
}

export interface TraceJob extends Task {
  readonly kind?: undefined;
  readonly sample?: { readonly paths: number; readonly seed: number };
  readonly slices?: readonly number[];
}

export interface ProfileJob extends Task {
  readonly kind: "profile";
  readonly column: string;
  readonly range: Range;
  /** Whether the Greeks are wanted, in place of the prices. */
  readonly greeks: boolean;
}

export interface TimingJob extends Task {
  readonly kind: "timing";
  /** Default: the rule that the case's method finds. */
  readonly rule?: readonly Knot[];
}

export interface MapJob extends Task {
  readonly kind: "map";
  readonly limits?: Limits;
  readonly fit?: View["fit"];
}

export type Job = TraceJob | ProfileJob | TimingJob | MapJob;

/** The same thing, measured on each of the two axes. */
export type OnAxes<Value> = Readonly<Record<View["axis"], Value>>;

/** A null is a time with no value. */
export type Levels = readonly (number | null)[];

export interface Slice {
  readonly state: ExerciseSurface["state"];
  readonly value: number;
  readonly levels: OnAxes<Levels>;
}

export interface PathEvent {
  readonly kind: "exercised" | "exercised at expiry" | "knocked in" | "knocked out";
  readonly step: number;
}

export interface MarkedPath {
  readonly time: readonly number[];
  readonly levels: OnAxes<Levels>;
  readonly events: readonly PathEvent[];
  /** The first and last steps at which the option can be exercised. If it never knocks in, `start` is past the end. */
  readonly start: number;
  readonly end: number;
  /** On a surface, up to the end: the path's second state, and its spot over the critical spot at that state. */
  readonly own?: { readonly state: Levels; readonly nearness: Levels };
}

export interface MethodChoice {
  readonly name: MethodName;
  readonly exact: boolean;
}

interface Reply {
  readonly flat: FlatCase;
  /** Whether refining would change nothing. */
  readonly final: boolean;
  /** While a job runs on: the share of it that is done. */
  readonly progress?: number;
  /** The methods that accept the case, if it is a valid one. */
  readonly methods?: readonly MethodChoice[];
}

export interface Trace extends Reply, Omit<Solution, "boundary" | "surface"> {
  readonly fault?: undefined;
  readonly variable: BoundaryVariable;
  /** The K, A, m or M in `variable`. */
  readonly scale: number;
  /** Why there is no critical spot, if there is none. */
  readonly whyNoSpot?: string;
  /** On a surface: its second state, and the value at which `edges` cuts it. */
  readonly cut?: { readonly state: ExerciseSurface["state"]; readonly value: number };
  readonly edges: OnAxes<SampledBoundary>;
  /** The state at which `edges` cuts the surface, if that is not the case's own. */
  readonly standIn?: number;
  /** Where the case stands now, and the barrier on the spot. */
  readonly now: OnAxes<number>;
  readonly barrier?: OnAxes<number>;
  /** Absent where there is no exercise surface. */
  readonly slices?: readonly Slice[];
  readonly paths: readonly MarkedPath[];
}

export type Readings = { readonly [Name in Quantity | "european" | "payoff"]?: number };

export interface ProfilePoint {
  readonly x: number;
  readonly values: Readings;
  readonly errors: Readings;
  /** Its warnings, or why it has no values. */
  readonly notes: readonly string[];
}

export interface Profile extends Reply {
  readonly fault?: undefined;
  readonly points: readonly ProfilePoint[];
}

export interface Timing extends Reply, Omit<Followed, "distribution"> {
  readonly fault?: undefined;
  /** The chance of early exercise by each time. */
  readonly time: readonly number[];
  readonly chance: readonly number[];
  readonly chanceError: readonly number[];
  /** The chance in each of some even spells that end at these times, or on each of a Bermudan's dates. */
  readonly shares: { readonly time: readonly number[]; readonly chance: readonly number[]; readonly dated: boolean };
}

/** A surface, sampled at the middles of cells. */
export interface SurfaceMap extends Reply {
  readonly fault?: undefined;
  readonly time: readonly number[];
  readonly states: readonly number[];
  /** A row for each state. */
  readonly spots: readonly Levels[];
  readonly cell: { readonly width: number; readonly height: number };
  /** The states that are drawn when no limits are given, and those that were solved for. */
  readonly usual: Range;
  readonly solved: Range;
}

export interface Failure extends Reply {
  readonly fault: { readonly message: string; readonly column?: string };
}

export type Answer = Trace | Profile | Timing | SurfaceMap | Failure;
