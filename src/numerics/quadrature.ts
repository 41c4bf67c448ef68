/** Gaussian quadrature. */

export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const legendreRules = new Map<number, Rule>();

/** The Gauss–Legendre rule on [0, 1], nodes ascending. Rules are cached, so callers must not write to them. */
export function gaussLegendre(order: number): Rule {
  const cached = legendreRules.get(order);
  if (cached) return cached;
  const rule = { nodes: new Float64Array(order), weights: new Float64Array(order) };
  for (let i = 0; i < order; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 6; iteration++) {
      let value = 1;
      let previous = 0;
      for (let k = 1; k <= order; k++) {
        const next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
      }
      slope = (order * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[i] = (1 + x) / 2;
    rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  legendreRules.set(order, rule);
  return rule;
}

/** ∫ f from `from` to `to`, by one Gauss–Legendre rule. */
export function integrate(f: (x: number) => number, from: number, to: number, order: number): number {
  const { nodes, weights } = gaussLegendre(order);
  let sum = 0;
  for (let i = 0; i < order; i++) sum += weights[i] * f(from + (to - from) * nodes[i]);
  return (to - from) * sum;
}
