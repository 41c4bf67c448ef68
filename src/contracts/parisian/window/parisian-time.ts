/**
 * The law of the Parisian time of a driftless Brownian motion that starts on the barrier, for a window of 1. Its
 * density at 1 + t is g(t) = 1/(2π√t) − ∫₁ᵗ g(t − s)·√(s − 1)/(2πs) ds (Dassios and Lim). It depends on no input, so it
 * is tabulated once, window by window.
 */
import { chebyshevInterpolator } from "../../../numerics/chebyshev.js";
import { integrate } from "../../../numerics/quadrature.js";

const WINDOWS = 8;
const DEGREE = 14;
const ORDER = 16;
const TAIL_TERMS = 14;

/** g on [k, k + 1] for k ≥ 1, at Chebyshev points in √(t − k), in which it is analytic. */
const table = new Float64Array((WINDOWS - 1) * (DEGREE + 1));
const interpolator = chebyshevInterpolator(DEGREE);
let tabulated = 1;

/** The recursion's integral, over v = t − s. With v = sin² within each window, its square roots vanish. */
function memory(t: number): number {
  let sum = 0;
  for (let from = 0; from < t - 1; from++) {
    const length = Math.min(1, t - 1 - from);
    // The kernel's root lies `gap` past this window's end. A near one gets a panel of its own.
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

function tabulate(): void {
  const times = interpolator.nodes.map((root) => tabulated + root * root);
  table.set(times.map((t) => 1 / (2 * Math.PI * Math.sqrt(t)) - memory(t)), (tabulated - 1) * (DEGREE + 1));
  tabulated++;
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
  while (tabulated <= whole) tabulate();
  return interpolator.at(Math.sqrt(t - whole), table, (whole - 1) * (DEGREE + 1));
}
