/** The regimes in which one polynomial cannot follow the boundary, or follows it more slowly than a grid would. */
import type { Checked, Jumps } from "../../model/case.js";
import type { Refusal } from "../../model/method.js";

const MOST_JUMPS = 20;

/** |r − q|·√T/σ: how many standard deviations the spot drifts in the option's life. */
function driftDominance({ rate, dividend, volatility, maturity }: Checked): number {
  return (Math.abs(rate - dividend) * Math.sqrt(maturity)) / volatility;
}

export function refuseDrift(option: Checked, most: number): Refusal | undefined {
  if (driftDominance(option) <= most) return undefined;
  return { field: "volatility", value: option.volatility, reason: `needs |r − q|·√T/σ at most ${most} for this option` };
}

export function refuseVariance({ volatility, maturity }: Checked, most: number): Refusal | undefined {
  if (volatility ** 2 * maturity <= most) return undefined;
  return { field: "volatility", value: volatility, reason: `needs σ²T at most ${most} for this option` };
}

/** The least rate that is told from 0. */
export const LEAST_RATE = 1e-9;

/** When exercise earns all but nothing, the boundary lies so deep in the money that its equation has no digits. */
export function refuseRemoteBoundary(option: Checked): Refusal | undefined {
  const [earned, paid] = option.side === "call" ? ["dividend", "rate"] as const : ["rate", "dividend"] as const;
  const field = option[earned] !== 0 ? earned : paid;
  if (Math.abs(option[field]) >= LEAST_RATE) return undefined;
  return { field, value: option[field], reason: `needs it to be 0, or at least ${LEAST_RATE} in size` };
}

/**
 * Where little diffusion separates one jump from the next, the boundary has near corners.
 * @param jumps The jumps under the measure that the method works in.
 */
export function refuseHardJumps(option: Checked, { rate, mean, sd }: Jumps): Refusal | undefined {
  const { volatility, maturity } = option;
  if (rate === 0) return undefined;
  if (rate * maturity > MOST_JUMPS) {
    return { field: "jumps.rate", value: option.jumps.rate, reason: `handles at most ${MOST_JUMPS} expected jumps` };
  }
  const size = Math.abs(mean) * Math.min(rate * maturity, 1) ** 0.25;
  const between = volatility / Math.sqrt(rate);
  if (size > 2 * Math.hypot(sd, between) || size > 4 * between || sd > 50 * between) {
    return { field: "jumps.mean", value: option.jumps.mean, reason: "needs more diffusion between jumps of this size" };
  }
  return undefined;
}
