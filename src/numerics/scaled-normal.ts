import { fastExp } from "./fast-exp.js";
import { logNormalCdf, normalCdf } from "./normal.js";

/** φ(x), for inner loops. */
export function fastPdf(x: number): number {
  return 0.3989422804014327 * fastExp(-0.5 * x * x);
}

/** eᵃ·Φ(x), which stays right where eᵃ overflows or Φ underflows. */
export function expTimesCdf(a: number, x: number): number {
  return a > 30 ? Math.exp(a + logNormalCdf(x)) : fastExp(a) * normalCdf(x);
}
