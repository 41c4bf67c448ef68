import { describe, expect, test } from "vitest";
import { checkCase } from "../../src/analysis/check.js";
import { boundaryFrame } from "../../src/contracts/index.js";
import { boundaryFigure, cobwebFigure, convergenceFigure, lineFigure, PALETTE, pathsFigure, surfaceFigure } from "../../src/figures/index.js";
import { simulate } from "../../src/index.js";
import { makeBoundary } from "../../src/model/boundary.js";
import { toFrame } from "../../src/tables/index.js";

const market = { side: "put", exercise: "american", spot: 100, maturity: 2, rate: 0.05, volatility: 0.2 };
const vanilla = { ...market, contract: "vanilla", strike: 100 };
const asian = { ...market, contract: "asian-floating" };

/** A case with a boundary of our choosing, so that each figure's numbers are known. */
function curve(option, near, far, exact = true) {
  const boundary = makeBoundary(boundaryFrame(checkCase(option)), { boundary: near, farBoundary: far });
  return { option, solution: { boundary, method: exact ? "integral" : "saize", exact } };
}

const region = (figure) => figure.data.find((trace) => trace.fill);

describe("boundaryFigure", () => {
  test("draws the boundary from now to expiry, and its table holds the same numbers", () => {
    const { data: [line], table, layout } = boundaryFigure(curve(vanilla, (t) => 0.8 + t / 10));
    expect([line.x[0], line.x.at(-1)]).toEqual([0, 2]);
    expect(line.y).toEqual(line.x.map((t) => 0.8 + t / 10));
    expect(table).toMatchObject(line.x.map((time, i) => ({ curve: "integral", time, boundary: line.y[i] })));
    expect(layout.yaxis.title.text).toContain("<i>K</i>");
  });

  test.each([
    ["a vanilla put", vanilla, {}, 0],
    ["a vanilla call", { ...vanilla, side: "call" }, {}, 1],
    ["an Asian put in A/S", asian, {}, 1],
    ["an Asian put as a spot", asian, { asSpot: true }, 0],
    ["a lookback call in m/S", { ...market, contract: "lookback", side: "call" }, {}, 0],
  ])("shades the exercise side of %s", (_, option, options, end) => {
    const figure = boundaryFigure(curve(option, () => 0.9), options);
    expect(region(figure).y).toContain(figure.layout.yaxis.range[end]);
    expect(region(figure).y).not.toContain(figure.layout.yaxis.range[1 - end]);
  });

  test("shades a band between its edges, and only while it exists", () => {
    const figure = boundaryFigure(curve(vanilla, (t) => (t > 1 ? 0.9 : undefined), (t) => (t > 1 ? 0.6 : undefined)));
    expect(new Set(region(figure).y)).toEqual(new Set([0.9, 0.6, null]));
    expect(region(figure).x.every((t) => t === null || t > 1)).toBe(true);
    expect([figure.table[0].far_boundary, figure.table.at(-1).far_boundary]).toEqual([null, 0.6]);
  });

  test("dashes an approximate method, and says so when there is no boundary", () => {
    const { data } = boundaryFigure([curve(asian, () => 1.1), curve(asian, () => 1.2, undefined, false)]);
    expect(data.map(({ line }) => [line.dash, line.color])).toEqual([["solid", PALETTE[0]], ["dash", PALETTE[1]]]);
    expect(boundaryFigure(curve(vanilla, () => undefined)).layout.annotations[0].text).toBe("No exercise boundary");
  });

  test("draws a perpetual over a finite time", () => {
    expect(boundaryFigure(curve({ ...vanilla, maturity: Infinity }, () => 0.7)).layout.xaxis.range).toEqual([0, 1]);
  });

  test("refuses to mix variables unless they are drawn as spots", () => {
    const mixed = [curve(vanilla, () => 0.8), curve(asian, () => 1.25)];
    expect(() => boundaryFigure(mixed)).toThrow(/S\/K and A\/S.*asSpot/);
    expect(new Set(boundaryFigure(mixed, { asSpot: true }).table.map((row) => row.boundary))).toEqual(new Set([80]));
  });

  test("says what it needs when given a bare solution", () => {
    expect(() => boundaryFigure(curve(vanilla, () => 0.8).solution)).toThrow("{ option, solution }");
  });
});

describe("lineFigure", () => {
  const rows = [1, 2].flatMap((n) => [0.2, 0.4].map((sigma) => ({ n, sigma, error: n === 2 ? 1e-12 : sigma })));

  test("splits rows or a DataFrame into the same lines, in double precision", () => {
    const options = { x: "n", y: "error", by: "sigma", symbol: "σ" };
    const { data } = lineFigure(rows, options);
    expect(data.map(({ name, y }) => [name, y])).toEqual([["σ = 0.2", [0.2, 1e-12]], ["σ = 0.4", [0.4, 1e-12]]]);
    expect(lineFigure(toFrame(rows), options)).toEqual(lineFigure(rows, options));
  });

  test("leaves a gap at an empty cell, and tabulates its levels", () => {
    const { data, table } = lineFigure([{ x: 1, y: NaN }, { x: 3, y: 2 }], { x: "x", y: "y", levels: { limit: 5 } });
    expect(data.map(({ x, y }) => [x, y])).toEqual([[[1, 3], [null, 2]], [[1, 3], [5, 5]]]);
    expect(table[1]).toEqual({ x: 3, y: 2, limit: 5 });
  });

  test("takes a logarithmic range in the data's own units", () => {
    const { layout } = convergenceFigure(rows, { x: "n", y: "error", yRange: [1e-3, 10] });
    expect([layout.xaxis.type, layout.yaxis.range]).toEqual(["log", [-3, 1]]);
  });

  test("names a column that is missing or holds no numbers", () => {
    expect(() => lineFigure(rows, { x: "n", y: "eror" })).toThrow('no column "eror". Choose from n, sigma, error');
    expect(() => lineFigure([{ side: "put", y: 1 }], { x: "side", y: "y" })).toThrow('"side" holds no numbers');
  });
});

test("a cobweb walks between the map and the diagonal", () => {
  const { data } = cobwebFigure((x) => x / 2, { halving: [4, 2, 1] });
  expect([data[2].x, data[2].y]).toEqual([[4, 4, 2, 2, 1], [4, 2, 2, 1, 1]]);
  expect(data[0].y).toEqual(data[0].x.map((x) => x / 2));
});

test("a surface is sampled over time and its state", () => {
  const surface = { state: "clock", range: [0, 0.1], spotAt: (time, clock) => (time < 1 ? undefined : time + clock) };
  const { table, data: [map] } = surfaceFigure({ option: vanilla, solution: { surface } });
  expect([table[0], table.at(-1)]).toMatchObject([
    { time: 0, clock: 0, critical_spot: null }, { time: 2, clock: 0.1, critical_spot: 2.1 },
  ]);
  expect(map.z[0].at(-1)).toBe(2);
  expect(() => surfaceFigure(curve(vanilla, () => 1))).toThrow("boundaryFigure");
});

test("paths are drawn in the boundary's variable, with their jumps ringed", () => {
  const option = { ...asian, jumps: { rate: 2, mean: -0.1, sd: 0.1 } };
  const [path] = simulate(option, { seed: 3, steps: 2000 });
  const { data } = pathsFigure(option, [path], { solution: curve(option, () => 1.2).solution });
  const trace = (name) => data.find((each) => each.name === name);
  expect(trace("path 1").y).toEqual([...path.state]);
  expect(path.jumpTimes.length).toBeGreaterThan(0);
  expect(trace("jump").x).toEqual(path.jumpTimes.map((time) => expect.closeTo(time, 2)));
  expect(trace("boundary").y[0]).toBe(1.2);
});
