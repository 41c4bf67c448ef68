import { expect, test, vi } from "vitest";
import { ConvergenceError, solve } from "../../src/index.js";
import { describeByColumn } from "../../src/tables/flat-case.js";
import { priceRow } from "../../src/tables/price-row.js";

vi.mock("../../src/analysis/follow.js", () => ({ follow() { throw new ConvergenceError("no grid fits."); } }));

test("a row keeps its price when its timing fails", () => {
  const option = { contract: "lookback", side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
  expect(priceRow(option, { timing: true }, describeByColumn)).toMatchObject({
    price: solve(option).price, status: "failed", message: "the price stands, but the timing failed: no grid fits.",
  });
});
