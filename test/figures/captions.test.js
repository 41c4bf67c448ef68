// A figure can be read alone, and so can its table.
import { describe, expect, test } from "vitest";
import { unflatten } from "../../src/analysis/flat.js";
import { CONTRACT_DEFINITIONS } from "../../src/contracts/index.js";
import { boundaryFigure, lineFigure, paperCurves, paperFigure, pathsFigure, surfaceFigure } from "../../src/figures/index.js";
import { colourAt } from "../../src/figures/palette.js";
import { simulate, solve } from "../../src/index.js";
import { PATH_STEPS } from "../../src/model/view.js";

const market = { side: "put", exercise: "american", spot: 100, maturity: 7 / 12, rate: 0.05, volatility: 0.2 };
const vanilla = { ...market, contract: "vanilla", strike: 90 };
const asian = { ...market, contract: "asian-floating", averaging: "geometric" };
const curve = (option, options, label) => ({ option, solution: solve(option, options), label });
const dashes = ({ data }) => data.flatMap(({ line }) => line?.dash ?? []);

describe("a boundary's caption", () => {
  test("says what is drawn, what is fixed, and which curve is published", () => {
    const figure = boundaryFigure([curve(asian), curve(asian, { method: "saize", steps: 14 })]);
    expect(dashes(figure)).toEqual(["solid", "dash"]);
    expect(figure.caption).toBe([
      "The exercise boundaries against time. The option is exercised above each.",
      "American floating-strike Asian put, geometric averaging, S = 100, T = 7/12, r = 0.05, q = 0, σ = 0.2, A = 100, no jumps.",
      "Solid: exact (hansen-jorgensen). Dashed: the published approximation of Saize (saize, 14 steps).",
    ].join(" "));
  });

  test("names an approximate curve by its label when its dash was overridden", () => {
    const tree = { ...curve(vanilla, { method: "binomial", steps: 20 }, "tree"), dash: "solid" };
    expect(boundaryFigure([curve(vanilla, {}, "best"), tree]).caption).toMatch(/“best”: exact \(integral\)\. “tree”: approximate \(binomial\)\.$/);
  });

  test("gives the parameters that differ, unless the labels do", () => {
    const kou = { ...vanilla, jumpLaw: { name: "kou", rate: 1, p: 0.3, etaUp: 20, etaDown: 8 } };
    expect(boundaryFigure([curve(vanilla, {}, "calm"), curve(kou, {}, "wild")]).caption)
      .toMatch(/σ = 0.2, Kou jumps, p = 0.3, η₊ = 20, η₋ = 8\. “calm”: no jumps\. “wild”: λ = 1\./);
    const { caption, data } = boundaryFigure([0.2, 0.3].map((volatility) => curve({ ...vanilla, volatility })));
    expect(data.map(({ name }) => name)).toEqual(["σ = 0.2", "σ = 0.3"]);
    expect(caption).not.toContain("σ");
  });

  test("names a curve that has nothing to draw", () => {
    expect(boundaryFigure([curve(vanilla, {}, "put"), curve({ ...vanilla, side: "call" }, {}, "call")]).caption)
      .toMatch(/The option is exercised below each\. No boundary was found for “call”\./);
  });

  test("takes other opening words, and sums up a long list of dates", () => {
    const dated = { ...vanilla, exercise: "bermudan", exerciseTimes: [1, 2, 3, 4, 5, 6, 7, 8].map((k) => k / 16) };
    expect(boundaryFigure(curve(dated), { caption: "Our put" }).caption)
      .toMatch(/^Our put\. Bermudan vanilla put, S = 100, K = 90, .*8 exercise times from 0.0625 to 0.5/);
  });
});

describe("a figure's table", () => {
  test("has each curve's case after its own columns, so that a row can be solved again", () => {
    const curves = [0, 1].map((rate) => curve({ ...vanilla, jumps: { rate, mean: -0.1, sd: 0.1 } }));
    const { table } = boundaryFigure(curves);
    expect(Object.keys(table[0]).slice(0, 5)).toEqual(["curve", "time", "boundary", "boundary_error", "contract"]);
    for (const row of [table[3], table.at(-3)]) {
      expect(solve(unflatten(row).option).boundary.at(row.time)).toBe(row.boundary);
    }
    expect(table.at(-1)).toMatchObject({ jump_rate: 1, method: curves[1].solution.method, exact: true });
  });

  test("keeps a column whose name a parameter shares", () => {
    const [path] = simulate(vanilla, { steps: 4 });
    const { table } = pathsFigure(vanilla, [path], { solution: solve(vanilla) });
    expect(table[4]).toMatchObject({ spot: path.spot[4], case_spot: 100, strike: 90 });
    expect(Object.keys(table[0]).indexOf("boundary")).toBeLessThan(Object.keys(table[0]).indexOf("contract"));
    const option = { ...vanilla, contract: "asian-fixed", strike: 100 };
    const slices = surfaceFigure(curve(option, { method: "binomial", steps: 30 }), { slices: [90] });
    expect(slices.table[0]).toMatchObject({ average: 90, case_average: 100 });
    expect([dashes(slices), /A = 100/.test(slices.caption)]).toEqual([["dash"], false]);
  });
});

describe("lines", () => {
  const rows = ["integral", "binomial"].flatMap((method) => [80, 100].map((spot) => ({ method, spot, price: spot })));

  test("of a sweep take the rest of their parameters from its case", () => {
    const figure = lineFigure(rows, { x: "spot", y: "price", by: "method", option: vanilla });
    expect(dashes(figure)).toEqual(["solid", "dash"]);
    expect(figure.caption).toMatch(/^Price against spot\. American vanilla put, K = 90, /);
    expect(figure.caption).toMatch(/Solid: exact \(integral\)\. Dashed: approximate/);
    expect(Object.entries(figure.table[0]).slice(0, 4)).toEqual([...Object.entries(rows[0]), ["contract", "vanilla"]]);
    expect(() => lineFigure(rows, { x: "spot", y: "price", option: [vanilla] })).toThrow("one for each row");
    expect(() => lineFigure(rows, { x: "spot", y: "price", option: { ...vanilla, strike: -1 } })).toThrow("strike = -1");
  });

  test("of any other table have no caption", () => {
    expect(lineFigure(rows, { x: "spot", y: "price" })).not.toHaveProperty("caption");
  });

  test("mark a point that has no neighbour, and count those that a logarithm cannot place", () => {
    const { data: [line], caption } = lineFigure([1, -1, 2, 3, 0, Infinity, null].map((y, x) => ({ x, y })), { x: "x", y: "y", logY: true });
    expect([line.mode, line.marker.size]).toEqual(["lines+markers", [6, 0, 0, 0, 0, 0, 0]]);
    expect(caption).toContain("Left out: 3 points");
  });

  test("never share a colour", () => {
    expect(new Set(Array.from({ length: 28 }, (_, i) => colourAt(i))).size).toBe(28);
  });
});

describe("the papers' figures", () => {
  const presets = CONTRACT_DEFINITIONS.flatMap((contract) => contract.presets).flatMap((group) => group.presets)
    .filter(({ paper }) => paper);

  test("are all there", () => {
    expect(presets.map(({ paper }) => paper.id))
      .toEqual(["thesis-5.1", "thesis-5.2", "thesis-5.3", "slides-1a", "slides-1b", "slides-2a", "slides-2b"]);
  });

  test("draw the paths of their preset", () => {
    const { current, paths, seed } = presets[0].view;
    const expected = simulate(unflatten(current).option, { paths, seed, steps: PATH_STEPS });
    expect(paperFigure("thesis-5.1").data.slice(0, paths).map(({ y }) => y)).toEqual(expected.map(({ state }) => [...state]));
  });

  test("dash what is published, even with no jumps, beside the exact curve in its colour", () => {
    const figure = paperFigure("thesis-5.2", { values: [0, 1] });
    expect(figure.data.map(({ line }) => [line.color, line.dash]))
      .toEqual([0, 1].flatMap((i) => [[colourAt(i), "solid"], [colourAt(i), "dash"]]));
    expect(paperFigure("thesis-5.2", { exact: false }).caption).toContain("notch");
  });

  test("can be drawn at other parameters, and then say so", () => {
    const changes = { change: { rate: 0.04 }, values: [0.25] };
    expect(paperCurves("slides-1a", changes)).toMatchObject([{ label: "σ = 0.25", option: { rate: 0.04, volatility: 0.25 } }]);
    expect(paperFigure("slides-1a", changes).caption).toMatch(/r = 0.04.*with other parameters/);
    expect(() => paperFigure("slides-3")).toThrow("Choose from thesis-5.1");
    expect(() => paperFigure("slides-1a", { change: { volatility: 1 } })).toThrow("give { values }");
    expect(() => paperFigure("thesis-5.1", { values: [1] })).toThrow("varies nothing");
  });
});
