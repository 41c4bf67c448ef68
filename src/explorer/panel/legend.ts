/** The plot's key, wrapped into rows above the axes. */
import { widthOf } from "./axes.js";
import type { Key, Pen } from "./charts/chart.js";
import { svg, type Child } from "./dom.js";
import type { Ink } from "./ink.js";
import { drawDots, marker, REGION_OPACITY, STRIP, strokeOf } from "./marks.js";

const ROW = 18, SWATCH = 22, SPACE = 16;

const swatch = (pen: Pen, ink: Ink) => (
  pen.dots ? drawDots([`${SWATCH / 2},0`], pen, 6, ink) : svg("path", { d: `M1,0h${SWATCH - 2}`, ...strokeOf(pen) })
);

/** A curve's line, for use in text. */
export function swatchIcon(pen: Pen, ink: Ink): SVGElement {
  const size = { width: SWATCH, height: 8, viewBox: `0 -4 ${SWATCH} 8` };
  return svg("svg", { class: "swatch", ...size, "aria-hidden": "true" }, swatch(pen, ink));
}

function picture({ pen, patch, mark }: Key, ink: Ink): Child {
  if (pen) return swatch(pen, ink);
  if (mark) return marker(mark, SWATCH - 7, 0, ink);
  if (patch === "blank") return svg("rect", { y: -6, width: SWATCH, height: 12, fill: ink.paper, stroke: ink.muted });
  const shade = { width: SWATCH, fill: ink.palette[0], "fill-opacity": 1.5 * REGION_OPACITY };
  if (patch === "region") return svg("rect", { ...shade, y: -6, height: 12 });
  return patch && [
    svg("rect", { ...shade, y: -STRIP / 2, height: STRIP }),
    svg("path", { d: `M0,${(patch === "strip above" ? 1 : -1) * STRIP / 2}h${SWATCH}`, stroke: ink.palette[0] }),
  ];
}

/** Breaks text into lines that fit a width, but never at an equals sign. */
export function wrap(text: string, width: number): string[] {
  return text.split(/(?<!=) (?!=)/).reduce((lines: string[], word) => {
    const longer = `${lines.at(-1)} ${word}`;
    return lines.length > 0 && widthOf(longer) <= width ? lines.with(-1, longer) : [...lines, word];
  }, []);
}

/** @param most The rows that there is room for. Entries beyond them are counted, and the cursor names their curves. */
export function drawLegend(keys: readonly Key[], ink: Ink, left: number, right: number, most: number) {
  let [x, row] = [left, 0];
  const placed = keys.map((key) => {
    const indent = key.pen || key.patch || key.mark ? SWATCH + 6 : 0;
    const lines = wrap(key.text, right - left - indent);
    const width = key.changing ? Infinity : indent + widthOf(key.text);
    if (x > left && x + width > right) [x, row] = [left, row + 1];
    const entry = { key, lines, indent, x, row };
    [x, row] = [x + width + SPACE, row + lines.length - 1];
    return entry;
  });
  const shown = row < most ? placed : placed.filter((entry) => entry.row + entry.lines.length < most);
  const rows = Math.min(row + 1, most), y = (line: number) => ROW * line + ROW / 2 + 4;
  const element = svg("g", { class: "legend", fill: ink.text },
    shown.map(({ key, lines, indent, x, row }) => svg("g", { transform: `translate(${x.toFixed(1)},${y(row)})` },
      picture(key, ink), lines.map((line, k) => svg("text", { x: indent, y: 4 + ROW * k }, line)))),
    shown.length < placed.length
      && svg("text", { x: left, y: y(rows - 1) + 4, fill: ink.muted }, `and ${placed.length - shown.length} more: point at a curve for its name`));
  return { element, height: ROW * rows + 10 };
}
