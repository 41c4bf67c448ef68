import type { Motion } from "./motion.js";

const SPACING = 0.5;

/**
 * How far the log of the level's extremum passes that of samples this many years apart. By Spitzer's identity it is
 * ∫ ln(x/(1 − e^{−x}))/(πω²) dω, where a step damps the frequency ω by e^{−x}. That is 0.5826σ√Δ for a Brownian motion,
 * and goes as Δ^{1/Y} for small jumps of index Y > 1.
 */
export function overshootOf({ exponent, variance }: Motion, step: number): number {
  const [base, scale] = [exponent(0)[0], 1 / Math.sqrt(Math.max(variance * step, 1e-24))];
  let sum = 0;
  for (let log = -9; log < 30; log += SPACING) {
    const omega = scale * Math.exp(log);
    const damping = step * (base - exponent(omega)[0]);
    if (damping > 0) sum += Math.log(damping / -Math.expm1(-damping)) / omega;
  }
  return (SPACING * sum) / Math.PI;
}
