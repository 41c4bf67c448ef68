import { logNormalCdf, normalCdf } from "./normal.js";

/** eᵃ·Φ(x), which stays right where eᵃ overflows or Φ underflows. */
export function expTimesCdf(a: number, x: number): number {
  return a > 30 ? Math.exp(a + logNormalCdf(x)) : Math.exp(a) * normalCdf(x);
}
