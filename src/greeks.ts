import type { Case } from "./model/case.js";
import type { SolveOptions } from "./model/solution.js";

export interface Greeks {
  readonly delta: number;
  readonly gamma: number;
  /** Per year, as time passes with the spot held still. */
  readonly theta: number;
  /** Per unit of volatility: divide by 100 for a percentage point. */
  readonly vega: number;
  /** Per unit of the rate. */
  readonly rho: number;
  readonly warnings: readonly string[];
}

export function greeks(input: Case, options: SolveOptions = {}): Greeks {
  throw new Error(`Not implemented for ${input.contract} by ${options.method}.`);
}
