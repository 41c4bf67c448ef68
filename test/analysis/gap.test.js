import { inspect } from "node:util";
import { afterEach, expect, test, vi } from "vitest";
import { flatten } from "../../src/analysis/flat.js";
import { lookbackIntegral } from "../../src/contracts/lookback/integral.js";
import { solve } from "../../src/index.js";
import { describeByColumn } from "../../src/tables/flat-case.js";
import { priceRow } from "../../src/tables/price-row.js";
import { verifyRow } from "../../src/tables/verify-row.js";
import { expectNear } from "../support/near.js";

const PUT = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.3 };
const LOOKBACK = { ...PUT, contract: "lookback" };
const LAPLACE = { method: "laplace-carlson" };

afterEach(() => vi.restoreAllMocks());

test.each([
  ["binomial", { contract: "vanilla", strike: 100 }], ["binomial", { contract: "asian-fixed", strike: 100 }],
  ["binomial", { contract: "asian-floating" }], ["saize", { contract: "asian-floating" }],
  ["hansen-jorgensen", { contract: "asian-floating" }], ["laplace-carlson", LOOKBACK],
])("%s states its gap on %o", (method, terms) => {
  const option = { ...PUT, ...terms };
  const [{ price, gap, warnings }, exact] = [solve(option, { method }), solve(option)];
  expectNear(gap.value, price - exact.price, gap.error + exact.error);
  expect(warnings.join()).toMatch(new RegExp(`${method} is ${Number(Math.abs(gap.value).toPrecision(2))} .*below the exact price`));
  expect(exact.gap).toBeUndefined();
});

test("the exact price is found once, and only if the gap or the warnings are read", () => {
  const exact = vi.spyOn(lookbackIntegral, "solve");
  const solution = solve(LOOKBACK, LAPLACE);
  expect(solution.status).toBe("warning");
  expect(priceRow(flatten(LOOKBACK, LAPLACE), {}, describeByColumn).message).toContain("which stopline verify measures");
  expect(exact).not.toHaveBeenCalled();
  expect(inspect(solution)).toContain("is 0.49 (2%) below the exact price");
  expect(JSON.parse(JSON.stringify(solution)).gap).toEqual(solution.gap);
  expect(exact).toHaveBeenCalledOnce();
});

test("verify begins an approximate method's message with its gap", () => {
  const { message, gap } = verifyRow(flatten(LOOKBACK, { method: "monte-carlo", points: 500 }), describeByColumn)
    .find(({ method }) => method === "laplace-carlson");
  expectNear(gap, -0.495, 0.001);
  expect(message).toMatch(/^laplace-carlson is 0.49 \(2%\) below the exact price, 24.213/);
  expect(message).toContain("Its error, 0.0000059, leaves that out.");
  expect(message).not.toContain("stopline verify");
});
