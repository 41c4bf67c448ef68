import type { Case } from "./model/case.js";

export interface SimulateOptions {
  /** Default 1. */
  readonly paths?: number;
  /** Equal time steps to expiry. Default 250. */
  readonly steps?: number;
  /** Default 1. The same seed gives the same paths. */
  readonly seed?: number;
}

/** One risk-neutral path, sampled at `time`, in years from now. */
export interface SamplePath {
  readonly time: Float64Array;
  readonly spot: Float64Array;
  readonly arithmeticAverage: Float64Array;
  readonly geometricAverage: Float64Array;
  readonly minimum: Float64Array;
  readonly maximum: Float64Array;
  /** The path in the variable of the case's boundary, such as x = A/S. */
  readonly state: Float64Array;
  readonly jumpTimes: readonly number[];
}

export function simulate(input: Case, options: SimulateOptions = {}): SamplePath[] {
  throw new Error(`Not implemented for ${input.contract} with seed ${options.seed}.`);
}
