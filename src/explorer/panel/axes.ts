/** A rectangle of the plot: its scales, its grid and its titles. */
import { FONT_FAMILY } from "../../figures/figure.js";
import { roundTicks } from "../../numerics/ticks.js";
import type { Range } from "../view.js";
import { svg, type Child } from "./dom.js";
import type { Ink } from "./ink.js";
import { brief } from "./words.js";

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Axes extends Box {
  readonly window: Range;
  readonly range: Range;
  /** From values to pixels, and back. */
  x(value: number): number;
  y(level: number): number;
  xAt(pixel: number): number;
  yAt(pixel: number): number;
}

const pixels = (value: number) => Math.round(100 * Math.min(Math.max(value, -1e6), 1e6)) / 100;

const between = (value: number, [from, to]: Range, [start, end]: Range) => (
  start + ((end - start) * (value - from)) / (to - from)
);

export function makeAxes(box: Box, window: Range, range: Range): Axes {
  const across: Range = [box.left, box.right], up: Range = [box.bottom, box.top];
  return {
    ...box, window, range,
    x: (value) => pixels(between(value, window, across)),
    y: (level) => pixels(between(level, range, up)),
    xAt: (pixel) => between(pixel, across, window),
    yAt: (pixel) => between(pixel, up, range),
  };
}

const ruler = document.createElement("canvas").getContext("2d");
if (ruler) ruler.font = `12px ${FONT_FAMILY}`;

/** In pixels, at the plot's own size of type. */
export const widthOf = (text: string) => ruler?.measureText(text).width ?? 7 * text.length;

/** Draws its children only within the axes. */
export function clipped({ left, right, top, bottom }: Box, ...children: Child[]): SVGElement {
  const [width, height] = [right - left, bottom - top];
  return svg("svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` }, children);
}

/** A title from the figures' own vocabulary, in which `<i>` marks a symbol. */
export function italicised(title: string): Child {
  return title.split(/<\/?i>/).map((part, index) => (index % 2 ? svg("tspan", { "font-style": "italic" }, part) : part));
}

export const tickText = (value: number) => brief(value, 11);

export const levelTicks = (range: Range, height: number) => (
  roundTicks(...range, Math.max(height > 80 ? 4 : 3, height / 50))
);

export function drawAxes(axes: Axes, ink: Ink, titles: { readonly x?: string; readonly y: string }): SVGElement {
  const { left, right, top, bottom, x, y } = axes;
  const widest = Math.max(0, ...roundTicks(...axes.window, 6).map((value) => widthOf(tickText(value))));
  const times = roundTicks(...axes.window, Math.max(2.5, (right - left) / Math.max(90, 2 * widest)));
  const levels = levelTicks(axes.range, bottom - top);
  const grid = [...times.map((t) => `M${x(t)},${top}V${bottom}`), ...levels.map((v) => `M${left},${y(v)}H${right}`)];
  const ticks = [...times.map((t) => `M${x(t)},${bottom}v4`), ...levels.map((v) => `M${left},${y(v)}h-4`)];
  const title = { "text-anchor": "middle", "font-size": 13 };
  const shrunk = Math.min(Math.max((12 * (bottom - top + 16)) / widthOf(titles.y.replace(/<\/?i>/g, "")), 9), 13);
  return svg("g", { fill: ink.text },
    svg("path", { d: grid.join(""), stroke: ink.grid }),
    svg("path", { d: `M${left},${top}V${bottom}H${right}${ticks.join("")}`, stroke: ink.muted, fill: "none" }),
    svg("g", { fill: ink.muted },
      levels.map((v) => svg("text", { x: left - 7, y: y(v) + 4, "text-anchor": "end" }, tickText(v))),
      titles.x && times.map((t) => svg("text", { x: x(t), y: bottom + 17, "text-anchor": "middle" }, tickText(t))),
    ),
    titles.x && svg("text", { ...title, x: (left + right) / 2, y: bottom + 35 }, italicised(titles.x)),
    svg("text", { ...title, "font-size": shrunk, transform: `translate(15,${(top + bottom) / 2}) rotate(-90)` },
      italicised(titles.y)),
  );
}
