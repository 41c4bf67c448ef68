/** What the engines may ask of a jump law. J is a jump in the log of the spot, and ν is its Lévy measure. */
import { gaussLegendre } from "../numerics/quadrature.js";
import type { Random } from "../numerics/random.js";
import type { FlatCase, NumberField } from "./field.js";

/** Jumps J = centre + scale·X, where X has a smooth density. With no scale, every jump is the same. */
export interface SmoothPart {
  /** The share of all jumps that are of this part. */
  readonly chance: number;
  readonly centre: number;
  readonly scale: number;
  /** The size of X beyond which its density is negligible, even when weighted by e^J. */
  readonly reach: number;
  /** The density of X within `reach`, and the chance that X is below x. */
  density(x: number): number;
  below(x: number): number;
}

/** Jumps that are exponential with this mean, which is negative if they go down. */
export interface ExponentialPart {
  readonly chance: number;
  readonly mean: number;
}

/** The jumps of one sign as countless exponentials: their density is ∫e^{−s|J|}·weight(s − least)ds from `least`. */
export interface Spectrum {
  readonly direction: 1 | -1;
  readonly least: number;
  weight(excess: number): number;
}

export interface JumpLaw {
  /** The mean number of jumps a year, ∫ν. It is Infinity for a law with infinitely many small ones. */
  readonly rate: number;
  /** The field, and its value in the case, that a complaint about these jumps should name. */
  readonly source: { readonly field: string; readonly value: number | string };
  /** κ(z) = ∫(e^{zJ} − 1)ν, or Infinity where that diverges. */
  cumulant(z: number): number;
  /** The real and imaginary parts of κ at a complex z, where κ of its real part is finite. */
  exponent(real: number, imaginary: number): readonly [number, number];
  /** ∫Jν and ∫J²ν: what the jumps add in a year to the mean and the variance of the log of the spot. */
  readonly moments: readonly [number, number];
  /** ∫e^{power·J}ν over the jumps above `level` (direction 1) or below it (−1). */
  tail(power: 0 | 1, level: number, direction: 1 | -1): number;
  /** The law as a mixture of the kinds that a grid can integrate in time proportional to its nodes, if it is one. */
  readonly smooth?: SmoothPart;
  readonly exponentials: readonly ExponentialPart[];
  /** For a law that is no such mixture, but is a limit of them. */
  readonly spectra?: readonly Spectrum[];
  /** The same jumps with the share as numeraire: e^J·ν. */
  tilted(): JumpLaw;
  /** The law of `factor`·J. */
  scaled(factor: number): JumpLaw;
  /** One J, where jumps can be drawn one by one. Or else the sum of those in some years, if that can be drawn. */
  sample?(random: Random): number;
  increment?(random: Random, years: number): number;
}

/** Whether the law's parts describe it. If not, a method can use only its transforms and tails. */
export const isMixture = (law: JumpLaw) => law.rate === 0 || law.smooth !== undefined || law.exponentials.length > 0;

/**
 * `tail` for a law whose density has a pole at 0, by Gauss's rule on spans that double.
 * @returns Infinity for a tail that reaches the pole.
 */
export function tailOfDensity(logDensity: (jump: number) => number): JumpLaw["tail"] {
  return (power, level, direction) => {
    if (direction * level <= 0) return Infinity;
    const { nodes, weights } = gaussLegendre(20);
    let [sum, term] = [0, Infinity];
    for (let from = level; term > 1e-17 * sum && sum < Infinity; from *= 2) {
      const weighted = (jump: number) => Math.exp(power * jump + logDensity(jump));
      term = Math.abs(from) * nodes.reduce((total, node, i) => total + weights[i] * weighted(from * (1 + node)), 0);
      sum += term;
    }
    return sum;
  };
}

/** A law's file exports one of these. `Terms` is the object in a case that holds the law's parameters. */
export interface LawDefinition<Terms> {
  readonly name: string;
  /** What a caption calls it, before "jumps". Default: its name. */
  readonly title?: string;
  /** The field of a case that holds the parameters. */
  readonly home: "jumps" | "jumpLaw";
  /** Keyed by their names in `Terms`. */
  readonly fields: readonly NumberField[];
  /** Given parameters that are each in range. It throws a CaseError if they do not go together. */
  make(terms: Terms): JumpLaw;
  /** Why a column has no effect in the explorer now. */
  idle?(column: string, flat: FlatCase): string | undefined;
}

/** Laws with finitely many jumps share this field. At 0, their other fields may be left out. */
export const JUMP_RATE: NumberField = {
  key: "rate", column: "jump_rate", kind: "number", unit: "plain", symbol: "λ", aliases: ["lambda", "λ"],
  min: 0, max: 100, default: 0, usual: [0, 5], meaning: "the mean number of jumps a year",
};

export const NO_JUMPS: JumpLaw = {
  rate: 0,
  source: { field: "jumps.rate", value: 0 },
  cumulant: () => 0,
  exponent: () => [0, 0],
  moments: [0, 0],
  tail: () => 0,
  exponentials: [],
  tilted: () => NO_JUMPS,
  scaled: () => NO_JUMPS,
  sample: () => 0,
};

/** ν = r − q − κ(1), the growth rate of the spot between jumps. */
export function growthRate({ rate, dividend, law }: { rate: number; dividend: number; law: JumpLaw }): number {
  return rate - dividend - law.cumulant(1);
}
