/** A heat map's cells, and its scale of colours. */
import { italicised, levelTicks, makeAxes, tickText, type Axes } from "./axes.js";
import type { Heat } from "./charts/chart.js";
import { svg, type Child } from "./dom.js";
import { ramp, type Ink } from "./ink.js";
import { note } from "./marks.js";

/** The cells of one colour are one path, so that thousands of them draw within a frame. */
const COLOURS = 32;
/** The room that the scale needs beside the axes, in pixels. */
export const SCALE_WIDTH = 66;

const bandColour = (band: number) => ramp((band + 0.5) / COLOURS);

export function drawHeat(axes: Axes, { time, states, spots, cell, solved, scale: [low, high] }: Heat, ink: Ink): Child {
  const bandOf = (spot: number | null) => (
    spot === null ? -1 : Math.min(Math.max(Math.floor((COLOURS * (spot - low)) / (high - low)), 0), COLOURS - 1)
  );
  const bands: string[][] = Array.from({ length: COLOURS }, () => []);
  time.forEach((at, i) => {
    const [left, right] = [axes.x(at - cell.width / 2), axes.x(at + cell.width / 2)];
    const column = spots.map((row) => bandOf(row[i]));
    for (let from = 0, to = 0; from < states.length; from = ++to) {
      while (column[to + 1] === column[from]) to++;
      const [bottom, top] = [axes.y(states[from] - cell.height / 2), axes.y(states[to] + cell.height / 2)];
      bands[column[from]]?.push(`M${left},${bottom}H${right}V${top}H${left}Z`);
    }
  });
  // A blank means no exercise, so the states that were not solved for must look different.
  const unsolved = [[axes.top, axes.y(solved[1])], [axes.y(solved[0]), axes.bottom]]
    .filter(([top, bottom]) => bottom > top + 2);
  return [
    unsolved.map(([top, bottom]) => [
      svg("path", { d: `M${axes.left},${top}H${axes.right}V${bottom}H${axes.left}Z`, fill: ink.muted, opacity: 0.2 }),
      bottom > top + 16 && note("not solved for", axes.right - 6, Math.max(top, axes.top) + 13, ink, "end"),
    ]),
    svg("g", { class: "heat", "shape-rendering": "crispEdges" },
      bands.map((cells, band) => cells.length > 0 && svg("path", { d: cells.join(""), fill: bandColour(band) }))),
  ];
}

export function drawScale({ right, top, bottom }: Axes, { scale }: Heat, ink: Ink): Child {
  const left = right + 10, height = (bottom - top) / COLOURS;
  const { y } = makeAxes({ left, right: left + 12, top, bottom }, [0, 1], scale);
  const title = { transform: `translate(${right + SCALE_WIDTH + 10},${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle" };
  return [
    svg("g", { "shape-rendering": "crispEdges" }, Array.from({ length: COLOURS }, (_, band) => (
      svg("rect", { x: left, y: bottom - (band + 1) * height, width: 12, height, fill: bandColour(band) })
    ))),
    levelTicks(scale, bottom - top).map((level) => svg("text", { x: left + 16, y: y(level) + 4, fill: ink.muted }, tickText(level))),
    svg("text", { ...title, "font-size": 13, fill: ink.text }, italicised("critical spot <i>S</i>*")),
  ];
}
