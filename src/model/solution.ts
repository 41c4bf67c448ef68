import type { Boundary, ExerciseSurface, SolvedBoundary, SolvedSurface } from "./boundary.js";

export const METHOD_NAMES = [
  "closed-form", "binomial", "hansen-jorgensen", "saize", "integral", "laplace-carlson", "moving-window",
  "finite-difference", "convolution", "limit", "monte-carlo",
] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

export interface SolveOptions {
  /** Default: the fastest method that converges to the true value. */
  readonly method?: MethodName;
  /** The price error to refine to, in the price's own units. Default: the method's own fraction of the spot. */
  readonly tolerance?: number;
  /**
   * The boundary error to refine to, in the boundary's variable, from now to 98% of the life. Default: small enough
   * to print.
   */
  readonly boundaryTolerance?: number;
  /** Time steps or time nodes. Giving `steps` or `points` fixes the resolution, so nothing is refined. */
  readonly steps?: number;
  /** Averages per tree node, grid points in space, or simulated paths. */
  readonly points?: number;
  /** For `monte-carlo`. Default 1. The same seed gives the same answer. */
  readonly seed?: number;
}

/** A price lies from `lower` less its error to `upper` plus its error. */
export interface Bounds {
  readonly lower: { readonly value: number; readonly error: number };
  readonly upper: { readonly value: number; readonly error: number };
}

/** An approximate price less the exact one, with the error of the exact one and the method that found it. */
export interface Gap {
  readonly value: number;
  readonly error: number;
  readonly method: MethodName;
}

export interface Solution {
  readonly price: number;
  /** The value without early exercise. */
  readonly european: number;
  /** `price` − `european`. */
  readonly premium: number;
  /** An estimate of the price's discretisation error. It leaves out the bias of a method that is not `exact`. */
  readonly error: number | undefined;
  /** From a method that brackets the value of early exercise, and finds no boundary. `price` is their middle. */
  readonly bounds?: Bounds;
  readonly boundary: Boundary;
  /** The spot at which exercise becomes optimal now, given the case's average or extremum. */
  readonly criticalSpot: number | undefined;
  /** Where the boundary depends on a second state. `boundary` is then its slice through the case. */
  readonly surface: ExerciseSurface | undefined;
  readonly method: MethodName;
  /** Whether the method converges to the true value of the contract, as it is monitored. */
  readonly exact: boolean;
  /** From a method that is not `exact`. It is measured when it or `warnings` is first read. */
  readonly gap?: Gap;
  readonly status: "ok" | "warning";
  readonly warnings: readonly string[];
  /** The finest resolution used. */
  readonly resolution: { readonly steps?: number; readonly points?: number };
}

/** What `solve` returns: a solution whose boundary carries its error. */
export interface Solved extends Solution {
  readonly boundary: SolvedBoundary;
  readonly surface: SolvedSurface | undefined;
  /** An estimate of the error of `criticalSpot`. */
  readonly criticalSpotError: number | undefined;
}
