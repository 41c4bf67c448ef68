import { describe, expect, test } from "vitest";
import { jumpOperator } from "../../src/engines/grid/jump-operator.js";
import { rowSum } from "../../src/engines/grid/jump-sums.js";
import { pooled } from "../../src/engines/grid/line/pooling.js";
import { merton } from "../../src/laws/merton.js";

/** From −4 to 4, with a node at 0, and finest there. */
function gridOf(fineness) {
  const kink = 15 * fineness;
  const z = Float64Array.from({ length: 2 * kink + 1 }, (_, i) => (4 * Math.sinh(4 * (i / kink - 1))) / Math.sinh(4));
  return { z, kink, fineness };
}

const through = (values, ...stages) => stages.reduce((input, rows) => rows.map((row) => rowSum(row, input)), values);

/** The greatest gap at the nodes within `radius` of 0. */
const gap = ({ z }, found, wanted, radius) => Math.max(
  ...found.map((value, i) => (Math.abs(z[i]) <= radius ? Math.abs(value - wanted(z[i], i)) : 0)),
);

describe.each([{ mean: -0.12, sd: 0.13 }, { mean: 0.3, sd: 0.25 }])("normal jumps, %j", ({ mean, sd }) => {
  const law = merton.make({ rate: 1, mean, sd });
  /** A put's payoff, which has a kink, and its mean after a jump. */
  const put = (z) => Math.max(-Math.expm1(z), 0);
  const after = (z) => law.tail(0, -z, -1) - Math.exp(z) * law.tail(1, -z, -1);

  test.each([[12, 2e-6], [32, 5e-8]])("at fineness %d, each form is within %d of the formula", (fineness, allowed) => {
    const grid = gridOf(fineness);
    const { gather, spread } = jumpOperator(grid, law);
    expect(gap(grid, through(grid.z.map(put), gather, spread), after, 1.5)).toBeLessThan(allowed);
    const staged = pooled(grid, law.smooth);
    const found = through(grid.z.map(put), staged.pool, staged.gather, staged.spread);
    expect(gap(grid, found, after, 1.5)).toBeLessThan(allowed);
  });

  test("pooling on a fine grid takes under half the weights, and agrees out to the ends", () => {
    const grid = gridOf(64);
    const [direct, staged] = [jumpOperator(grid, law), pooled(grid, law.smooth)];
    const weights = (...stages) => stages.flat().reduce((sum, row) => sum + row.weights.length, 0);
    expect(weights(staged.pool, staged.gather)).toBeLessThan(weights(direct.gather) / 2);
    const values = grid.z.map((z) => put(z) + Math.sin(z));
    const wanted = through(values, direct.gather, direct.spread);
    const found = through(values, staged.pool, staged.gather, staged.spread);
    expect(gap(grid, found, (_, i) => wanted[i], 4)).toBeLessThan(1e-8);
  });
});

test.each([0.05, -0.05, 1e-4, -1e-9])("an exponential of mean %d is exact on a cubic, in cells long or short", (mean) => {
  const grid = gridOf(4);
  const values = grid.z.map((z) => z ** 3);
  const found = Array.from(grid.z);
  let sum = 0;
  for (const step of jumpOperator(grid, { exponentials: [{ chance: 1, mean }] }).sweeps) {
    found[step.node] = sum = step.decay * sum + rowSum(step, values);
  }
  const wanted = (z) => z ** 3 + 3 * z * z * mean + 6 * z * mean ** 2 + 6 * mean ** 3;
  expect(gap(grid, found, wanted, 2)).toBeLessThan(1e-13);
});
