/** A case is one option in one market, as plain data. Times are in years, and rates are continuously compounded. */

export type Side = "call" | "put";
export type Exercise = "european" | "american";
export type Averaging = "arithmetic" | "geometric";
export type KnockOut = "up-and-out" | "down-and-out";
export type KnockIn = "up-and-in" | "down-and-in";

/** Merton jumps: `rate` a year, each multiplying the spot by X, where ln X is normal with this `mean` and `sd`. */
export interface Jumps {
  readonly rate: number;
  readonly mean: number;
  readonly sd: number;
}

/** What every contract has. */
export interface Terms {
  readonly side: Side;
  readonly exercise: Exercise;
  readonly spot: number;
  /** Years from now to expiry. `Infinity` makes a vanilla or a lookback perpetual. */
  readonly maturity: number;
  readonly rate: number;
  readonly volatility: number;
  /** Continuous yield. Default 0. */
  readonly dividend?: number;
  /** Default none. */
  readonly jumps?: Jumps;
}

export interface VanillaCase extends Terms {
  readonly contract: "vanilla";
  readonly strike: number;
}

export interface AsianTerms extends Terms {
  /** Default arithmetic. */
  readonly averaging?: Averaging;
  /** Years of averaging already past. Default 0. */
  readonly elapsed?: number;
  /** The average over those years. Default the spot. */
  readonly average?: number;
  /** The level of the running average that knocks the option out. Default none. */
  readonly barrier?: number;
  readonly barrierType?: KnockOut;
}

/** Pays (A − K)⁺ or (K − A)⁺. */
export interface FixedAsianCase extends AsianTerms {
  readonly contract: "asian-fixed";
  readonly strike: number;
}

/** Pays (S − A)⁺ or (A − S)⁺. */
export interface FloatingAsianCase extends AsianTerms {
  readonly contract: "asian-floating";
}

/** Pays (S − αm)⁺ or (βM − S)⁺. */
export interface LookbackCase extends Terms {
  readonly contract: "lookback";
  /** The minimum m (call) or maximum M (put) so far. Default the spot. */
  readonly extremum?: number;
  /** α ≥ 1 for a call, 0 < β ≤ 1 for a put. Default 1. */
  readonly fraction?: number;
}

/** A vanilla that is knocked in or out once the spot has stayed beyond the barrier for a whole window. */
export interface ParisianCase extends Terms {
  readonly contract: "parisian";
  readonly strike: number;
  readonly barrier: number;
  readonly barrierType: KnockOut | KnockIn;
  readonly window: number;
  /** Years that the present excursion has lasted. Default 0. */
  readonly clock?: number;
}

export type Case = VanillaCase | FixedAsianCase | FloatingAsianCase | LookbackCase | ParisianCase;
export type Contract = Case["contract"];

type Defaulted = "dividend" | "jumps" | "averaging" | "elapsed" | "average" | "extremum" | "fraction" | "clock";

/** A case that passed `checkCase`: every default is filled in, and no jumps are jumps at rate 0. */
export type Checked<C extends Case = Case> = C extends Case ? C & Required<Pick<C, Defaulted & keyof C>> : never;

/** ρ: +1 for a call and −1 for a put. */
export function sign(side: Side): 1 | -1 {
  return side === "call" ? 1 : -1;
}
