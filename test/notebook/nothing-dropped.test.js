// Whatever a figure is given is drawn, or is refused by name.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { lineFigure } from "../../src/figures/index.js";
import { saveFigure } from "../../src/notebook/index.js";
import { systemDraws } from "../../src/notebook/render/png.js";
import { TRACES } from "../../src/notebook/render/spec.js";
import { toFrame } from "../../src/tables/index.js";
import { project } from "./project.js";

const folder = project();

function saved(figure, options, name = "figure.svg") {
  saveFigure({ layout: {}, ...figure }, join(folder, name), options);
  return readFileSync(join(folder, name), "utf8");
}

const picture = (svg) => new Resvg(svg, { font: { loadSystemFonts: false }, background: "white", dpi: 96 }).render().pixels;
const millimetres = (svg) => Number(/height="([\d.]+)mm"/.exec(svg)[1]);
const labels = (svg) => [...svg.matchAll(/aria-label="([^"]*)"/g)].map(([, label]) => label);

/** Whether taking a label out changes the picture in its first line and in its last. */
function shows(svg, words) {
  const whole = picture(svg);
  return [0, -1].every((end) => {
    const { documentElement } = new JSDOM(svg, { contentType: "image/svg+xml" }).window.document;
    const label = [...documentElement.querySelectorAll("[aria-label]")].find((each) => each.getAttribute("aria-label") === words);
    [...label.querySelectorAll("use")].at(end).remove();
    return !picture(documentElement.outerHTML).equals(whole);
  });
}

const x = [1, 2, 3], y = [1, 4, 2], z = [[1, 2, 3], [2, 4, 6], [3, 6, 9]];
const LONG = "The exercise boundary of an American floating-strike Asian put under the jumps of Merton and of Kou";

test("typed arrays, sets and a frame's columns are drawn as their numbers", () => {
  const expected = saved({ data: [{ x, y }] });
  const column = toFrame(y.map((value) => ({ value }))).value;
  const typed = { x: Int32Array.from(x), y: Float64Array.from(y) };
  for (const trace of [typed, { x: new Set(x), y: column }, { x: x.map(BigInt), y }]) {
    expect(saved({ data: [trace] })).toBe(expected);
  }
  expect(saved({ data: [{ type: "contour", z: z.map((row) => Float32Array.from(row)) }] })).toBe(saved({ data: [{ type: "contour", z }] }));
});

test("a long legend is drawn whole, above the axes or beside them", () => {
  const names = Array.from({ length: 12 }, (_, k) => `a rather long entry of the legend, which is number ${k + 1}`);
  const above = lineFigure(names.flatMap((name, k) => [0, 1].map((at) => ({ name, at, y: k + at }))), { x: "at", y: "y", by: "name" });
  for (const figure of [above, { data: names.map((name) => ({ name, x, y })) }]) {
    const svg = saved(figure);
    expect([shows(svg, names[0]), shows(svg, names[11])]).toEqual([true, true]);
    expect(() => saved(figure, { height: 60 })).toThrow("Give a greater height");
  }
});

test("long titles wrap, and text that would run off the page is brought back", () => {
  const [title, xTitle, yTitle, word] = [LONG, `x: ${LONG}`, `y: ${LONG}`, "w".repeat(90)];
  const svg = saved(lineFigure(x.map((at) => ({ at })), { x: "at", y: "at", title, xTitle, yTitle }));
  expect([title, xTitle, yTitle].map((words) => shows(svg, words))).toEqual([true, true, true]);
  const annotations = [{ text: LONG, xref: "paper", x: 1, xanchor: "left", showarrow: false }];
  const wide = saved({ data: [{ x, y }], layout: { title: word, annotations } });
  expect(shows(wide, LONG)).toBe(true);
  expect(labels(wide).map((label) => label.replaceAll(" ", ""))).toContain(word);
});

test("a caption adds to the height, fits in a height that is given, and can be left off", () => {
  const figure = lineFigure(x.map((at) => ({ at })), { x: "at", y: "at", caption: LONG });
  const [grown, given, bare] = [{}, { height: 70 }, { caption: false }].map((options) => saved(figure, options));
  expect([shows(grown, `${LONG}.`), shows(given, `${LONG}.`), labels(bare).includes(`${LONG}.`)]).toEqual([true, true, false]);
  expect([millimetres(grown) > 74, millimetres(given), millimetres(bare)]).toEqual([true, 70, 68]);
  expect(millimetres(saved(figure, { height: 20 }))).toBeCloseTo(millimetres(grown) - 48, 1);
  expect(() => saved(figure, { caption: "mine" })).toThrow("true or false");
});

test("mathematical signs need no system font", () => {
  const figure = { data: [{ x, y }], layout: { title: { text: "∈ <i>∗ ϵ ∂ ℝ 𝔼</i> <b>∀ ⊂ ↦</b> x̄ ⁺ₑ ∇" } } };
  const svg = saved(figure);
  expect(svg).not.toContain("<text");
  expect(shows(svg, "∈ ∗ ϵ ∂ ℝ 𝔼 ∀ ⊂ ↦ x̄ ⁺ₑ ∇")).toBe(true);
  expect(saved(figure, {}, "signs.pdf")).toContain("DejaVuSans");
});

test("a PNG is refused a letter that no font has", () => {
  const letter = "\u{10fff0}";
  expect(systemDraws(letter)).toBe(false);
  expect(() => saved({ data: [{ x, y }], layout: { title: { text: letter } } }, {}, "a.png")).toThrow("No font on this machine");
});

test("arrows and the labels of contours are drawn, in a PDF too", () => {
  const contours = { showlabels: true, start: 4.5, end: 4.5 };
  const figure = { data: [{ type: "contour", z, contours, showscale: false }], layout: { annotations: [{ x: 1, y: 1, text: "here" }] } };
  const svg = saved(figure, { width: "double" });
  expect([shows(svg, "here"), shows(svg, "4.5")]).toEqual([true, true]);
  expect(saved(figure, {}, "arrow.pdf")).toContain("%%EOF");
});

test("every pattern and gradient that is used is defined", () => {
  const svg = saved({ data: [{ type: "bar", y, marker: { pattern: { shape: "/" } } }, { y, marker: { color: y, showscale: true } }] });
  const used = [...svg.matchAll(/fill: url\(#([^)]+)/g)].map(([, id]) => id);
  expect(used.length).toBeGreaterThan(1);
  expect(used.filter((id) => !svg.includes(` id="${id}"`))).toEqual([]);
});

test.each(TRACES)("a %s trace is drawn", (type) => {
  const grid = { a: x, b: x }, tree = { labels: ["a", "b", "c"], parents: ["", "a", "a"] };
  const trace = {
    type, x, y: type === "carpet" ? z : y, z, values: y, r: y, theta: x, ...grid, c: x, real: x, imag: y, value: 3, ...tree,
    open: x, close: y, high: [5, 5, 5], low: [0, 0, 0], ...(type === "histogram2dcontour" && { z: undefined }),
  };
  const under = /.carpet/.test(type) ? [{ type: "carpet", ...grid, y: z }] : [];
  const [shown, hidden] = [true, false]
    .map((visible) => saved({ data: [...under, { ...trace, visible }] }, { width: 120 }));
  expect(picture(shown).equals(picture(hidden))).toBe(false);
});

test.each([
  [{ data: [{ type: "surface", z }] }, /data\[0\].type = "surface".*Use "contour"/],
  [{ data: [{ x, y }, { type: "scattergl", x, y }] }, /data\[1\].type = "scattergl".*Use "scatter"/],
  [{ data: [{ type: "heatmap", z }] }, /"heatmap".*Use "contour"/],
  [{ data: [{ type: "line", x, y }] }, /"line".*one of scatter, bar/],
  [{ data: [{ type: "contour", z, contours: { coloring: "heatmap" } }] }, /coloring.*Use "fill"/],
  [{ data: [{ type: "contour", x, y }] }, /data\[0\] has nothing that a contour trace can draw/],
  [{ data: [{ x: "time", y: "price" }] }, /data\[0\] has nothing/],
  [{ data: { x, y } }, /not a list/],
  [{ data: [], layout: { images: [{ source: "logo.png" }] } }, /images\[0\].*data: URL/],
])("what cannot be drawn is refused: %#", (figure, message) => {
  expect(() => saved(figure)).toThrow(message);
});
