import { expect } from "vitest";

/** Asserts |actual − expected| ≤ tolerance. */
export function expectNear(actual, expected, tolerance, label = "") {
  expect(Math.abs(actual - expected), `${label} got ${actual}, expected ${expected}`).toBeLessThanOrEqual(tolerance);
}
