/** A fixed-point iteration, as a walk between its map and the diagonal. */
import type { Data } from "plotly.js";
import { flatten } from "../analysis/flat.js";
import type { Case } from "../contracts/cases.js";
import { captionOf } from "./caption.js";
import { frameLayout, INK, paddedRange, type Figure, type FrameOptions } from "./figure.js";
import { colourAt } from "./palette.js";
import { sourceColumns, withSources } from "./parameters.js";

export interface CobwebOptions extends Omit<FrameOptions, "logX" | "logY"> {
  /** The map's name. Default f(x). */
  readonly label?: string;
  /** The case that the map belongs to, for the caption and the table. */
  readonly option?: Case;
}

const INTERVALS = 120;

/** @param orbits The iterates x₀, x₁, … of each scheme, by label. */
export function cobwebFigure(
  map: (x: number) => number, orbits: Readonly<Record<string, readonly number[]>>, options: CobwebOptions = {},
): Figure {
  const xRange = options.xRange ?? paddedRange(Object.values(orbits).flatMap((orbit) => [...orbit]));
  if (!xRange) throw new RangeError("There are no iterates to draw. Give at least one orbit.");
  const { label = "<i>f</i>(<i>x</i>)" } = options;
  const grid = Array.from({ length: INTERVALS + 1 }, (_, i) => xRange[0] + ((xRange[1] - xRange[0]) * i) / INTERVALS);
  const curves = [
    { name: label, x: grid, y: grid.map((x) => map(x)), line: { color: INK, width: 2 } },
    { name: "<i>x</i>", x: [...xRange], y: [...xRange], line: { color: INK, width: 1, dash: "dot" as const } },
    ...Object.entries(orbits).map(([name, orbit], i) => {
      const twice = [...orbit].flatMap((x) => [x, x]);
      return { name, x: twice.slice(0, -1), y: twice.slice(1), line: { color: colourAt(i), width: 1.5 } };
    }),
  ];
  const flat = options.option && flatten(options.option), source = flat ? sourceColumns(flat) : {};
  const table = curves.flatMap(({ name, x, y }) => x.map((at, i) => ({ curve: name, x: at, y: y[i] })));
  const lead = options.caption ?? `Iterates toward a fixed point of ${label}, where it meets the diagonal`;
  return {
    data: curves.map((curve): Data => ({ type: "scatter", mode: "lines", ...curve })),
    layout: frameLayout({ xTitle: "<i>x</i>", yTitle: label, yRange: xRange, ...options, xRange }, true),
    table: withSources(table, () => source),
    caption: captionOf(lead, flat ? [{ label, cases: [flat] }] : []),
  };
}
