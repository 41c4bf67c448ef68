/** Variance gamma (Madan, Carr and Chang 1998): a Brownian motion with drift θ and volatility σ, on a gamma clock. */
import { CaseError } from "../model/errors.js";
import { NO_JUMPS, tailOfDensity, type JumpLaw, type LawDefinition } from "../model/law.js";
import { gammaVariate } from "../numerics/random.js";

/** Variance gamma jumps. `nu` is the variance of a year of the clock. */
export interface VarianceGammaJumps {
  readonly name: "vg";
  readonly sigma: number;
  readonly nu: number;
  readonly theta: number;
}

function law(sigma: number, nu: number, theta: number): JumpLaw {
  if (sigma === 0 && theta === 0) return NO_JUMPS;
  const variance = sigma * sigma;
  /** κ(z) = −ln(1 − ν·clocked(z))/ν. */
  const clocked = (z: number) => z * (theta + (variance * z) / 2);
  const cumulant = (z: number) => (nu * clocked(z) < 1 ? -Math.log1p(-nu * clocked(z)) / nu : Infinity);
  /** The scale of the jumps of one sign. */
  const size = (sign: number) => Math.sqrt((theta * nu) ** 2 / 4 + (variance * nu) / 2) + (sign * theta * nu) / 2;
  const kept = 1 - nu * clocked(1);
  return {
    rate: Infinity,
    source: { field: "jumpLaw.name", value: "vg" },
    cumulant,
    exponent(real, imaginary) {
      const x = -nu * (clocked(real) - (variance * imaginary * imaginary) / 2);
      const y = -nu * imaginary * (theta + variance * real);
      return [-Math.log1p(x * (2 + x) + y * y) / (2 * nu), -Math.atan2(y, 1 + x) / nu];
    },
    moments: [theta, variance + theta * theta * nu],
    tail: tailOfDensity((jump) => -Math.abs(jump) / size(Math.sign(jump)) - Math.log(nu * Math.abs(jump))),
    exponentials: [],
    spectra: ([1, -1] as const).filter((direction) => size(direction) > 0)
      .map((direction) => ({ direction, least: 1 / size(direction), weight: () => 1 / nu })),
    tilted: () => law(sigma / Math.sqrt(kept), nu, (theta + variance) / kept),
    scaled: (factor) => law(Math.abs(factor) * sigma, nu, factor * theta),
    increment(random, years) {
      const clock = nu * gammaVariate(random, years / nu);
      return theta * clock + sigma * Math.sqrt(clock) * random.normal();
    },
  };
}

export const varianceGamma: LawDefinition<VarianceGammaJumps> = {
  name: "vg",
  title: "variance gamma",
  home: "jumpLaw",
  fields: [
    { key: "sigma", column: "vg_sigma", kind: "number", unit: "rate", symbol: "σᵥ", min: 0, max: 4, usual: [0.05, 0.5],
      first: 0.12, meaning: "the volatility on the gamma clock" },
    { key: "nu", column: "vg_nu", kind: "number", unit: "plain", symbol: "ν", min: 0, strict: true, max: 100,
      usual: [0.02, 1], first: 0.2, meaning: "the variance of a year of the gamma clock" },
    { key: "theta", column: "vg_theta", kind: "number", unit: "rate", symbol: "θ", min: -10, max: 10,
      usual: [-0.5, 0.3], first: -0.14, meaning: "the drift on the gamma clock" },
  ],
  make({ sigma, nu, theta }) {
    const excess = nu * (theta + (sigma * sigma) / 2);
    if (excess < 1) return law(sigma, nu, theta);
    throw new CaseError("jumpLaw.nu", nu, `the spot has a finite mean only if θν + σᵥ²ν/2 < 1, and that is ${Number(excess.toPrecision(4))}. Give less than ${Number((nu / excess).toPrecision(4))}, or a lower θ.`);
  },
};
