import { expect, test } from "vitest";
import { logNormalCdf, normalCdf, normalPdf } from "../../src/numerics/normal.js";
import { integrate } from "../../src/numerics/quadrature.js";
import { findRoot } from "../../src/numerics/roots.js";
import { expectNear } from "../support/near.js";

test("Φ keeps its relative accuracy down the lower tail", () => {
  for (let x = -30; x < 9; x += 0.0371) {
    const reach = 12 / Math.max(1, -x / 4);
    expectNear(normalCdf(x) / integrate(normalPdf, Math.min(x, 0) - reach, x, 96), 1, 1e-12, `x = ${x}`);
  }
  expect([normalCdf(-Infinity), normalCdf(0), normalCdf(Infinity)]).toEqual([0, 0.5, 1]);
});

test("ln Φ is finite where Φ underflows", () => {
  expectNear(logNormalCdf(-20), Math.log(normalCdf(-20)), 1e-12);
  expectNear(logNormalCdf(-1000), -500000 - Math.log(1000 * Math.sqrt(2 * Math.PI)) - 1e-6, 1e-9);
});

test("a Gauss–Legendre rule of order n integrates degree 2n − 1", () => {
  for (const n of [1, 2, 7, 64]) expectNear(integrate((x) => x ** (2 * n - 1), 0, 1, n), 1 / (2 * n), 1e-15);
});

test("findRoot finds a bracketed root, and admits to none", () => {
  expectNear(findRoot((x) => Math.cos(x) - x, 0, 1), 0.7390851332151607, 1e-14);
  expectNear(findRoot((x) => Math.sign(x - 0.3), 0, 1), 0.3, 1e-13);
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeUndefined();
});
