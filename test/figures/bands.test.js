import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { describe, expect, test } from "vitest";
import { boundaryFigure, lineFigure, surfaceFigure } from "../../src/figures/index.js";
import { makeBoundary } from "../../src/model/boundary.js";
import { saveFigure } from "../../src/notebook/index.js";
import { scratch } from "../cli/command.js";

const option = {
  contract: "asian-floating", side: "put", exercise: "american", spot: 100, maturity: 2, rate: 0.05, volatility: 0.2,
};

/** A boundary of our choosing, so that the band's numbers are known. */
function curve(curves, label = "ours") {
  const boundary = makeBoundary({ variable: "A/S", exerciseWhenSpot: "below", scale: 100, maturity: 2 }, curves);
  return { option, label, solution: { boundary, exact: true } };
}

const level = { boundary: () => 2, boundaryError: () => 0.125 };
const bands = ({ data }) => data.filter(({ name, showlegend }) => name?.startsWith("±") && showlegend === false);
const heights = (figure) => bands(figure).map(({ y }) => [...new Set(y)].filter((value) => value !== null));
const legend = ({ data }) => data.filter(({ showlegend }) => showlegend !== false).map(({ name }) => name);

describe("a boundary's band", () => {
  test("is drawn on request, and the table has the error either way", () => {
    const [plain, banded] = [{}, { errorBand: true }].map((options) => boundaryFigure(curve(level), options));
    expect([heights(plain), heights(banded)]).toEqual([[], [[2.125, 1.875]]]);
    expect(legend(banded)).toEqual(["ours", "exercise region", "± error"]);
    expect(Object.entries(plain.table[0]).slice(0, 4)).toEqual([["curve", "ours"], ["time", 0], ["boundary", 2], ["boundary_error", 0.125]]);
    expect(banded.layout.yaxis.range[1]).toBeGreaterThan(2.125);
  });

  test("is magnified in the picture alone, and says so", () => {
    const figure = boundaryFigure(curve(level), { errorBand: 4 });
    expect([heights(figure), figure.table[0].boundary_error]).toEqual([[[2.5, 1.5]], 0.125]);
    expect(legend(figure)).toContain("± 4 × error");
    for (const errorBand of [0, -1, NaN, "yes"]) expect(() => boundaryFigure(curve(level), { errorBand })).toThrow("errorBand =");
  });

  test("is in the spot's units when the boundary is", () => {
    // S = 100/x, so |dS| = 100 dx/x².
    const figure = boundaryFigure(curve(level), { errorBand: true, asSpot: true });
    expect([heights(figure), figure.table[0].boundary_error]).toEqual([[[53.125, 46.875]], 3.125]);
  });

  test("goes round both edges, and breaks where there is no estimate", () => {
    const far = { farBoundary: () => 3, farBoundaryError: (time) => (Math.abs(time - 1) > 0.5 ? 0.25 : undefined) };
    const figure = boundaryFigure(curve({ ...level, ...far }), { errorBand: true });
    expect(heights(figure)).toEqual([[2.125, 1.875], [3.25, 2.75]]);
    expect(bands(figure).map(({ x }) => x.filter((time) => time === null).length)).toEqual([1, 2]);
    expect([0, 50].map((i) => figure.table[i].far_boundary_error)).toEqual([0.25, null]);
  });

  test("is missed aloud when a boundary has no errorAt", () => {
    const boundary = { variable: "A/S", exerciseWhenSpot: "below", at: () => 1.5, spotAt: () => 100 / 1.5 };
    const figure = boundaryFigure([curve(level), { option, label: "own", solution: { boundary } }], { errorBand: true });
    expect(legend(figure)).toEqual(["ours", "own (no error estimate)", "± error"]);
    expect(figure.table.at(-1)).toMatchObject({ curve: "own", time: 2, boundary: 1.5, boundary_error: null });
  });
});

describe("a surface", () => {
  const bare = { state: "average", range: [50, 150], spotAt: (_, state) => (state < 200 ? 2 * state : undefined) };
  const solved = { option, solution: { surface: { ...bare, errorAt: (_, state) => state / 10 } } };

  test("has a band round each slice, and errors in its tables", () => {
    const figure = surfaceFigure(solved, { slices: [60, 80], errorBand: true });
    expect(heights(figure)).toEqual([[126, 114], [168, 152]]);
    expect(figure.table.at(-1)).toMatchObject({ time: 2, average: 80, critical_spot: 160, critical_spot_error: 8 });
    expect(Object.values(surfaceFigure(solved).table[0]).slice(0, 4)).toEqual([0, 50, 100, 5]);
  });

  test("with no errorAt is still sliced", () => {
    const figure = surfaceFigure({ option, solution: { surface: bare } }, { slices: [60], errorBand: true });
    expect([figure.data.length, figure.data[0].y[0]]).toEqual([1, 120]);
    expect(legend(figure)[0]).toMatch(/= 60 \(no error estimate\)$/);
  });

  test("says what is wrong with its slices", () => {
    expect(() => surfaceFigure(solved, { errorBand: true })).toThrow("Give { slices }");
    expect(() => surfaceFigure(solved, { slices: 60 })).toThrow("not a list");
    expect(() => surfaceFigure(solved, { slices: [300] })).toThrow("from 50 to 150");
  });
});

test("a table's line takes its band from the column of errors", () => {
  const rows = [1, 2].map((x) => ({ x, y: 5, y_error: 1, noise: 2 }));
  const draw = (options) => heights(lineFigure(rows, { x: "x", y: "y", ...options }));
  expect([draw({}), draw({ errorBand: true }), draw({ error: "noise" })]).toEqual([[], [[6, 4]], [[7, 3]]]);
  expect(() => draw({ y: "noise", errorBand: true })).toThrow('no column "noise_error"');
});

describe("a saved figure keeps its band, translucent and of the right width", () => {
  const figure = boundaryFigure({ ...curve(level), colour: "#ff0000" }, { errorBand: true, shade: false, yRange: [1.5, 2.5] });
  // With no frame, the picture's height is the range of 1, and the band is a quarter of it.
  const hidden = (axis) => ({ ...axis, visible: false, automargin: false });
  const { xaxis, yaxis } = figure.layout, margin = { l: 0, r: 0, t: 0, b: 0 };
  const layout = { ...figure.layout, xaxis: hidden(xaxis), yaxis: hidden(yaxis), margin, showlegend: false };
  const asSvg = (png) => `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400">
    <image width="400" height="400" preserveAspectRatio="none" href="data:image/png;base64,${png.toString("base64")}"/></svg>`;
  const readers = {
    svg: (path) => readFileSync(path),
    png: (path) => asSvg(readFileSync(path)),
    pdf: (path) => asSvg(spawnSync("pdftoppm", ["-png", path]).stdout),
  };

  test.for(Object.keys(readers))("as %s", (format, { skip }) => {
    if (format === "pdf" && spawnSync("pdftoppm", ["-v"]).error) skip("pdftoppm is not installed");
    const path = join(scratch(), `band.${format}`);
    saveFigure({ ...figure, layout }, path, { dpi: 150, caption: false });
    const picture = new Resvg(readers[format](path), { font: { loadSystemFonts: false }, dpi: 96 });
    const { pixels, width, height } = picture.render(), across = Math.round(width / 3);
    const column = Array.from({ length: height }, (_, row) => pixels.subarray(4 * (row * width + across)));
    const pink = column.filter(([red, green]) => red > 235 && green > 150 && green < 210);
    expect(pink.length / height).toBeGreaterThan(0.22);
    expect(pink.length / height).toBeLessThan(0.26);
  });
});
