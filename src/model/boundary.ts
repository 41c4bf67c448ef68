import { CaseError } from "./errors.js";

/** What a boundary is measured in: A is the average, m and M the extrema, and K the strike. */
export type BoundaryVariable = "S/K" | "A/S" | "m/S" | "M/S" | "S";

/** The edge of the exercise region, as a function of the years from now. It is undefined where there is no edge. */
export interface Boundary {
  readonly variable: BoundaryVariable;
  /** The side of the critical spot on which exercise is optimal. */
  readonly exerciseWhenSpot: "above" | "below";
  /** The boundary, in `variable`. */
  at(time: number): number | undefined;
  /** The boundary as a critical spot, with the average or extremum held at the case's. */
  spotAt(time: number): number | undefined;
  /** The other edge, where the exercise region is a band. */
  readonly far?: Boundary;
}

/** The critical spot over time and a second state: a fixed-strike Asian's average, or a Parisian's clock. */
export interface ExerciseSurface {
  readonly state: "average" | "clock";
  /** The states that were solved for. */
  readonly range: readonly [number, number];
  readonly exerciseWhenSpot: "above" | "below";
  spotAt(time: number, state: number): number | undefined;
}

export interface BoundaryFrame {
  readonly variable: BoundaryVariable;
  readonly exerciseWhenSpot: "above" | "below";
  /** The K, A, m or M in `variable`, and 1 for "S". */
  readonly scale: number;
  readonly maturity: number;
}

/** A time within the option's life, forgiving rounding at its ends. */
export function checkTime(time: number, maturity: number): number {
  if (typeof time !== "number" || !(time >= -1e-12 && time <= maturity * (1 + 1e-9))) {
    throw new CaseError("time", time, `it is outside the option's life. Give years from now, from 0 to ${maturity}.`);
  }
  return Math.min(Math.max(time, 0), maturity);
}

/** Wraps a curve in `frame.variable`. A value that is not positive and finite means that there is no edge. */
export function makeBoundary(
  frame: BoundaryFrame,
  curve: (time: number) => number | undefined,
  far?: (time: number) => number | undefined,
): Boundary {
  const { variable, exerciseWhenSpot, scale, maturity } = frame;
  const at = (time: number) => {
    const value = curve(checkTime(time, maturity));
    return value !== undefined && value > 0 && value < Infinity ? value : undefined;
  };
  const spotAt = (time: number) => {
    const value = at(time);
    return value === undefined ? undefined : variable.endsWith("/S") ? scale / value : scale * value;
  };
  const boundary = { variable, exerciseWhenSpot, at, spotAt };
  if (!far) return boundary;
  const opposite = exerciseWhenSpot === "above" ? "below" : "above";
  return { ...boundary, far: makeBoundary({ ...frame, exerciseWhenSpot: opposite }, far) };
}
