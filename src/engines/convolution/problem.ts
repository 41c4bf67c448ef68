/**
 * What the convolution engine is asked. The value is a function of a level, whose logarithm moves by independent
 * increments, and perhaps of a second state, which changes only at fixings.
 */
import type { Motion } from "./motion.js";
import type { Calendar, Stop } from "./timeline.js";

/** A function of the level: factor·level^power + offset. The power is 1 and the offset 0 unless given. */
export interface Move {
  readonly factor: number;
  readonly power?: number;
  readonly offset?: number;
}

/** A constant, plus multiples of the level and of the second state. Those left out are 0. */
export interface Affine {
  readonly constant?: number;
  readonly level?: number;
  readonly state?: number;
}

/** What a fixing does to the levels from `from` to `to`. */
export interface Branch {
  readonly from: number;
  readonly to: number;
  /** The level after the fixing. Default: unchanged. A problem with dividends must leave it so. */
  readonly level?: Move;
  /** The second state after the fixing. Default: unchanged. */
  readonly state?: Move;
  /** Whether it ends the wait, and so leads to regime 1. */
  readonly wakes?: boolean;
  /** If given, the option ends, and pays this. */
  readonly worth?: number;
  /** If given, `worth` is that of exercising as a barrier is touched, and a holder who does not gets this. */
  readonly rebate?: number;
  /** Whether the holder may exercise in place of `worth`. */
  readonly forestall?: boolean;
}

/** A positive second state, which is solved for on rows. */
export interface SecondState {
  readonly start: number;
  /** The limits of the state, where it cannot follow the level. */
  readonly least?: number;
  readonly most?: number;
  /** Rows are closest within `width` of `focus`. The width is in deviations of the log of the level over the life. */
  readonly focus: number;
  width(stop: Stop): number;
  /** A state past which fixings end the option. Rows crowd there too, and end just beyond it. */
  readonly wall?: { readonly state: number; readonly side: 1 | -1 };
}

/** A barrier that triggers at the first fixing by which the level has been on or beyond it for a window. */
export interface Excursion {
  readonly barrier: number;
  readonly beyond: "above" | "below";
  readonly window: number;
  /** The years that the present excursion has lasted. */
  readonly clock: number;
  /** If not, it knocks out. */
  readonly knocksIn: boolean;
  /** Where it is watched continuously, the times at which a whole range of levels starts an excursion. */
  readonly leaps: readonly number[];
}

export interface Problem {
  readonly motion: Motion;
  readonly calendar: Calendar;
  /** The level now. */
  readonly start: number;
  /** Levels far from which the value is affine in the level. The mesh covers them. */
  readonly anchors: readonly number[];
  /** A level at which fixings cut the value. It is put midway between two nodes. */
  readonly cut?: number;
  readonly second?: SecondState;
  /** In place of a second state: it starts in regime 0, which cannot be exercised and pays this on the last date. */
  readonly waiting?: number;
  /** In place of a second state, and of `fix`. */
  readonly excursion?: Excursion;
  /** The branches cover all levels. */
  fix?(stop: Stop, state: number): readonly Branch[];
  /** What exercise pays, not floored at 0, so that it is smooth. */
  readonly payoff: Affine;
  /** The value after the last fixing of the last date, where that is not the payoff floored at 0. */
  readonly terminal?: { readonly value: Affine; readonly floored: boolean };
  /** A sum that is lost on each jump of some kind, and how often those come from a level, on a mesh of this spacing. */
  readonly toll?: { readonly loss: number; rate(level: number, spacing: number): number };
  /** Whether dividends may take the level to 0, near which the value is not affine. It needs a second state. */
  readonly isRuinous?: boolean;
  /** The side of the boundary on which the level is exercised. */
  readonly exercised: "above" | "below";
  /** The levels that an option which survives this fixing can have. */
  survivors?(stop: Stop, state: number): readonly [number, number];
  /**
   * The powers of the step in the error, when fixings or exercise dates stand in for continuous time. Where fixings
   * look for the level's extremum, the error goes by how far that overshoots them.
   */
  readonly powers?: readonly number[] | "overshoot";
}
