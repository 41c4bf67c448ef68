import { expect, test } from "vitest";
import { CaseError, solve } from "../../src/index.js";
import { sweep } from "../../src/tables/index.js";
import { inChunks, mapInOrder } from "../../src/tables/pool.js";
import { compare } from "../../src/tables/verify-row.js";

const PUT = {
  contract: "vanilla", side: "put", exercise: "european", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};
const column = (frame, name) => frame.column(name).values;

test("a sweep has a row for each combination, with the library's price", async () => {
  const jumps = { rate: 1, mean: -0.1, sd: 0.15 };
  const frame = await sweep({ ...PUT, jumps }, { side: ["call", "put"], "jumps.rate": { from: 0, to: 2, step: 2 } });
  expect(frame.columns).toEqual([
    "side", "jump_rate", "price", "european", "premium", "boundary", "error", "method", "status", "message", "boundary_error",
  ]);
  expect(frame.values.map((row) => row.slice(0, 3))).toEqual(["call", "put"].flatMap((side) =>
    [0, 2].map((rate) => [side, rate, solve({ ...PUT, side, jumps: { ...jumps, rate } }).price])));
});

test.each([
  ["rate", { from: -0.02, to: 0.05, step: 0.01 }, [-0.02, -0.01, 0, 0.01, 0.02, 0.03, 0.04, 0.05]],
  ["volatility", { from: 0.3, to: 0.05, step: -0.1 }, [0.3, 0.2, 0.1]],
  ["volatility", { from: 0.1, to: 0.4, count: 4 }, [0.1, 0.2, 0.3, 0.4]],
  ["tolerance", { from: 1e-6, to: 1e-3, count: 4, log: true }, [1e-6, 1e-5, 1e-4, 1e-3]],
  ["spot", new Float64Array([1, 2]), [1, 2]],
])("%s over %j runs through round values", async (name, range, values) => {
  expect(column(await sweep(PUT, { [name]: range }), name)).toEqual(values);
});

test("an impossible combination keeps its row", async () => {
  const frame = await sweep(PUT, { volatility: [-0.1, 0.2] });
  expect(column(frame, "status")).toEqual(["failed", "ok"]);
  expect(column(frame, "message")[0]).toContain("volatility = -0.1");
});

test.each([
  [PUT, { volatilty: [0.2] }, "Did you mean volatility?"],
  [{ ...PUT, divident: 0.1 }, { spot: [1] }, "Did you mean dividend?"],
  [{ ...PUT, volatility: 20 }, { spot: [1, 2] }, "20% or 0.2?"],
  [PUT, { spot: [] }, "the list is empty"],
  [PUT, { spot: 100 }, "square brackets"],
  [PUT, { spot: [1], S: [2] }, "given twice"],
  [PUT, { spot: { from: 1, to: 2 } }, "neither a list nor a range"],
  [PUT, { spot: { from: 2, to: 1, step: 1 } }, "negative step"],
  [PUT, { spot: { from: 1, to: 2, step: 1e-12 } }, "passes the limit of 1000000 cases"],
])("sweep %# is refused", async (base, parameters, message) => {
  const error = await sweep(base, parameters).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CaseError);
  expect(error.message).toContain(message);
});

test("a sweep that moves to the workers stays in order, and an aborted one returns its finished rows", async () => {
  const controller = new AbortController();
  const frame = await sweep(PUT, { spot: { from: 1, to: 1e6, step: 1 } }, {
    workers: 2, signal: controller.signal,
    onProgress(done, total) {
      expect(total).toBe(1e6);
      // Holds this thread past the time at which the workers take over.
      if (done === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      if (done > 3000) controller.abort();
    },
  });
  const prices = column(frame, "price");
  expect(prices.length).toBeGreaterThan(3000);
  expect(prices.length).toBeLessThan(10_000);
  expect(prices).toEqual(prices.map((_, index) => solve({ ...PUT, spot: index + 1 }).price));
});

test("the pool reads only a bounded way ahead of its consumer", async () => {
  let read = 0, taken = 0;
  function* endless() {
    for (;;) yield { spot: ++read };
  }
  const task = { module: "tables/sweep-task.js", context: { base: PUT, job: { kind: "price", greeks: false } } };
  for await (const results of mapInOrder(task, inChunks(endless()), { workers: 2 })) {
    expect(read - taken).toBeLessThan(3000);
    if ((taken += results.length) > 10_000) break;
  }
});

test("exact methods are flagged only when their gap passes their errors", () => {
  const verdicts = (price) => compare([
    { method: "a", exact: true, price, error: 1e-3, status: "ok" },
    { method: "b", exact: true, price: 5, error: 1e-6, status: "ok" },
    { method: "c", exact: false, price: 6, status: "warning" },
  ], 100);
  expect(verdicts(5.0009).map(({ agrees }) => agrees)).toEqual([true, true, undefined]);
  expect(verdicts(5.125)).toMatchObject([
    { agrees: false, status: "failed", gap: 0.125, message: expect.stringContaining("a differs from b") },
    { agrees: false, gap: 0 }, { status: "warning", gap: 1 },
  ]);
});

test("a controller in place of its signal is refused", async () => {
  await expect(sweep(PUT, { spot: [100] }, { signal: new AbortController() })).rejects.toThrow("not an AbortSignal");
});
