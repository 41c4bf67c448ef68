/** Where a boundary starts at expiry, and roughly how it leaves. */
import { findRoot } from "../../numerics/roots.js";

/** The least y ≥ 0 from which the net gain of exercise is positive. It must be positive far enough in the money. */
export function edgeAtExpiry(netGain: (y: number) => number): number {
  if (netGain(0) >= 0) return 0;
  let far = 0.125;
  while (far < 512 && !(netGain(far) > 0)) far *= 2;
  return findRoot(netGain, 0, far, 1e-16) ?? NaN;
}

/**
 * A guess at B(τ) − B(0), which tends to `limit`. From a root of the gain a boundary leaves as 0.64·σ√τ, and from the
 * strike as σ√(τ·ln(σ²/(8π·gain²·τ))).
 */
export function departure(volatility: number, left: number, start: number, gain: number, limit: number): number {
  const sd = volatility * Math.sqrt(left);
  const fromStrike = sd * Math.sqrt(Math.log(1.5 + (sd / (5 * Math.max(gain, 1e-30) * left)) ** 2)) - start;
  const free = Math.max(0.64 * sd, fromStrike);
  return free / Math.sqrt(1 + (free / limit) ** 2);
}
