import type { Curves, ExerciseSurface } from "./boundary.js";
import type { Checked, Terms } from "./case.js";
import type { Course } from "./course.js";
import { isMixture } from "./law.js";
import { datedBy } from "./schedule.js";
import type { Bounds, MethodName } from "./solution.js";

export interface Settings {
  /** The absolute price error to refine to, unless `steps`, `points` or `level` fixes the resolution. */
  readonly tolerance: number;
  /** The same for the boundary, in its variable. Without it, a method refines until its boundary is fit to print. */
  readonly boundaryTolerance?: number;
  readonly steps?: number;
  readonly points?: number;
  readonly seed?: number;
  /** Repeats the resolution of an earlier `Estimate`, so that differences of prices are free of refinement noise. */
  readonly level?: number;
  /** Whether `european` will go unread, so that a method may skip it and give any number. */
  readonly skipsEuropean?: boolean;
  /** The `start` of a case very near this one. A method that uses it gives only the price, with no `error`. */
  readonly start?: object;
}

/** The `boundaryTolerance` of a solve whose boundary will go unread. */
export const ANY_BOUNDARY = 1e15;

/** A number, with an estimate of its absolute error. */
export interface Reading {
  readonly value: number;
  readonly error: number;
}

export const GREEKS = ["delta", "gamma", "theta", "vega", "rho"] as const;

export type Greek = (typeof GREEKS)[number];

/** Derivatives of the price, as `Greeks` defines them. One that is absent, or NaN, is found by repricing. */
export type Slopes = { readonly [Name in Greek]?: Reading };

/** What a method returns. `solve` checks it and makes it a `Solution`. */
export interface Estimate extends Curves {
  readonly price: number;
  readonly european: number;
  readonly error?: number;
  readonly bounds?: Bounds;
  readonly surface?: ExerciseSurface;
  /**
   * The derivatives that the method can read from its formula or its grid. Only `greeks` calls this. Delta and gamma
   * are in the spot itself, along the contract's `withSpot`, and use values on the spot's own side of the boundary and
   * of each break.
   */
  slopes?(): Slopes;
  /** The price at a nearby spot, along `withSpot`, where one solve gives it for little more work. */
  priceAt?(spot: number): Reading;
  /** What the method can start from to price a case very near this one, at the same level, for less work. */
  readonly start?: object;
  /** A method that is approximate says so here. `solve` adds the warning for a missed tolerance. */
  readonly warnings?: readonly string[];
  readonly steps?: number;
  readonly points?: number;
  /** The rung of the method's own ladder of resolutions at which it stopped. */
  readonly level?: number;
}

/** A case that a method is to price. */
export interface Order<C extends Terms = Terms> {
  readonly option: Checked<C>;
  readonly settings: Settings;
}

/** The numbers of a `Solved`, without its curves. It is exact, and within its tolerance. */
export interface Quote {
  readonly price: number;
  readonly european: number;
  readonly error: number;
  readonly criticalSpot: number;
  readonly criticalSpotError: number;
}

/** Why a method cannot price a case. `reason` completes a sentence that begins with the method's name. */
export interface Refusal {
  readonly field: string;
  readonly value: unknown;
  readonly reason: string;
}

export interface Method<C extends Terms = Terms> {
  readonly name: MethodName;
  /** Whose it is, if it keeps a paper's approximations. Figures dash it, and their captions say so. */
  readonly publishedBy?: string;
  /** The tolerance when none is given, as a fraction of the spot. Absent for a method that does not refine. */
  readonly defaultTolerance?: number;
  /** Whether it prices cases with dates, and laws that are known only by their exponent. Others are never asked to. */
  readonly takesDates?: boolean;
  readonly takesAnyLaw?: boolean;
  /** Whether it prices a law from its `spectra`. */
  readonly takesSpectra?: boolean;
  /** Whether its answer depends on a seed. Such a method is used only when it is named, and gives no Greeks. */
  readonly isRandom?: boolean;
  /** Its own reasons. Ask `refusalOf` for all. */
  refusal(option: Checked<C>): Refusal | undefined;
  /** Whether the price converges to the true value as the resolution grows. */
  exact(option: Checked<C>): boolean;
  solve(option: Checked<C>, settings: Settings): Estimate;
  /** Prices many cases faster than `solve` would, each as if alone. It gives undefined for those it leaves to that. */
  quote?(orders: readonly Order<C>[]): (Quote | undefined)[];
  /** How it follows a rule, if it can. */
  readonly course?: Course<C>;
}

export function refuseDates(option: Terms): Refusal | undefined {
  const field = datedBy(option);
  return field && { field, value: option[field], reason: "does not handle dates" };
}

export function refusalOf<C extends Terms>(method: Method<C>, option: Checked<C>): Refusal | undefined {
  const { law }: Checked = option;
  const dated = method.takesDates ? undefined : refuseDates(option);
  const takesLaw = method.takesAnyLaw || isMixture(law) || (method.takesSpectra && law.spectra);
  if (dated || takesLaw) return dated ?? method.refusal(option);
  return { ...law.source, reason: "does not handle this law" };
}

export function refuseJumps({ law }: Checked): Refusal | undefined {
  return law.rate > 0 ? { ...law.source, reason: "does not handle jumps" } : undefined;
}

export function refusePerpetual({ maturity }: Checked): Refusal | undefined {
  return maturity < Infinity ? undefined : { field: "maturity", value: maturity, reason: "needs a finite maturity" };
}

export function refuseBarrier({ barrier }: { readonly barrier?: number }): Refusal | undefined {
  return barrier === undefined ? undefined : { field: "barrier", value: barrier, reason: "does not handle a barrier" };
}
