/** Inversion of a Laplace–Carlson transform, F(λ) = ∫ λe^{−λt} f(t) dt, in the forms of Abate and Whitt (2006). */
import { Complex } from "complex.js";

function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 1; i <= k; i++) value = (value * (n + 1 - i)) / i;
  return value;
}

function stehfestWeight(k: number, half: number): number {
  let sum = 0;
  for (let j = (k + 1) >> 1; j <= Math.min(k, half); j++) {
    sum += j ** (half + 1) * binomial(half, j) * binomial(2 * j, j) * binomial(j, k - j);
  }
  for (let j = 2; j <= half; j++) sum /= j;
  return (-1) ** (half + k) * sum;
}

/** The real λ at which Gaver–Stehfest needs the transform. Fewer terms need only the first of them. */
export function stehfestNodes(time: number, terms: number): number[] {
  return Array.from({ length: terms }, (_, k) => ((k + 1) * Math.LN2) / time);
}

/** f(t) from the transform at an even number of `stehfestNodes`. Rounding swamps it beyond about 18. */
export function gaverStehfest(values: readonly number[]): number {
  // The weights sum to 1, so taking out a constant only saves rounding.
  const [base] = values;
  const half = values.length / 2;
  return values.reduce((sum, value, k) => sum + (stehfestWeight(k + 1, half) / (k + 1)) * (value - base), base);
}

/** f(t) by Euler summation of the Bromwich integral, from the transform at `terms` + 1 complex points. */
export function euler(transform: (lambda: Complex) => Complex, time: number, terms: number): number {
  const half = terms / 2;
  let sum = 0;
  for (let k = terms, tail = 0; k >= 0; k--) {
    if (k >= half) tail += binomial(half, terms - k) / 2 ** half;
    const node = new Complex((half * Math.LN10) / 3, Math.PI * k);
    sum += (-1) ** k * (k === 0 ? 0.5 : tail) * transform(node.div(time)).div(node).re;
  }
  return 10 ** (half / 3) * sum;
}
