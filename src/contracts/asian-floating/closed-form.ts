/**
 * The geometric European. Under the share measure Z = ln x(T) is (t/T)·ln x − ∫ (v/T) d ln S(v): normal without jumps,
 * and with them known through its characteristic function, which is inverted by a cosine series (Fang and Oosterlee).
 */
import type { Checked } from "../../model/case.js";
import { refuseBarrier, type Method } from "../../model/method.js";
import { integrateAdaptively } from "../../numerics/adaptive-quadrature.js";
import { gaussLegendre, integrate } from "../../numerics/quadrature.js";
import { GeometricTransition } from "./geometric-transition.js";
import { ratioLaw } from "./ratio-law.js";
import type { FloatingAsianCase } from "./terms.js";

type Option = Checked<FloatingAsianCase>;

const MOST_TERMS = 1e6;
const QUICK_TERMS = 1e4;
/** Minus the logarithm of what the series may leave out, in probability and in frequency. */
const DIGITS = 30;

function seriesFor(option: Option) {
  const { elapsed, maturity, volatility } = option;
  const { growth, jumps } = ratioLaw(option);
  const kept = elapsed / (elapsed + maturity);
  const drift = ((growth + volatility ** 2 / 2) * maturity * (1 + kept)) / 2;
  const mean = kept * Math.log(option.average / option.spot) - drift;
  const variance = (volatility ** 2 * maturity * (1 + kept + kept * kept)) / 3;
  /** ln E[e^{ζZ}]. */
  const cumulant = (zeta: number) => {
    const diffusion = zeta * (mean + 0.5 * zeta * variance);
    if (!(jumps.cumulant(zeta) < Infinity)) return Infinity;
    const ofJump = (f: number) => jumps.cumulant(zeta * (kept + (1 - kept) * f));
    // Only the mean, at ζ = 1, needs all its digits.
    return diffusion + maturity * (zeta === 1 ? integrateAdaptively(ofJump, 1, 1e-13) : integrate(ofJump, 0, 1, 24));
  };
  /** Chernoff's bound on how far Z goes in one direction. */
  const farthest = (direction: number) => {
    let least = Infinity;
    for (let zeta = 1 / 64; zeta < 1e5; zeta *= 2) {
      least = Math.min(least, (cumulant(direction * zeta) + DIGITS) / zeta);
    }
    return direction * least;
  };
  const [low, high] = [farthest(-1), farthest(1)];
  const terms = Math.ceil((Math.sqrt((2 * DIGITS) / variance) * (high - low)) / Math.PI);
  return { jumps, kept, mean, variance, low, high, terms, meanRatio: Math.exp(cumulant(1)) };
}

/** V/S with jumps. The call's payoff is bounded, so the series gives that, and parity the put. */
function valueWithJumps(option: Option): number {
  const { jumps, kept, mean, variance, low, high, terms, meanRatio } = seriesFor(option);
  const step = Math.PI / (high - low);
  const top = Math.max(Math.min(high, 0), low);
  const { nodes, weights } = gaussLegendre(8);
  const { maturity } = option;

  // The mean over the jump time of κ(iω·v/T) is an integral from kept·ω to ω, which slides along with ω.
  let [real, imaginary] = [0, 0];
  const add = (from: number, length: number, weight: number) => nodes.forEach((node, j) => {
    const kappa = jumps.exponent(0, from + length * node);
    real += weight * weights[j] * kappa[0];
    imaginary += weight * weights[j] * kappa[1];
  });
  let call = 0.5 * (top - low - Math.exp(top) + Math.exp(low));
  for (let k = 1; k <= terms; k++) {
    const omega = k * step;
    const window = (1 - kept) * omega;
    if (window < step) {
      [real, imaginary] = [0, 0];
      add(kept * omega, window, window);
    } else {
      add(omega - step, step, step);
      add(kept * (omega - step), kept * step, -kept * step);
    }
    const modulus = Math.exp((maturity * real) / window - 0.5 * omega * omega * variance);
    const phase = omega * (mean - low) + (maturity * imaginary) / window;
    const [sin, cos] = [Math.sin(omega * (top - low)), Math.cos(omega * (top - low))];
    const payoff = sin / omega - (Math.exp(top) * (cos + omega * sin) - Math.exp(low)) / (1 + omega * omega);
    call += modulus * Math.cos(phase) * payoff;
  }
  call *= 2 / (high - low);
  return Math.exp(-option.dividend * maturity) * (option.side === "call" ? call : call - 1 + meanRatio);
}

function europeanOf(option: Option): number {
  const law = ratioLaw(option);
  return law.jumps.rate > 0 ? valueWithJumps(option)
    : new GeometricTransition(law, option.elapsed, option.maturity, 0).european(law.state);
}

/** The price of the European on the same terms, if there is a formula that takes less time than a grid would. */
export function quickEuropean(option: Option): number | undefined {
  const { averaging, law, spot } = option;
  if (averaging !== "geometric" || law.spectra) return undefined;
  return law.rate === 0 || seriesFor(option).terms <= QUICK_TERMS ? spot * europeanOf(option) : undefined;
}

export const floatingAsianClosedForm: Method<FloatingAsianCase> = {
  name: "closed-form",
  refusal(option) {
    const { exercise, averaging, volatility, law } = option;
    if (exercise !== "european") return { field: "exercise", value: exercise, reason: "has no formula for an American" };
    if (averaging !== "geometric") return { field: "averaging", value: averaging, reason: "needs a geometric average" };
    if (law.rate > 0 && !(seriesFor(option).terms <= MOST_TERMS)) {
      return { field: "volatility", value: volatility, reason: "needs more diffusion than this beside the jumps" };
    }
    return refuseBarrier(option);
  },
  exact: () => true,
  solve(option) {
    const { spot } = option;
    const [value, jumping] = [europeanOf(option), option.law.rate > 0];
    return { price: spot * value, european: spot * value, error: jumping ? 1e-11 * spot * (1 + value) : 0 };
  },
};
