/** Merton's (1976) jumps: the log of each jump factor is normal. */
import type { Jumps } from "../model/case.js";
import { JUMP_RATE, NO_JUMPS, type JumpLaw, type LawDefinition, type SmoothPart } from "../model/law.js";
import { normalCdf, roughNormalPdf } from "../numerics/normal.js";
import type { Random } from "../numerics/random.js";

const DEVIATIONS = 6.5;

class MertonLaw implements JumpLaw, Jumps {
  readonly moments: readonly [number, number];
  readonly smooth: SmoothPart;
  readonly exponentials = [];

  constructor(readonly rate: number, readonly mean: number, readonly sd: number, readonly source: JumpLaw["source"]) {
    this.moments = [rate * mean, rate * (mean * mean + sd * sd)];
    const reach = DEVIATIONS + sd;
    this.smooth = { chance: 1, centre: mean, scale: sd, reach, density: roughNormalPdf, below: normalCdf };
  }

  cumulant(z: number): number {
    return this.rate * Math.expm1(z * this.mean + (z * this.sd) ** 2 / 2);
  }

  exponent(real: number, imaginary: number): [number, number] {
    const { rate, mean, sd } = this;
    const size = rate * Math.exp(real * mean + (sd * sd * (real * real - imaginary * imaginary)) / 2);
    const angle = imaginary * (mean + sd * sd * real);
    return [size * Math.cos(angle) - rate, size * Math.sin(angle)];
  }

  tail(power: 0 | 1, level: number, direction: 1 | -1): number {
    const { rate, mean, sd } = this;
    const gap = direction * (mean + power * sd * sd - level);
    return rate * Math.exp(power * (mean + (sd * sd) / 2)) * (sd > 0 ? normalCdf(gap / sd) : Number(gap > 0));
  }

  tilted(): JumpLaw {
    return new MertonLaw(this.rate + this.cumulant(1), this.mean + this.sd ** 2, this.sd, this.source);
  }

  scaled(factor: number): JumpLaw {
    return new MertonLaw(this.rate, factor * this.mean, Math.abs(factor) * this.sd, this.source);
  }

  sample(random: Random): number {
    return this.mean + this.sd * random.normal();
  }
}

export const merton: LawDefinition<Jumps> = {
  name: "merton",
  title: "Merton",
  home: "jumps",
  fields: [
    JUMP_RATE,
    { key: "mean", column: "jump_mean", kind: "number", unit: "rate", symbol: "a", min: -3, max: 3,
      usual: [-0.5, 0.5], first: -0.1, meaning: "the mean of the log of the jump factor" },
    { key: "sd", column: "jump_sd", kind: "number", unit: "rate", symbol: "b", min: 0, max: 2,
      usual: [0.01, 0.5], first: 0.15, meaning: "the standard deviation of the log of the jump factor" },
  ],
  make: ({ rate, mean, sd }) => (
    rate > 0 && (mean !== 0 || sd > 0) ? new MertonLaw(rate, mean, sd, { field: "jumps.rate", value: rate }) : NO_JUMPS
  ),
};

const NONE: Jumps = { rate: 0, mean: 0, sd: 0 };

/** A law's parameters, for the formulas that are Merton's by nature. No jumps count as his, and other laws do not. */
export function asMerton(law: JumpLaw): Jumps | undefined {
  return law instanceof MertonLaw ? law : law.rate === 0 ? NONE : undefined;
}

/** The same, for a method that has refused the other laws. */
export function mertonOf(law: JumpLaw): Jumps {
  const jumps = asMerton(law);
  if (!jumps) throw new TypeError("A formula for Merton's jumps was given another law.");
  return jumps;
}
