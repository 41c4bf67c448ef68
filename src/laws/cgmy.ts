/** Carr, Geman, Madan and Yor (2002): jumps of size x come at the rate C·e^{−Mx}/x^{1+Y} up, and with G down. */
import { CaseError } from "../model/errors.js";
import { NO_JUMPS, tailOfDensity, type JumpLaw, type LawDefinition } from "../model/law.js";
import { gamma } from "../numerics/gamma.js";

/** CGMY jumps. `y` sets how many are small: finitely many below 0, and of infinite total size from 1. */
export interface CgmyJumps {
  readonly name: "cgmy";
  readonly c: number;
  readonly g: number;
  readonly m: number;
  readonly y: number;
}

/** (e^{aw} − 1)/a at w = x + iy, which is w at a = 0. */
function relativeExp(a: number, x: number, y: number): [number, number] {
  if (a === 0) return [x, y];
  const grown = Math.expm1(a * x);
  return [(grown - 2 * (1 + grown) * Math.sin((a * y) / 2) ** 2) / a, ((1 + grown) * Math.sin(a * y)) / a];
}

function law(c: number, g: number, m: number, y: number): JumpLaw {
  // κ(z) = CΓ(−Y)[(M − z)^Y − M^Y + (G + z)^Y − G^Y]. The nearer pole of Γ, at Y = 0 or 1, is divided out.
  const pole = y < 0.5 ? 0 : 1;
  const scale = c * gamma(2 - y);
  const skew = relativeExp(y - 1, Math.log(g), 0)[0] - relativeExp(y - 1, Math.log(m), 0)[0];
  const wings = [{ decay: -m, size: m ** y }, { decay: g, size: g ** y }];
  const exponent = (real: number, imaginary: number): [number, number] => {
    let [sumX, sumY] = [pole * skew * real, pole * skew * imaginary];
    for (const { decay, size } of wings) {
      const [u, v] = [real / decay, imaginary / decay];
      const [p, q] = relativeExp(y - pole, Math.log1p(u * (2 + u) + v * v) / 2, Math.atan2(v, 1 + u));
      sumX += size * (p + pole * (u * p - v * q));
      sumY += size * (q + pole * (u * q + v * p));
    }
    return [(scale * sumX) / (y - 1 + pole), (scale * sumY) / (y - 1 + pole)];
  };
  const height = y > -1 ? c / gamma(1 + y) : NaN;
  const weight = (excess: number) => height * excess ** y;
  return {
    rate: y < 0 ? c * gamma(-y) * (m ** y + g ** y) : Infinity,
    source: { field: "jumpLaw.name", value: "cgmy" },
    cumulant: (z) => (z < m && z > -g ? exponent(z, 0)[0] : Infinity),
    exponent,
    moments: [scale * skew, scale * (m ** (y - 2) + g ** (y - 2))],
    tail: tailOfDensity((jump) => Math.log(c) + jump * (jump > 0 ? -m : g) - (1 + y) * Math.log(Math.abs(jump))),
    exponentials: [],
    // The spectrum's pole is too sharp to integrate as Y nears −1, and from there it has none.
    spectra: y >= -0.9 ? [{ direction: 1, least: m, weight }, { direction: -1, least: g, weight }] : undefined,
    tilted: () => law(c, g + 1, m - 1, y),
    scaled(factor) {
      const [size, [down, up]] = [Math.abs(factor), factor > 0 ? [g, m] : [m, g]];
      return factor === 0 ? NO_JUMPS : law(c * size ** y, down / size, up / size, y);
    },
  };
}

const PLAIN = { kind: "number", unit: "plain", min: 0, max: 10_000 } as const;

export const cgmy: LawDefinition<CgmyJumps> = {
  name: "cgmy",
  title: "CGMY",
  home: "jumpLaw",
  fields: [
    { ...PLAIN, key: "c", column: "cgmy_c", symbol: "C", max: 1e6, usual: [0.02, 3], first: 0.5,
      meaning: "the scale of the rate of jumps" },
    { ...PLAIN, key: "g", column: "cgmy_g", symbol: "G", strict: true, usual: [2, 30], first: 5,
      meaning: "how fast the tail of the downward log jumps falls" },
    { ...PLAIN, key: "m", column: "cgmy_m", symbol: "M", strict: true, usual: [2, 30], first: 10,
      meaning: "how fast the tail of the upward log jumps falls" },
    { ...PLAIN, key: "y", column: "cgmy_y", symbol: "Y", min: -5, max: 2, usual: [0, 1.8], first: 0.5,
      meaning: "how many of the jumps are small" },
  ],
  make({ c, g, m, y }) {
    if (m <= 1) throw new CaseError("jumpLaw.m", m, "the spot has a finite mean only if M > 1. Give more than 1.");
    if (y >= 2) throw new CaseError("jumpLaw.y", y, "the jumps have a finite variance only if Y < 2. Give less than 2.");
    return c > 0 ? law(c, g, m, y) : NO_JUMPS;
  },
};
