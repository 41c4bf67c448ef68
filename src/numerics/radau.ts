import { gaussLegendre, type Rule } from "./quadrature.js";
import { findRoot } from "./roots.js";

const rules: Rule[] = [];

/** The Legendre polynomials of degrees n − 1 and n, on [0, 1]. */
function legendrePair(n: number, x: number): [number, number] {
  let [previous, value] = [0, 1];
  for (let k = 1; k <= n; k++) {
    [previous, value] = [value, ((2 * k - 1) * (2 * x - 1) * value - (k - 1) * previous) / k];
  }
  return [previous, value];
}

/** The Gauss–Radau rule on [0, 1], whose first node is 0. Rules are cached, so callers must not write to them. */
export function gaussRadau(order: number): Rule {
  if (rules[order]) return rules[order];
  const between = gaussLegendre(order).nodes;
  const polynomial = (x: number) => legendrePair(order, x).reduce((sum, term) => sum + term);
  const nodes = between.map((node, i) => (i === 0 ? 0 : findRoot(polynomial, between[i - 1], node, 1e-16) ?? NaN));
  return rules[order] = { nodes, weights: nodes.map((x) => (1 - x) / (order * legendrePair(order, x)[0]) ** 2) };
}
