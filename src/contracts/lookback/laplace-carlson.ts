/** Kimura and Kikuchi's method: the transform in the time to expiry, inverted by Gaver–Stehfest. */
import { Complex } from "complex.js";
import { sign, type Checked } from "../../model/case.js";
import { CaseError } from "../../model/errors.js";
import { refuseJumps, type Estimate, type Method, type Refusal } from "../../model/method.js";
import { gaverStehfest, stehfestNodes } from "../../numerics/laplace.js";
import { perpetualLookback } from "./perpetual.js";
import { payoff, type LookbackCase } from "./terms.js";
import { expiryXi, isEverExercised } from "./transform-root.js";
import { transformAt } from "./transformed.js";

type Lookback = Checked<LookbackCase>;

export const STEHFEST_TERMS = 16;
const MOST_TERMS = 18;

const APPROXIMATE = "laplace-carlson is approximate: the transform treats the moving boundary as fixed. Method integral is exact.";

export function refuseOutsideTransform(option: Lookback): Refusal | undefined {
  const negative = (["rate", "dividend"] as const).find((field) => option[field] < 0);
  return negative ? { field: negative, value: option[negative], reason: `needs a ${negative} of at least 0` } : refuseJumps(option);
}

/** The inverse, and how far the inverses with two and four terms fewer lie from it. */
function invert(values: readonly number[]): { value: number; spread: number } {
  const value = gaverStehfest(values);
  const fewer = [2, 4].filter((drop) => drop < values.length).map((drop) => gaverStehfest(values.slice(0, -drop)));
  return { value, spread: Math.max(...fewer.map((other) => Math.abs(other - value))) };
}

function inverses(option: Lookback, yearsLeft: number, terms: number) {
  const samples = stehfestNodes(yearsLeft, terms).map((lambda) => transformAt(option, new Complex(lambda)));
  const exercises = samples.flatMap(({ exercise }) => exercise ?? []);
  return {
    european: invert(samples.map(({ european }) => european.re)),
    held: () => invert(exercises.map(({ premium }, k) => samples[k].european.re + premium.re)),
    boundary: () => invert(exercises.map(({ boundary }) => boundary.re)),
  };
}

function unsettled(error: number, spot: number): string[] {
  return error > 1e-4 * spot ? [`The inverted price has not settled: fewer terms move it by ${error.toPrecision(2)}.`] : [];
}

function solveFinite(option: Lookback, terms: number): Estimate {
  const { spot, extremum, maturity } = option;
  const now = inverses(option, maturity, terms);
  const { value: european, spread } = now.european;
  if (option.exercise === "european" || !isEverExercised(option)) {
    return { price: european, european, error: spread, warnings: unsettled(spread, spot), steps: terms };
  }
  const edge = now.boundary();
  const isHeld = sign(option.side) * (spot - edge.value) < 0;
  const isInDoubt = Math.abs(spot - edge.value) <= edge.spread;
  const held = isHeld || isInDoubt ? now.held() : { value: payoff(option), spread: 0 };
  const price = isHeld ? held.value : payoff(option);
  // Within the boundary's spread, the spot may really be on its other side.
  const error = held.spread + (isInDoubt ? Math.abs(held.value - payoff(option)) : 0);
  const warnings = [APPROXIMATE, ...unsettled(error, spot)];
  const later = [0.5, 0.25].map((share) => inverses(option, share * maturity, terms).boundary());
  const unrest = Math.max(...[edge, ...later].map(({ value, spread: moved }) => Math.abs(moved / value)));
  if (unrest > 1e-3) {
    warnings.push(`The inverted boundary has not settled: fewer terms move it by up to ${(100 * unrest).toPrecision(2)}%.`);
  }
  if (price < Math.max(payoff(option), european - error)) {
    warnings.push("The inverted price is below the payoff or the European value, which the true price never is.");
  }
  // A value and its error are read one after the other, and each inversion finds a root at every node.
  let latest = { time: 0, ...edge };
  const inverted = (time: number) => {
    if (time !== latest.time) latest = { time, ...inverses(option, maturity - time, terms).boundary() };
    return latest;
  };
  const isOver = (time: number) => maturity - time < 1e-12;
  const boundary = (time: number) => (isOver(time) ? expiryXi(option) : extremum / inverted(time).value);
  const boundaryError = (time: number) =>
    (isOver(time) ? 0 : (extremum * inverted(time).spread) / inverted(time).value ** 2);
  return { price, european, error, boundary, boundaryError, warnings, steps: terms };
}

export const lookbackLaplaceCarlson: Method<LookbackCase> = {
  name: "laplace-carlson",
  publishedBy: "Kimura and Kikuchi",
  refusal: refuseOutsideTransform,
  exact: (option) => option.exercise === "european" || option.maturity === Infinity || !isEverExercised(option),
  solve(option, { steps = STEHFEST_TERMS }) {
    if (option.maturity === Infinity) return perpetualLookback(option);
    if (steps % 2 !== 0 || steps < 4 || steps > MOST_TERMS) {
      const detail = `it is the number of Gaver–Stehfest terms here. Give an even number from 4 to ${MOST_TERMS}.`;
      throw new CaseError("steps", steps, detail);
    }
    return solveFinite(option, steps);
  },
};
