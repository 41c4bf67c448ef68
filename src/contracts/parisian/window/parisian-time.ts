/**
 * The law of the Parisian time of a driftless Brownian motion that starts on the barrier, for a window of 1. Its
 * density at 1 + t is g(t) = 1/(2π√t) − ∫₁ᵗ g(t − s)·√(s − 1)/(2πs) ds (Dassios and Lim). It depends on no input, so it
 * is tabulated once, window by window.
 */
import { integrate } from "../../../numerics/quadrature.js";

const WINDOWS = 12;
const DEGREE = 18;
const ORDER = 20;
const TAIL_TERMS = 14;

/** Chebyshev coefficients on [0, 1]. */
function fit(f: (x: number) => number): Float64Array {
  const angles = Array.from({ length: DEGREE }, (_, j) => (Math.PI * (j + 0.5)) / DEGREE);
  const values = angles.map((angle) => f((1 + Math.cos(angle)) / 2));
  return Float64Array.from(angles, (_, k) =>
    (values.reduce((sum, value, j) => sum + value * Math.cos(k * angles[j]), 0) * (k === 0 ? 1 : 2)) / DEGREE);
}

function evaluate(coefficients: Float64Array, x: number): number {
  const twice = 4 * x - 2;
  let b1 = 0;
  let b2 = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const b0 = coefficients[k] + twice * b1 - b2;
    b2 = b1;
    b1 = b0;
  }
  return coefficients[0] + (twice / 2) * b1 - b2;
}

/** g on [k, k + 1] for k ≥ 1, as a function of √(t − k), in which it is analytic. */
const pieces: Float64Array[] = [];

/** The recursion's integral, over v = t − s. With v = sin² within each window, its square roots vanish. */
function memory(t: number): number {
  let sum = 0;
  for (let from = 0; from < t - 1; from++) {
    const length = Math.min(1, t - 1 - from);
    // The kernel's root lies `gap` past this window's end, and is resolved by halving towards it.
    const gap = t - 1 - from - length;
    const integrand = (angle: number) => {
      const v = from + length * Math.sin(angle) ** 2;
      const ahead = gap + length * Math.cos(angle) ** 2;
      return (parisianDensity(v) * Math.sqrt(ahead) * length * Math.sin(2 * angle)) / (2 * Math.PI * (1 + ahead));
    };
    const split = gap > 0 && gap < 0.1 ? 1.4 : 0;
    if (split > 0) sum += integrate(integrand, 0, split, ORDER);
    sum += integrate(integrand, split, Math.PI / 2, ORDER);
  }
  return sum;
}

/**
 * Past the table, g = Σ aₖ t^(−3/2 − k). The transform of g is e^β/Ψ, where Ψ = A(β) + √(πβ)·e^β and A is entire, so
 * its odd part in √β is −√(πβ)/((A·e^(−β))² − πβ). Each power of β in that gives one of t.
 */
function tailSeries(): number[] {
  // A·e^(−β) = Σ (−β)ᵏ/(k!·(1 − 2k)).
  const even: number[] = [];
  for (let k = 0, term = 1; k < TAIL_TERMS; k++, term /= -k) even.push(term / (1 - 2 * k));
  const divisor = even.map((_, k) => even.slice(0, k + 1).reduce((sum, a, j) => sum + a * even[k - j], 0));
  divisor[1] -= Math.PI;
  const inverse = [1];
  for (let k = 1; k < TAIL_TERMS; k++) inverse.push(-inverse.reduce((sum, b, j) => sum + b * divisor[k - j], 0));
  let factor = -1;
  return inverse.map((b, k) => b * (factor *= -(k + 0.5)));
}

const TAIL = tailSeries();

/** g(t), for t > 0. */
export function parisianDensity(t: number): number {
  if (t <= 1) return 1 / (2 * Math.PI * Math.sqrt(t));
  if (t >= WINDOWS) {
    let sum = 0;
    for (let k = TAIL_TERMS - 1; k >= 0; k--) sum = (sum + TAIL[k]) / t;
    return sum / Math.sqrt(t);
  }
  const whole = Math.floor(t);
  while (pieces.length < whole) {
    const start = pieces.length + 1;
    pieces.push(fit((root) => 1 / (2 * Math.PI * Math.sqrt(start + root * root)) - memory(start + root * root)));
  }
  return evaluate(pieces[whole - 1], Math.sqrt(t - whole));
}
