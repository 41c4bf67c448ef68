/** Reads the plot at the pointer or the arrow keys, and names what is there. */
import type { Axes } from "./axes.js";
import type { Heat, Pane, Series } from "./charts/chart.js";
import type { Framed } from "./charts/index.js";
import { fill, html, svg, type Child } from "./dom.js";
import type { Ink } from "./ink.js";
import { swatchIcon } from "./legend.js";
import type { Plot } from "./plot.js";
import { levelAt } from "./scene.js";
import { brief, figures } from "./words.js";

export interface Shown extends Plot {
  readonly chart: Framed;
  readonly ink: Ink;
}

/** A place on the plot, in pixels. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

/** What is read: a value of x, and perhaps the line that is nearest, or a heat map's level. */
interface Focus {
  readonly x: number;
  readonly name?: string;
  readonly level?: number;
}

/** The pixels within which the pointer is on a line. */
const NEAR = 12;
const KEY_STEPS: Record<string, number | undefined> = {
  ArrowLeft: -1, ArrowRight: 1, PageDown: -10, PageUp: 10, Home: -Infinity, End: Infinity,
};

function nearest(values: readonly number[], value: number): number {
  const distances = values.map((each) => Math.abs(each - value));
  return distances.indexOf(Math.min(...distances));
}

/** A line that is drawn as points has no value between them. */
const valueAt = ({ x, y, pen }: Series, at: number) => (pen.dots ? y[x.indexOf(at)] ?? null : levelAt(x, y, at));

/** In pixels, from a place to the nearest piece of a line. */
export function distanceTo(axes: Axes, { x, y, pen }: Series, place: Place): number {
  const [from, to] = [axes.xAt(place.x - NEAR), axes.xAt(place.x + NEAR)];
  return y.reduce((least: number, level, k) => {
    const next = pen.dots || (y[k + 1] ?? null) === null ? k : k + 1;
    if (level === null || x[next] < from || x[k] > to) return least;
    const [dx, dy] = [place.x - axes.x(x[k]), place.y - axes.y(level)];
    const [across, up] = [axes.x(x[next]) - axes.x(x[k]), axes.y(y[next] ?? 0) - axes.y(level)];
    const share = Math.min(Math.max((dx * across + dy * up) / (across ** 2 + up ** 2) || 0, 0), 1);
    return Math.min(least, Math.hypot(dx - share * across, dy - share * up));
  }, Infinity);
}

/** The values of x at which the cursor stops. */
function stopsOf({ panes: [{ heat, series }], window: [from, to] }: Framed, line?: Series): readonly number[] {
  const lead = series.find(({ className }) => className === "curve current") ?? series.at(0);
  const all = line?.x ?? heat?.time ?? lead?.x ?? [];
  return all.filter((x, k) => x >= from && x <= to && (!line || line.y[k] !== null));
}

function focusAt({ chart, axes }: Shown, place: Place): Focus | undefined {
  const pane = axes.findIndex(({ left, right, top, bottom }) => (
    place.x >= left - NEAR && place.x <= right + NEAR && place.y >= top - NEAR && place.y <= bottom + NEAR
  ));
  if (pane < 0) return undefined;
  const { series } = chart.panes[pane];
  const distances = series.map((line) => distanceTo(axes[pane], line, place));
  const line = Math.min(...distances) <= NEAR ? series[distances.indexOf(Math.min(...distances))] : undefined;
  const stops = stopsOf(chart, line);
  const at = axes[pane].xAt(place.x);
  return { x: stops[nearest(stops, at)] ?? at, name: line?.name, level: axes[pane].yAt(place.y) };
}

function heatRows(heat: Heat, axes: Axes, { x, level = heat.states[0] }: Focus, ink: Ink) {
  const row = nearest(heat.states, level);
  const state = heat.states[row], spot = heat.spots[row][nearest(heat.time, x)] ?? null;
  const blank = state < heat.solved[0] || state > heat.solved[1] ? "not solved for" : "no exercise";
  return {
    dot: svg("circle", { cx: axes.x(x), cy: axes.y(state), r: 4, fill: "none", stroke: ink.text }),
    text: [
      html("div", {}, html("i", {}, heat.symbol), ` = ${brief(state)}`),
      html("div", {}, spot === null ? blank : `critical spot ${figures(spot)}`),
    ],
  };
}

function lineRows({ series }: Pane, axes: Axes, { x, name }: Focus, ink: Ink) {
  const lines = series.filter((line, k) => (!line.minor || line.name === name) && line.name !== series[k + 1]?.name);
  const read = lines.map((line) => ({ line, level: valueAt(line, x), error: line.errors?.[line.x.indexOf(x)] }));
  return read.sort((a, b) => (b.level ?? -Infinity) - (a.level ?? -Infinity) || 0).map(({ line, level, error }) => ({
    dot: level !== null && level >= axes.range[0] && level <= axes.range[1]
      && svg("circle", { cx: axes.x(x), cy: axes.y(level), r: line.name === name ? 5 : 3.5, fill: line.pen.colour }),
    text: html("div", { class: line.name === name ? "line nearest" : "line" },
      swatchIcon({ ...line.pen, opacity: undefined }, ink), html("span", {}, line.name),
      html("span", {}, level === null ? "none" : figures(level), line.name === name && Boolean(error) && ` ± ${figures(error, 2)}`)),
  }));
}

export function makeCursor() {
  const tip = html("div", { class: "tip", hidden: true });
  const drawing = svg("g", { "pointer-events": "none" });
  let shown: Shown | undefined, focus: Focus | undefined, pointer: Place | undefined;

  function draw(): void {
    const at = focus;
    tip.hidden = !shown || !at || at.x < shown.chart.window[0] || at.x > shown.chart.window[1];
    if (!shown || !at || tip.hidden) return fill(drawing);
    const { chart, axes, ink } = shown;
    const rows: { dot: Child; text: Child }[] = chart.panes.flatMap((pane, k) => (
      [...(pane.heat ? [heatRows(pane.heat, axes[k], at, ink)] : []), ...lineRows(pane, axes[k], at, ink)]
    ));
    const x = axes[0].x(at.x);
    const d = axes.map(({ top, bottom }) => `M${x},${top}V${bottom}`).join("");
    fill(drawing, svg("path", { d, stroke: ink.muted }), rows.map(({ dot }) => dot));
    fill(tip, html("div", {}, html("i", {}, chart.xSymbol), ` = ${brief(at.x, 6)}`), rows.map(({ text }) => text));
    tip.style.left = "0";
    const [{ left, right, top }] = axes, width = tip.offsetWidth;
    const beside = x > (left + right) / 2 ? x - 10 - width : x + 10;
    Object.assign(tip.style, { left: `${Math.max(Math.min(beside, right + 16 - width), 0)}px`, top: `${top + 6}px` });
  }

  /** Up and down go through a heat map's rows, or else through the lines. */
  function climb({ chart }: Shown, from: Focus, step: number): Focus {
    const { heat } = chart.panes[0];
    if (heat) return { ...from, level: heat.states[nearest(heat.states, from.level ?? 0) + step] ?? from.level };
    const names = [...new Set(chart.panes.flatMap(({ series }) => series.map(({ name }) => name)))];
    return { ...from, name: names.at((names.indexOf(from.name ?? "") - step) % names.length) };
  }

  return {
    tip,
    point(place: Place | undefined): void {
      tip.ariaLive = "off";
      pointer = place;
      focus = shown && place && focusAt(shown, place);
      draw();
    },
    /** Returns whether the key was one of its own. */
    press(key: string): boolean {
      const stops = shown ? stopsOf(shown.chart) : [];
      const [across, up] = [KEY_STEPS[key], { ArrowUp: 1, ArrowDown: -1 }[key]];
      if (!shown || stops.length === 0 || (across ?? up) === undefined) return false;
      const index = Math.min(Math.max((focus ? nearest(stops, focus.x) : -1) + (across ?? 0), 0), stops.length - 1);
      const [low, high] = shown.axes[0].range;
      focus = { level: (low + high) / 2, ...focus, x: stops[index] };
      if (up) focus = climb(shown, focus, up);
      pointer = undefined;
      tip.ariaLive = "polite";
      draw();
      return true;
    },
    update(next: Shown): void {
      shown = next;
      if (pointer) focus = focusAt(shown, pointer);
      shown.element.append(drawing);
      draw();
    },
  };
}
