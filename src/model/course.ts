/** What an engine is asked, and what it answers, when an option is exercised by a given rule. */
import type { Checked, Terms } from "./case.js";
import type { Reading, Refusal } from "./method.js";

/** From `low` to `high`, ends included. */
export type Span = readonly [low: number, high: number];

/** A checked rule. */
export interface Policy {
  /** Where it exercises, in the boundary's variable. The state is by default the case's own. */
  region(time: number, state?: number): Span | undefined;
  /** The only times at which it exercises, if it has such a list. */
  readonly dates?: readonly number[];
  /** Whether it is a boundary or a surface, and no function, and whether it is a surface. */
  readonly isSolved?: boolean;
  readonly isSurface?: boolean;
  /** Whether it also exercises at a knock-out's barrier, where that pays more than the rebate. */
  readonly forestalls?: boolean;
  /** The share that it fills of a gap in a solved surface, beside the strike. */
  readonly bridges?: number;
  /** The same rule, moved by its own error, if it stands for one that is not known exactly. */
  readonly moved?: Policy;
}

/** What comes of a rule: on one grid as numbers, and in the limit as readings. */
export interface Fate<Value = Reading> {
  readonly price: Value;
  /** The money-market chance of exercise before expiry, and the mean of the years until the option ends. */
  readonly chance: Value;
  readonly life: Value;
  /** The chance of exercise at or before a time, which at expiry is `chance`. */
  by(time: number): Value;
}

/**
 * The errors to refine to. That of `timing` is of the chance, and of the life as a share of the maturity. If that of
 * `price` is infinite, a price that would take a march of its own is NaN.
 */
export interface Goals {
  readonly price: number;
  readonly timing: number;
}

export interface Course<C extends Terms = Terms> {
  /** The goals when none are given, with the price's as a fraction of the spot. */
  defaults(option: Checked<C>, policy: Policy): Goals;
  /** Its `reason` completes a sentence that begins with "follow". */
  refusal(option: Checked<C>, policy: Policy): Refusal | undefined;
  follow(option: Checked<C>, policy: Policy, goals: Goals): Fate;
}
