import { expect, test } from "vitest";
import * as stopline from "../src/index.js";
import { audit } from "./support/audit.js";
import { randomCases } from "./support/random-cases.js";

test.each([
  ["vanilla", 60, 1e-3],
  ["lookback", 60, 1e-3],
  ["asian-floating", 60, 1e-3],
  ["parisian", 20, 0.1],
  ["asian-fixed", 20, 0.1],
])("over a seeded sweep of %s, estimates cover the error and prices keep their bounds", (contract, count, tolerance) => {
  const results = audit(stopline, randomCases(contract, count, 2026), tolerance);
  expect(results.length).toBeGreaterThanOrEqual(count);
  expect(results.filter((result) => !result.bounded)).toEqual([]);
  expect(results.filter((result) => result.error > tolerance && result.warnings.length === 0)).toEqual([]);
  expect(results.filter((result) => result.gaps.some((gap) => gap > 3))).toEqual([]);
  const judged = results.filter((result) => result.judged);
  expect(judged.length).toBeGreaterThanOrEqual(count / 2);
  expect(judged.filter((result) => result.covers).length / judged.length).toBeGreaterThanOrEqual(0.95);
});
