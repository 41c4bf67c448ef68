import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

export interface Random {
  normal(): number;
  /** With mean 1. */
  exponential(): number;
}

export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  const exponential = () => -Math.log1p(-uniformFloat64(generator));
  // Box and Muller's transform.
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniformFloat64(generator));
  return { normal, exponential };
}
