/** Polynomial interpolation in barycentric form (Berrut and Trefethen 2004). */

export class Interpolator {
  constructor(readonly nodes: Float64Array, private readonly weights: Float64Array) {}

  /** Writes each node's Lagrange polynomial at x into `out`, from `offset` on. */
  basis(x: number, out: Float64Array, offset: number): void {
    const { nodes, weights } = this;
    let total = 0;
    for (let i = 0; i < nodes.length; i++) total += out[offset + i] = weights[i] / (x - nodes[i] || 1e-100);
    const scale = 1 / total;
    for (let i = 0; i < nodes.length; i++) out[offset + i] *= scale;
  }

  /** The polynomial at x through the values that start at `offset`. */
  at(x: number, values: Float64Array, offset: number): number {
    const { nodes, weights } = this;
    let sum = 0;
    let total = 0;
    for (let i = 0; i < nodes.length; i++) {
      const term = weights[i] / (x - nodes[i] || 1e-100);
      sum += term * values[offset + i];
      total += term;
    }
    return sum / total;
  }
}

const chebyshev: Interpolator[] = [];

/** On the `degree` + 1 Chebyshev extreme points of [0, 1], ascending. */
export function chebyshevInterpolator(degree: number): Interpolator {
  return chebyshev[degree] ??= new Interpolator(
    Float64Array.from({ length: degree + 1 }, (_, i) => Math.sin((Math.PI * i) / (2 * degree)) ** 2),
    Float64Array.from({ length: degree + 1 }, (_, i) => (i % 2 ? -1 : 1) * (i % degree ? 1 : 0.5)),
  );
}

/** On a few nodes of any kind. */
export function interpolatorOn(nodes: Float64Array): Interpolator {
  return new Interpolator(nodes, nodes.map((x) => nodes.reduce((weight, other) => weight / (x - other || 1), 1)));
}
