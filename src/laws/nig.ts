/** Normal inverse Gaussian (Barndorff-Nielsen 1997): a Brownian motion with drift β, on an inverse Gaussian clock. */
import { CaseError } from "../model/errors.js";
import { NO_JUMPS, tailOfDensity, type JumpLaw, type LawDefinition } from "../model/law.js";
import { inverseGaussianVariate } from "../numerics/random.js";

/** Normal inverse Gaussian jumps. Their tails fall as e^{βJ − α|J|}, and `delta` is a year's scale. */
export interface NormalInverseGaussianJumps {
  readonly name: "nig";
  readonly alpha: number;
  readonly beta: number;
  readonly delta: number;
}

/** e^x·K₁(x) = ∫₀^∞ e^{−x(cosh t − 1)} cosh t dt, by the trapezoid rule. */
function scaledBessel(x: number): number {
  const step = 0.25 / Math.sqrt(1 + x / 4);
  let sum = 0.5;
  for (let t = step; x * (Math.cosh(t) - 1) < 45; t += step) {
    sum += Math.exp(-2 * x * Math.sinh(t / 2) ** 2) * Math.cosh(t);
  }
  return sum * step;
}

function law(alpha: number, beta: number, delta: number): JumpLaw {
  const root = (z: number) => Math.sqrt(alpha * alpha - (beta + z) ** 2);
  const gamma = root(0);
  const weight = (excess: number) => (delta / Math.PI) * Math.sqrt(excess * (2 * alpha + excess));
  return {
    rate: Infinity,
    source: { field: "jumpLaw.name", value: "nig" },
    cumulant: (z) => (Math.abs(beta + z) <= alpha ? (delta * z * (2 * beta + z)) / (gamma + root(z)) : Infinity),
    exponent(real, imaginary) {
      const [x, y] = [alpha * alpha - (beta + real) ** 2 + imaginary * imaginary, -2 * (beta + real) * imaginary];
      const part = Math.sqrt((Math.sqrt(x * x + y * y) + x) / 2);
      return [delta * (gamma - part), (-delta * y) / (2 * part)];
    },
    moments: [(delta * beta) / gamma, (delta * alpha * alpha) / gamma ** 3],
    tail: tailOfDensity((jump) => {
      const size = Math.abs(jump);
      return beta * jump - alpha * size + Math.log((delta * alpha * scaledBessel(alpha * size)) / (Math.PI * size));
    }),
    exponentials: [],
    spectra: ([1, -1] as const).map((direction) => ({ direction, least: alpha - direction * beta, weight })),
    tilted: () => law(alpha, beta + 1, delta),
    scaled: (factor) => (
      factor === 0 ? NO_JUMPS : law(alpha / Math.abs(factor), beta / factor, delta * Math.abs(factor))
    ),
    increment(random, years) {
      const clock = inverseGaussianVariate(random, (delta * years) / gamma, (delta * years) ** 2);
      return beta * clock + Math.sqrt(clock) * random.normal();
    },
  };
}

const PLAIN = { kind: "number", unit: "plain", max: 10_000 } as const;

export const normalInverseGaussian: LawDefinition<NormalInverseGaussianJumps> = {
  name: "nig",
  title: "normal inverse Gaussian",
  home: "jumpLaw",
  fields: [
    { ...PLAIN, key: "alpha", column: "nig_alpha", symbol: "α", min: 0, strict: true, usual: [10, 50], first: 15,
      meaning: "how fast the tails of the log jumps fall" },
    { ...PLAIN, key: "beta", column: "nig_beta", symbol: "β", min: -10_000, usual: [-9, 5], first: -5,
      meaning: "the skew of the log jumps" },
    { ...PLAIN, key: "delta", column: "nig_delta", symbol: "δ", min: 0, max: 1000, usual: [0.05, 2], first: 0.5,
      meaning: "the scale of a year's jumps" },
  ],
  make({ alpha, beta, delta }) {
    if (beta > -alpha && beta < alpha - 1) return delta > 0 ? law(alpha, beta, delta) : NO_JUMPS;
    const condition = "the spot has a finite mean only if −α < β < α − 1";
    if (alpha <= 0.5) throw new CaseError("jumpLaw.alpha", alpha, `${condition}. Give more than ${Math.max(-beta, beta + 1)}.`);
    throw new CaseError("jumpLaw.beta", beta, `${condition}. Give a number between ${-alpha} and ${Number((alpha - 1).toPrecision(12))}, or a greater α.`);
  },
};
