/** What is drawn inside the axes: lines, exercise regions and marks. */
import { markerSize } from "../../figures/palette.js";
import type { Levels } from "../worker/messages.js";
import type { Axes } from "./axes.js";
import type { Mark, Pen, Series, Shade } from "./charts/chart.js";
import { svg, type Attributes, type Child } from "./dom.js";
import type { Ink } from "./ink.js";
import { brief } from "./words.js";

export const REGION_OPACITY = 0.15;
/** The depth in pixels of the strip on a slice's exercise side. */
export const STRIP = 7;

/** The runs of indices at which there is a value, as far as they reach into the window. */
function stretches({ window: [from, to] }: Axes, x: readonly number[], levels: Levels): number[][] {
  const runs: number[][] = [];
  levels.forEach((level, k) => {
    if (level === null || x[k + 1] < from || x[k - 1] > to) return;
    if (runs.at(-1)?.at(-1) !== k - 1) runs.push([]);
    runs[runs.length - 1].push(k);
  });
  return runs;
}

export function strokeOf({ colour, width, dash, opacity }: Pen): Attributes {
  const pattern = dash && { dash: "7 4", dot: `0.1 ${2.2 * width + 0.5}` }[dash];
  const cap = dash === "dash" ? undefined : "round";
  return { stroke: colour, "stroke-width": width, "stroke-dasharray": pattern, "stroke-linecap": cap, opacity, fill: "none" };
}

const ring = (radius: number) => (
  `m${-radius},0a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`
);

/** Points are hollow where a line would be dashed. */
export function drawDots(places: readonly string[], pen: Pen, size: number, ink: Ink): SVGElement {
  const d = places.map((place) => `M${place}${ring(size / 2)}`).join("");
  return svg("path", { d, stroke: pen.colour, "stroke-width": 1.2, fill: pen.dash ? ink.paper : pen.colour, opacity: pen.opacity });
}

export function drawSeries(axes: Axes, { x, y, pen, className }: Series, ink: Ink): SVGElement {
  const runs = stretches(axes, x, y).map((run) => run.map((k) => `${axes.x(x[k])},${axes.y(y[k] ?? 0)}`));
  const size = markerSize(runs.flat().length) * Math.min(0.2 + pen.width / 2.5, 1.1);
  // A stroke of no length shows a sample that has no neighbour.
  const d = runs.map((run) => `M${run.join("L")}${run.length === 1 ? "h0" : ""}`).join("");
  const stroke = (each: Pen) => svg("path", { d, "stroke-linejoin": "round", ...strokeOf(each) });
  return svg("g", { class: className },
    pen.rimmed && stroke({ ...pen, colour: ink.paper, width: pen.width + 2.5 }),
    pen.dots ? drawDots(runs.flat(), pen, size, ink) : stroke(pen));
}

/** On dates, each shade is a stem. */
export function drawShade(axes: Axes, { x, near, far, above, pen, strip }: Shade): SVGElement {
  const start = (k: number) => axes.y(near[k] ?? 0);
  const end = (k: number) => {
    const edge = axes.y(far?.[k] ?? (above ? Infinity : -Infinity));
    const depth = pen.dots ? 2 * STRIP : STRIP;
    return strip ? (above ? Math.max(edge, start(k) - depth) : Math.min(edge, start(k) + depth)) : edge;
  };
  const outline = (run: number[]) => [
    ...run.map((k) => `${axes.x(x[k])},${start(k)}`), ...run.toReversed().map((k) => `${axes.x(x[k])},${end(k)}`),
  ];
  const runs = pen.dots ? stretches(axes, x, near).flat().map((k) => [k]) : stretches(axes, x, near);
  const opacity = (strip || pen.dots ? 1.5 : 1) * REGION_OPACITY;
  const paint = pen.dots ? { stroke: pen.colour, "stroke-opacity": opacity, "stroke-width": markerSize(x.length) }
    : { fill: pen.colour, "fill-opacity": opacity };
  return svg("path", { class: "region", d: runs.map((run) => `M${outline(run).join("L")}Z`).join(""), ...paint });
}

/** Text with a rim of paper, so that it reads over lines. */
export function note(text: string, x: number, y: number, ink: Ink, anchor = "start"): Child {
  const place = { x, y, "text-anchor": anchor, "font-size": 11 };
  const rim = { stroke: ink.paper, "stroke-width": 4, "stroke-linejoin": "round", opacity: 0.9, "aria-hidden": "true" };
  return [svg("text", { ...place, ...rim }, text), svg("text", { ...place, fill: ink.text }, text)];
}

const SHAPES: Record<Mark["kind"], string> = {
  exercised: ring(4),
  "exercised at expiry": ring(4),
  "knocked in": "m0,-5.5l5.5,5.5l-5.5,5.5l-5.5,-5.5z",
  "knocked out": "m-4,-4l8,8m0,-8l-8,8",
  now: "m-1,-5l8,5l-8,5z",
  case: ring(4.5),
  warning: "m0,-4l4,7h-8z",
};

export function marker(kind: Mark["kind"], x: number, y: number, ink: Ink): SVGElement {
  const filled = kind === "exercised" || kind === "now" || kind === "case";
  return svg("path", {
    d: `M${x},${y}${SHAPES[kind]}`, fill: filled ? ink.text : ink.paper,
    stroke: filled ? ink.paper : ink.text, "stroke-width": filled ? 0.8 : kind === "warning" ? 1 : 1.5,
  });
}

/** A mark that is off the axes is left out, but where the case stands now is told at the edge. */
export function drawMark(axes: Axes, { kind, x, y, name, written }: Mark, ink: Ink): Child {
  const [across, up] = [axes.x(x), axes.y(y)];
  if (across < axes.left - 1 || across > axes.right + 1) return undefined;
  if (up < axes.top - 1 || up > axes.bottom + 1) {
    const isAbove = up < axes.top;
    const text = `${isAbove ? "↑" : "↓"} now at ${brief(y)}`;
    return kind === "now" && note(text, across + 5, isAbove ? axes.top + 13 : axes.bottom - 6, ink);
  }
  return svg("g", { class: ["now", "case", "warning"].includes(kind) ? kind : "event" },
    svg("title", {}, name), marker(kind, across, up, ink), written && note(name, across + 11, up + 4, ink));
}
