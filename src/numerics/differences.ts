/** Derivatives of a function that is costly, a little noisy, and not defined everywhere. */

/** A value, or undefined outside the function's domain. */
export type Partial1D = (offset: number) => number | undefined;

/** f′(0) to second order, given f(0): centred if it can be, and otherwise from one side. */
export function firstDerivative(f: Partial1D, atZero: number, step: number): number | undefined {
  const [ahead, behind] = [f(step), f(-step)];
  if (ahead !== undefined && behind !== undefined) return (ahead - behind) / (2 * step);
  const [near, h] = ahead === undefined ? [behind, -step] : [ahead, step];
  const far = near === undefined ? undefined : f(2 * h);
  return near === undefined || far === undefined ? undefined : (4 * (near - atZero) - (far - atZero)) / (2 * h);
}

/** The first two derivatives at 0 of the polynomial through the points, from Newton's form. */
export function polynomialSlopes(nodes: readonly number[], values: readonly number[]): [number, number] {
  const table = [...values];
  for (let order = 1; order < nodes.length; order++) {
    for (let i = nodes.length - 1; i >= order; i--) {
      table[i] = (table[i] - table[i - 1]) / (nodes[i] - nodes[i - order]);
    }
  }
  let [value, first, second] = [0, 0, 0];
  for (let i = nodes.length - 1; i >= 0; i--) {
    [value, first, second] = [table[i] - nodes[i] * value, value - nodes[i] * first, 2 * first - nodes[i] * second];
  }
  return [first, second];
}
