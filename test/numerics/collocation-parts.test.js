import { expect, test } from "vitest";
import { integrateAdaptively } from "../../src/numerics/adaptive-quadrature.js";
import { chebyshevInterpolator, interpolatorOn } from "../../src/numerics/chebyshev.js";
import { solveDense } from "../../src/numerics/dense-solve.js";
import { fastExp } from "../../src/numerics/fast-exp.js";
import { poissonWeights } from "../../src/numerics/poisson.js";
import { gaussRadau } from "../../src/numerics/radau.js";
import { expTimesCdf } from "../../src/numerics/scaled-normal.js";
import { expectNear } from "../support/near.js";

test("fastExp is Math.exp to rounding, inside its table and beyond", () => {
  for (let x = -45; x < 45; x += 0.0137) expectNear(fastExp(x) / Math.exp(x), 1, 7e-16);
  expect([0, -Infinity, NaN].map(fastExp)).toEqual([1, 0, NaN]);
});

test("expTimesCdf survives an overflowing factor", () => {
  // e^{x²/2}·Φ(−x) = (1 − 1/x² + 3/x⁴ − …)/(x√(2π)).
  expectNear(expTimesCdf(5000, -100) * 100 * Math.sqrt(2 * Math.PI), 1 - 1e-4 + 3e-8, 1e-10);
});

test.each([1e-12, 0.7, 5000])("the Poisson weights at mean %d have that mean", (mean) => {
  const { first, weights } = poissonWeights(mean, 1e-16);
  expectNear(weights.reduce((sum, weight, i) => sum + weight * (first + i), 0) / mean, 1, 1e-12);
});

test("a Radau rule starts at 0 and is exact to degree 2n − 2", () => {
  const { nodes, weights } = gaussRadau(7);
  expect(nodes[0]).toBe(0);
  expectNear(nodes.reduce((sum, x, i) => sum + weights[i] * x ** 12, 0), 1 / 13, 1e-15);
});

test("interpolation reproduces a smooth function, at its nodes and between them", () => {
  for (const interpolator of [chebyshevInterpolator(16), interpolatorOn(gaussRadau(17).nodes)]) {
    const values = interpolator.nodes.map(Math.sin);
    for (const x of [0, 0.3, 1]) expectNear(interpolator.at(x, values, 0), Math.sin(x), 1e-14);
  }
});

test.each([1, 4, 5, 11])("solveDense solves a system of size %d", (size) => {
  const a = Float64Array.from({ length: size * size }, (_, i) => (size > 1 && i === 0 ? 0 : Math.cos(i * i)));
  const x = Float64Array.from({ length: size }, (_, i) => i + 1);
  const b = x.map((_, i) => x.reduce((sum, value, j) => sum + a[i * size + j] * value, 0));
  solveDense(a, b, size);
  x.forEach((value, i) => expectNear(b[i], value, 1e-11));
});

test("adaptive quadrature finds a sharp step", () => {
  expectNear(integrateAdaptively((x) => Math.tanh(1000 * (x - 0.3)), 1, 1e-13), 0.4, 1e-12);
});
