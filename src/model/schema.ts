/** One description of each field. It drives validation, the case-file reader, `--help` and the explorer's sliders. */
import type { Contract } from "./case.js";
import { METHOD_NAMES } from "./solution.js";

interface FieldBase {
  /** The library's name. A dot reaches into `jumps`. */
  readonly key: string;
  /** The name in a case file. */
  readonly column: string;
  readonly meaning: string;
  /** Other names that a case file may use, in lower case. */
  readonly aliases?: readonly string[];
  /** The contracts that have this field. Default all. */
  readonly contracts?: readonly Contract[];
  /** Whether it must be given: always, or for these contracts. */
  readonly required?: true | readonly Contract[];
}

export interface ChoiceField extends FieldBase {
  readonly kind: "choice";
  readonly choices: readonly string[];
  readonly default?: string;
}

export interface NumberField extends FieldBase {
  readonly kind: "number";
  readonly symbol: string;
  /** A `rate` is one that people also quote in percent. A `count` is a whole number. */
  readonly unit: "price" | "years" | "rate" | "count" | "plain";
  readonly min: number;
  readonly max: number;
  /** Whether `min` itself is refused. */
  readonly strict?: true;
  readonly default?: number | "spot";
  /** The range that most work stays in. For a price, in multiples of the spot. */
  readonly usual: readonly [number, number];
}

export type Field = ChoiceField | NumberField;

export const CONTRACTS: readonly Contract[] = ["vanilla", "asian-fixed", "asian-floating", "lookback", "parisian"];

const ASIANS: readonly Contract[] = ["asian-fixed", "asian-floating"];
const PRICE = { kind: "number", unit: "price", min: 0, strict: true, max: 1e15, usual: [0.5, 1.5] } as const;
const YEARS = { kind: "number", unit: "years", min: 0, max: 200 } as const;
const YIELD = { kind: "number", unit: "rate", min: -0.95, max: 0.95, usual: [-0.02, 0.15] } as const;

export const CASE_FIELDS: readonly Field[] = [
  { key: "contract", column: "contract", kind: "choice", choices: CONTRACTS, required: true,
    meaning: "the kind of option" },
  { key: "side", column: "side", kind: "choice", choices: ["call", "put"], required: true,
    meaning: "the right to buy or to sell" },
  { key: "exercise", column: "exercise", kind: "choice", choices: ["european", "american"], required: true,
    meaning: "at expiry only, or at any time" },
  { ...PRICE, key: "spot", column: "spot", symbol: "S", aliases: ["s", "s0"], required: true,
    meaning: "the price now" },
  { ...PRICE, key: "strike", column: "strike", symbol: "K", aliases: ["k"], required: true,
    contracts: ["vanilla", "asian-fixed", "parisian"], meaning: "the strike price" },
  { ...YEARS, key: "maturity", column: "maturity", symbol: "T", aliases: ["t"], required: true, strict: true,
    usual: [0.01, 5], meaning: "the years from now to expiry" },
  { ...YIELD, key: "rate", column: "rate", symbol: "r", aliases: ["r"], required: true,
    meaning: "the yearly interest rate, continuously compounded" },
  { ...YIELD, key: "dividend", column: "dividend", symbol: "q", aliases: ["q", "div", "dividend_yield"], default: 0,
    meaning: "the continuous dividend yield" },
  { key: "volatility", column: "volatility", kind: "number", unit: "rate", symbol: "σ", aliases: ["sigma", "vol", "σ"],
    required: true, min: 0, strict: true, max: 4, usual: [0.05, 1], meaning: "the yearly volatility" },
  { key: "jumps.rate", column: "jump_rate", kind: "number", unit: "plain", symbol: "λ", aliases: ["lambda", "λ"],
    min: 0, max: 100, default: 0, usual: [0, 5], meaning: "the mean number of jumps a year" },
  { key: "jumps.mean", column: "jump_mean", kind: "number", unit: "rate", symbol: "a",
    min: -3, max: 3, usual: [-0.5, 0.5], meaning: "the mean of the log of the jump factor" },
  { key: "jumps.sd", column: "jump_sd", kind: "number", unit: "rate", symbol: "b",
    min: 0, max: 2, usual: [0.01, 0.5], meaning: "the standard deviation of the log of the jump factor" },
  { key: "averaging", column: "averaging", kind: "choice", choices: ["arithmetic", "geometric"], contracts: ASIANS,
    default: "arithmetic", meaning: "the kind of average" },
  { ...YEARS, key: "elapsed", column: "elapsed", symbol: "t", contracts: ASIANS, default: 0, usual: [0, 2],
    meaning: "the years of averaging already past" },
  { ...PRICE, key: "average", column: "average", symbol: "A", contracts: ASIANS, default: "spot",
    meaning: "the average over the years already past" },
  { ...PRICE, key: "barrier", column: "barrier", symbol: "H", aliases: ["h"], contracts: [...ASIANS, "parisian"],
    required: ["parisian"], meaning: "a level of the running average (Asians) or of the spot (Parisians)" },
  { key: "barrierType", column: "barrier_type", kind: "choice", contracts: [...ASIANS, "parisian"],
    choices: ["up-and-out", "down-and-out", "up-and-in", "down-and-in"], required: ["parisian"],
    meaning: "the side and effect of the barrier" },
  { ...PRICE, key: "extremum", column: "extremum", symbol: "m", contracts: ["lookback"], default: "spot",
    meaning: "the minimum (call) or maximum (put) so far" },
  { key: "fraction", column: "fraction", kind: "number", unit: "plain", symbol: "α", contracts: ["lookback"],
    min: 0, strict: true, max: 100, default: 1, usual: [0.5, 2],
    meaning: "α ≥ 1 in the call's (S − αm)⁺, or β ≤ 1 in the put's (βM − S)⁺" },
  { ...YEARS, key: "window", column: "window", symbol: "D", contracts: ["parisian"], required: true, usual: [0.01, 0.5],
    meaning: "the years that the spot must stay beyond the barrier without a break" },
  { ...YEARS, key: "clock", column: "clock", symbol: "J", contracts: ["parisian"], default: 0, usual: [0, 0.5],
    meaning: "the years that the present excursion has lasted" },
];

/** The fields of `SolveOptions`. A method may set tighter limits on its own work and memory. */
export const OPTION_FIELDS: readonly Field[] = [
  { key: "method", column: "method", kind: "choice", choices: METHOD_NAMES,
    meaning: "how to price it; by default the fastest method that converges to the true value" },
  { key: "tolerance", column: "tolerance", kind: "number", unit: "plain", symbol: "ε", min: 0, strict: true, max: 1e15,
    usual: [1e-8, 1e-2], meaning: "the price error to refine to, in the price's own units" },
  { key: "steps", column: "steps", kind: "number", unit: "count", symbol: "n", min: 1, max: 100_000, usual: [4, 200],
    meaning: "a method's time steps" },
  { key: "points", column: "points", kind: "number", unit: "count", symbol: "k", min: 2, max: 1_000_000,
    usual: [4, 1000], meaning: "averages per tree node (k intervals are k + 1 points), or grid points in space" },
];

export const FIELDS: readonly Field[] = [...CASE_FIELDS, ...OPTION_FIELDS];

export function appliesTo(field: Field, contract: Contract): boolean {
  return field.contracts?.includes(contract) ?? true;
}
