import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { expect, test } from "vitest";
import { lineFigure } from "../../src/figures/index.js";
import { saveFigure } from "../../src/notebook/index.js";
import { project } from "./project.js";

const folder = project();
const labelled = (xTitle) => lineFigure([{ x: 0, y: 1 }, { x: 1, y: 3 }], { x: "x", y: "y", xTitle });
const greek = labelled("<i>ξ</i><sub><i>n</i></sub> σ λ ∞");

function saved(figure, name, options) {
  saveFigure(figure, join(folder, name), options);
  return readFileSync(join(folder, name));
}

const withoutFonts = (svg) => new Resvg(svg, { font: { loadSystemFonts: false }, dpi: 96 }).render();

test("an SVG is one column wide, the same every time, and needs no font", () => {
  const svg = saved(greek, "a.svg").toString();
  expect(svg).toContain('width="85mm" height="68mm"');
  expect(svg).toContain('aria-label="ξn σ λ ∞"');
  expect(svg).not.toContain("<text");
  expect(saved(greek, "b.svg").toString()).toBe(svg);
  const pictures = ["σ", "λ", "x<sub>n</sub>", "xn"].map((title) => withoutFonts(saved(labelled(title), "c.svg")).pixels);
  expect(new Set(pictures.map((pixels) => pixels.toString("base64"))).size).toBe(4);
});

test("two SVGs share no id, so they can share a page", () => {
  const [first, second] = ["σ", "λ"].map((title) => saved(labelled(title), "ids.svg").toString().match(/ id="[^"]+/g));
  expect(first.length).toBeGreaterThan(5);
  expect(first.filter((id) => second.includes(id))).toEqual([]);
});

test("a PNG has the pixels and the density of its printed size", () => {
  const png = saved(greek, "made/on/demand.PNG", { width: "double", height: 87.5, dpi: 254 });
  expect(png.readUInt32BE(16)).toBe(1750);
  expect(Math.abs(png.readUInt32BE(20) - 875)).toBeLessThanOrEqual(2);
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4)).toBe(10_000);
  expect(saved(labelled("σ"), "a.png", { dpi: 100 })).not.toEqual(saved(labelled("λ"), "a.png", { dpi: 100 }));
});

test("a PDF is one page of the given size, with its font embedded", () => {
  const pdf = saved(greek, "a.pdf", { width: 127, height: 50.8 }).toString("latin1");
  expect(pdf).toContain("/MediaBox [0 0 360 144]");
  expect(new Set(pdf.match(/(?<=\/BaseFont \/(?:\w+\+)?)[\w-]+(?=\s)/g))).toEqual(new Set(["Arimo-Regular", "Arimo-Italic"]));
  expect(pdf).toContain("/FontFile2");
});

test.skipIf(spawnSync("pdftotext", ["-v"]).error)("a PDF's Greek is searchable text", () => {
  saved(greek, "text.pdf");
  expect(spawnSync("pdftotext", [join(folder, "text.pdf"), "-"], { encoding: "utf8" }).stdout).toMatch(/ξ ?n σ λ ∞/);
});

test("a label stays text, and a script that the font lacks is left to the reader's fonts", () => {
  const svg = saved(labelled("<script>alert(1)</script> R&D 期权"), "odd.svg").toString();
  expect(svg).toContain('aria-label="&lt;script&gt;alert(1)&lt;/script&gt; R&amp;D 期权"');
  expect(svg.match(/(?<=<text[^>]*>)[^<]+/g)).toEqual(["期权"]);
  expect(withoutFonts(svg).width).toBeGreaterThan(300);
});

test.each([
  [greek, "a.jpg", {}, /a\.jpg.*\.svg, \.png or \.pdf/],
  [greek, "a.svg", { width: "triple" }, /width = "triple".*"single", "double"/],
  [greek, "a.svg", { width: 3.5 }, /width = 3\.5.*millimetres/],
  [greek, "a.png", { dpi: 1e6 }, /dpi = 1000000/],
  [[{ x: 1 }], "a.svg", {}, /not a figure/],
  [labelled("期权"), "a.pdf", {}, /no "期".*SVG or PNG/],
])("bad input %# is refused, and writes nothing", (figure, name, options, message) => {
  const empty = project();
  expect(() => saveFigure(figure, join(empty, name), options)).toThrow(message);
  expect(readdirSync(empty)).toEqual(["notebooks"]);
});
