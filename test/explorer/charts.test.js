// What each view draws, against the library. The charts are plain data, so no browser is needed.
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { flatten } from "../../src/analysis/flat.js";
import { slotsOf } from "../../src/explorer/panel/cast.js";
import { frame } from "../../src/explorer/panel/charts/index.js";
import { LIGHT } from "../../src/explorer/panel/ink.js";
import { compose, gapToExact } from "../../src/explorer/panel/scene.js";
import { Solver } from "../../src/explorer/panel/solver.js";
import { tabulate } from "../../src/explorer/panel/table.js";
import { limitsFor } from "../../src/explorer/panel/zoom.js";
import { answer } from "../../src/explorer/worker/answer.js";
import { follow, greeks, solve } from "../../src/index.js";
import { viewOf } from "../../src/model/view.js";

const TERMS = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const PUT = { contract: "vanilla", ...TERMS, strike: 100 };
const LOOKBACK = { contract: "lookback", ...TERMS };
const THESIS = { contract: "asian-floating", ...TERMS, averaging: "geometric", maturity: 7 / 12 };
const FIXED = { ...PUT, contract: "asian-fixed", side: "call", elapsed: 0.25, average: 105 };
const ROUGH = { tolerance: 0.1 };

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A view once every job has its answer. */
function draw(option, rest, options) {
  const view = viewOf(flatten(option, options), rest);
  const solver = new Solver(() => ({
    postMessage(job) { setTimeout(() => this.onmessage({ data: answer(job) })); },
  }), () => {});
  solver.show(slotsOf(view));
  vi.runAllTimers();
  const scene = compose(view, solver);
  expect(scene.settled).toBe(true);
  return { scene, ...frame(scene, LIGHT) };
}

const lines = ({ series }, name) => series.filter(({ className }) => className.startsWith(name));
const levelsOf = (series) => series.flatMap(({ y }) => y).filter((level) => level !== null);
const spanOf = (levels) => Math.max(...levels) - Math.min(...levels);

describe("the axes", () => {
  const JUMPY = { ...THESIS, jumps: { rate: 1, mean: -0.1, sd: 0.15 } };

  test("fit the boundary, and neither the paths nor the spikes of saize", () => {
    const { panes: [main, gap] } = draw(JUMPY, { compare: "saize", paths: 10 });
    const exact = levelsOf(lines(main, "curve current"));
    expect(spanOf(levelsOf(lines(main, "curve comparison")))).toBeGreaterThan(3 * spanOf(exact));
    expect(spanOf(exact) / spanOf(main.range)).toBeGreaterThan(0.5);
    expect([main.range[0] < Math.min(...exact), main.range[1] > Math.max(...exact)]).toEqual([true, true]);
    expect(spanOf(gap.range)).toBeLessThan(0.1);
  });

  test("hold everything when asked to", () => {
    const { panes: [main] } = draw(THESIS, { paths: 10, fit: "all" });
    expect(levelsOf(main.series).filter((level) => level < main.range[0] || level > main.range[1])).toEqual([]);
  });

  test("keep a typed end, and fit the rest to the times on show", () => {
    const { window, panes: [{ range }] } = draw(PUT, { limits: { xmax: 0.5, ymin: 0.7 } });
    expect([window, range[0]]).toEqual([[0, 0.5], 0.7]);
    expect(range[1]).toBeLessThan(0.9);
  });

  test("cannot be panned off the option's life, or zoomed into rounding error", () => {
    const chart = draw(PUT);
    expect(limitsFor({ x: [0.8, 1.3] }, chart)).toEqual({ xmin: 0.5, xmax: 1 });
    expect(limitsFor({ x: [-1, 2] }, chart, { xmin: 0.5 })).toEqual({});
    expect(limitsFor({ y: [1, 1 + 1e-12] }, chart, { ymin: 0.9 })).toEqual({ ymin: 0.9 });
  });
});

test("lists draw every combination, each named, and the overlay goes over them all", () => {
  const lists = { volatility: [0.2, 0.3], dividend: [0, 0.02] };
  const { panes: [main, gap] } = draw({ ...LOOKBACK, dividend: 0 }, { lists, compare: "exact" }, { method: "laplace-carlson" });
  const line = (name) => main.series.find((each) => each.name === name);
  const [published, exact] = ["laplace-carlson", "integral"].map((method) => line(`q = 0.02, σ = 0.3, ${method}`));
  expect([main.series.length, gap.series.length]).toEqual([8, 4]);
  expect(exact.y[0]).toBe(solve({ ...LOOKBACK, volatility: 0.3, dividend: 0.02 }).boundary.at(0));
  expect([published.pen.dash, exact.pen.dash, exact.pen.colour]).toEqual(["dash", undefined, published.pen.colour]);
});

test.each([[LOOKBACK, { method: "laplace-carlson" }], [THESIS, { method: "binomial", steps: 30, points: 20 }]])(
  "an approximate method has its gap to the exact price: %#", (option, options) => {
    const gap = gapToExact(draw(option, {}, options).scene.curves[0]);
    expect(gap).toBe(solve(option, options).price - solve(option).price);
    expect(Math.abs(gap)).toBeGreaterThan(0.01);
  });

test("where a published scheme breaks down, the exact boundary stands in, and says so", () => {
  const option = { ...THESIS, jumps: { rate: 5, mean: 0.05, sd: 0.05 } };
  const { scene: { curves: [{ value, label }] }, message } = draw(option, {}, { method: "saize", steps: 28 });
  expect([value.price, label, message]).toEqual([solve(option).price, "finite-difference", undefined]);
  expect(value.warnings[0]).toMatch(/^saize has no answer here.*no root/);
});

describe("a fixed-strike Asian", () => {
  test("has no path across its slices, and no path in a shade before it is exercised", () => {
    const { panes: [main, apart], keys } = draw(FIXED, { paths: 20 }, ROUGH);
    expect([lines(main, "path"), main.shades.filter(({ strip }) => !strip)]).toEqual([[], []]);
    for (const { name } of lines(main, "slice")) expect(keys.map(({ text }) => text)).toContain(name);
    expect(apart.shades).toMatchObject([{ near: [1, 1], above: false }]);
    const inside = lines(apart, "path").flatMap(({ x, y }) => x.filter((time, k) => y[k] !== null && y[k] <= 1 && time < 1));
    expect(inside.length).toBeGreaterThan(5);
    expect(inside).toEqual(apart.marks.filter(({ kind }) => kind === "exercised").map(({ x }) => x));
  });

  test("has a heat map of its surface, over the limits that are given", () => {
    const { scene, panes: [{ heat }] } = draw(FIXED, { show: "surface", limits: { xmin: 0.5, ymin: 95, ymax: 113 } }, ROUGH);
    const { surface } = solve(FIXED, ROUGH);
    expect([heat.time[0], heat.states[0]]).toEqual([expect.closeTo(0.5, 1), expect.closeTo(95, 0)]);
    expect([heat.spots[0][7], heat.spots[80][7]]).toEqual([null, surface.spotAt(heat.time[7], heat.states[80])]);
    expect(tabulate(scene).at(-1).critical_spot).toBe(heat.spots.at(-1).at(-1));
  });

  test("takes a rule in the spot over the average, which holds out of the money", () => {
    const option = { ...FIXED, exercise: "bermudan", elapsed: undefined, average: undefined, fixings: 4 };
    const { scene } = draw(option, { rule: [[0, 0.95]] }, ROUGH);
    const rule = (_, average) => (average > 100 ? 0.95 * average : undefined);
    const { loss, exerciseProbability } = follow(option, rule, ROUGH);
    expect(scene.rule.value).toMatchObject({ loss, exerciseProbability });
    expect(exerciseProbability).toBeGreaterThan(0.01);
  });
});

describe("a quantity against a field", () => {
  test("is the library's at each point, and its points close in on a jump", () => {
    const [{ x, y }] = draw(PUT, { show: "gamma" }, { tolerance: 1e-3 }).panes[0].series;
    expect([x[0], x.at(-1), y[30]]).toEqual([50, 150, greeks({ ...PUT, spot: x[30] }, { tolerance: 1e-3 }).gamma]);
    const held = y.findIndex((gamma) => gamma > 0), { criticalSpot } = solve(PUT);
    expect([criticalSpot - x[held - 1], x[held] - criticalSpot].map((gap) => gap > 0 && gap < 0.5))
      .toEqual([true, true]);
  });

  test("holds a lookback's extremum, as delta does, until the spot passes it", () => {
    const european = { ...LOOKBACK, exercise: "european" };
    const rows = tabulate(draw(european, { show: "price" }).scene);
    for (const { spot, extremum, price } of rows) {
      expect([extremum, price]).toEqual([Math.max(spot, 100), solve({ ...european, spot, extremum }).price]);
    }
    expect(rows.length).toBeGreaterThan(32);
  });

  test("runs over whole numbers for a count, and says where there is no price", () => {
    const dated = { ...PUT, exercise: "bermudan", exercises: 2 };
    expect(draw(dated, { show: "premium", against: "exercises", limits: { xmax: 4 } }).panes[0].series[0].x).toEqual([1, 2, 3, 4]);
    const listed = { ...dated, exercises: undefined, exerciseTimes: [0.5] };
    const { warnings } = draw(listed, { show: "price", against: "maturity", limits: { xmax: 1 } }, ROUGH);
    expect(warnings[0]).toMatch(/points cannot be priced.*0\.5 is after expiry/);
  });
});

describe("the exercise time", () => {
  test("is follow's, for the optimum and for a drawn rule", () => {
    const { panes: [cumulative, shares], keys } = draw(PUT, { show: "timing", rule: [[0, 0.8], [1, 0.9]] });
    const followed = [follow(PUT), follow(PUT, (time) => 0.8 + 0.1 * time)];
    followed.forEach(({ distribution, exerciseProbability }, k) => {
      expect(cumulative.series[k].y[100]).toBeCloseTo(distribution.at(0.5), 8);
      expect(shares.series[k].y.reduce((sum, share) => sum + share) / 2).toBeCloseTo(exerciseProbability, 6);
    });
    expect(keys.at(-1).text).toContain(`loses ${followed[1].loss.toPrecision(3)}`);
  });

  test("of a perpetual is drawn over the plot's years", () => {
    const option = { ...PUT, maturity: Infinity };
    const [{ x, y }] = draw(option, { show: "timing" }).panes[0].series;
    expect([x.at(-1), y.at(-1)]).toEqual([5, follow(option).distribution.at(5)]);
  });

  test("of an approximate method is that of its own boundary", () => {
    const options = { method: "laplace-carlson" };
    const { loss } = draw(LOOKBACK, { show: "timing" }, options).scene.curves[0].timing.value;
    expect([loss, loss > 0]).toEqual([follow(LOOKBACK, solve(LOOKBACK, options).boundary).loss, true]);
  });
});

test.each([
  [{ ...PUT, exercise: "european" }, "only at expiry"],
  [THESIS, "the average starts now"],
  [{ ...PUT, side: "call" }, "never pays"],
  [{ ...PUT, side: "call", strike: 0, dividend: 0.05 }, "at every spot"],
  [{ ...PUT, exercise: "bermudan", exercises: 4 }, "not an exercise date"],
  [{ ...PUT, cashDividends: [{ time: 0.2, amount: 3 }] }, "before about t = 0.2"],
  [{ ...FIXED, average: 90 }, "pays nothing at this average"],
  [{ ...PUT, contract: "barrier", barrier: 110, barrierType: "up-and-in" }, "has not knocked in"],
  [{ ...PUT, contract: "barrier", barrier: 95, barrierType: "up-and-out" }, "is knocked out"],
])("a missing critical spot has its reason: %#", (option, words) => {
  expect(answer({ flat: flatten(option), coarse: true }).whyNoSpot).toContain(words);
});

test.each([
  [PUT, "surface", "depends on time alone"],
  [{ ...PUT, spot: 60 }, "timing", "exercised at once"],
  [{ ...PUT, exercise: "european" }, "critical_spot", "only at expiry"],
])("an empty plot says why: %#", (option, show, words) => {
  expect(draw(option, { show }).message).toContain(words);
});
