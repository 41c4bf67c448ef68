import { simulate } from "../../src/index.js";

/** The discounted mean of `pay(path, lastIndex)` over seeded paths, and its standard error. */
export function monteCarlo(option, pay, settings) {
  const discount = Math.exp(-option.rate * option.maturity);
  const values = simulate(option, settings).map((path) => discount * pay(path, path.time.length - 1));
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return { mean, standardError: Math.sqrt(variance / values.length) };
}
