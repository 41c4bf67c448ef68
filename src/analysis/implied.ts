/** The volatility at which a case is worth a given price. */
import type { Case } from "../contracts/cases.js";
import { payoff } from "../contracts/index.js";
import type { Checked } from "../model/case.js";
import { checkField } from "../model/check-field.js";
import { CaseError } from "../model/errors.js";
import { PRICE, type NumberField } from "../model/field.js";
import { ANY_BOUNDARY } from "../model/method.js";
import type { MethodName, SolveOptions } from "../model/solution.js";
import { checkCase, checkOptions } from "./check.js";
import { profile, trend, type Pricer, type Sample } from "./implied/profile.js";
import { rootsOf, type Root } from "./implied/roots.js";
import { VOLATILITY } from "./schema.js";
import { planAndEstimate, solutionOf } from "./solve.js";

type Unpriced<C> = C extends Case ? Omit<C, "volatility"> & { readonly volatility?: number } : never;

export interface ImpliedOptions extends SolveOptions {
  /** The least and greatest volatility to consider. Default 0 and 4. */
  readonly between?: readonly [number, number];
}

export interface ImpliedVolatility {
  readonly volatility: number;
  /** How far the volatility can move before the price is off by more than its own error. */
  readonly error: number;
  readonly method: MethodName;
  readonly status: "ok" | "warning";
  readonly warnings: readonly string[];
}

export const QUOTE: NumberField = {
  ...PRICE, key: "price", column: "price", symbol: "V", strict: undefined, meaning: "the price to match",
};

/** A price that a wider range of volatilities than this can give is flat. */
const FLAT = 0.01;
const ROUGH = 1e-3;

const shown = (value: number, digits = 6) => Number(value.toPrecision(digits));
const span = ({ from, to }: Root) => `from ${shown(from, 3)} to ${shown(to, 3)}`;
const isFlat = ({ from, to }: Root) => to - from > FLAT;

export function isVolatilityRange(ends: unknown): ends is [number, number] {
  const [low, high] = Array.isArray(ends) && ends.length === 2 ? ends as unknown[] : [];
  return typeof low === "number" && typeof high === "number" && low >= 0 && low < high && high <= VOLATILITY.max;
}

function checkBetween(between: unknown): asserts between is readonly [number, number] {
  if (isVolatilityRange(between)) return;
  throw new CaseError("between", between, `it is not a range of volatilities. Give two rising numbers from 0 to ${VOLATILITY.max}, such as 0.1 and 0.5.`);
}

function priceOnly(option: Case, options: SolveOptions) {
  const [job, found] = planAndEstimate(option, { ...options, boundaryTolerance: ANY_BOUNDARY });
  return solutionOf({ ...job, settings: { ...job.settings, boundaryTolerance: undefined } }, options, found);
}

function outOfReach(pricer: Pricer, price: number, samples: readonly Sample[]): CaseError {
  const ranked = [...samples].sort((a, b) => a.value - b.value);
  const [least, most] = [ranked[0], ranked[ranked.length - 1]].map((sample) => (
    // Only the nearer end is worth a fine solve.
    shown((sample.side === (sample === ranked[0] ? 1 : -1) ? pricer(sample.volatility, false) : sample).value)
  ));
  const range = `from ${samples[0].volatility} to ${samples[samples.length - 1].volatility}`;
  return new CaseError("price", price, `no volatility ${range} gives it. Give a price from ${least} to ${most}.`);
}

function notUnique(option: Checked, price: number, roots: readonly Root[]): CaseError {
  if (roots.length > 1) {
    const list = roots.map((root) => (isFlat(root) ? `any ${span(root)}` : shown(root.volatility))).join(" and ");
    return new CaseError("price", price, `the price is not monotone in the volatility, and ${list} give it. Choose one with between, a range of volatilities.`);
  }
  const isExercised = option.exercise === "american" && price > 0 && Math.abs(price - payoff(option)) <= 1e-9 * price;
  const remedy = isExercised ? "It is the payoff: the option is exercised now, so only a higher price implies one."
    : "Give a price further from that level, or a smaller tolerance.";
  return new CaseError("price", price, `the price is flat in the volatility here, and any ${span(roots[0])} gives it. ${remedy}`);
}

/**
 * The Brownian volatility at which a case is worth `price`. The case's own volatility is not read.
 * @throws CaseError if no volatility gives the price, or more than one does.
 */
export function impliedVolatility(input: Unpriced<Case>, price: number, given: ImpliedOptions = {}): ImpliedVolatility {
  const { between = [0, VOLATILITY.max], ...options } = given;
  const at = (volatility: number) => ({ ...input, volatility });
  const option = checkCase(at(VOLATILITY.usual[0]));
  checkOptions(options);
  checkField(QUOTE, price);
  checkBetween(between);

  const loose = { ...options, tolerance: Math.max(options.tolerance ?? 0, ROUGH * option.spot) };
  const pricer: Pricer = (volatility, rough) => {
    const { price: value, error: estimate = 0 } = priceOnly(at(volatility), rough ? loose : options);
    const error = estimate + 1e-14 * value;
    return { volatility, value, error, side: trend({ value: price, error: 0 }, { value, error }) };
  };
  const samples = profile(pricer, between);
  const roots = rootsOf(pricer, price, samples);
  if (roots.length === 0) throw outOfReach(pricer, price, samples);
  if (roots.length > 1 || isFlat(roots[0])) throw notUnique(option, price, roots);

  const [{ volatility, from, to }] = roots;
  const { method, warnings: ofPrice } = priceOnly(at(volatility), options);
  const goes = (way: number) => samples.some((first, i) => samples.slice(i).some((next) => trend(first, next) === way));
  const turns = "The price is not monotone in the volatility, though only this one in the range searched gives it.";
  const warnings = goes(1) && goes(-1) ? [...ofPrice, turns] : ofPrice;
  const error = Math.max(volatility - from, to - volatility);
  return { volatility, error, method, status: warnings.length > 0 ? "warning" : "ok", warnings };
}
