/** The critical spot over time and a second state, as a contour map or in slices. */
import type { Data } from "plotly.js";
import { flatten } from "../analysis/flat.js";
import { columnOf } from "../analysis/schema.js";
import type { Case } from "../contracts/cases.js";
import type { ExerciseSurface } from "../model/boundary.js";
import type { Solution } from "../model/solution.js";
import type { BandOptions } from "./band.js";
import { captionOf } from "./caption.js";
import { dashOf } from "./convention.js";
import { frameLayout, type Cell, type Figure, type FrameOptions, type Row } from "./figure.js";
import { drawLines } from "./lines.js";
import type { Dash } from "./palette.js";
import { sourceColumns, withSources } from "./parameters.js";
import { secondStateTitle, TIME_TITLE } from "./symbols.js";

export interface SurfaceOptions extends Omit<FrameOptions, "logX" | "logY">, BandOptions {
  /** Draws a line against time at each of these values of the second state, in place of the map. */
  readonly slices?: readonly number[];
}

const SPOT_TITLE = "critical spot <i>S</i>*";

const evenly = ([from, to]: readonly [number, number], intervals: number) =>
  Array.from({ length: intervals + 1 }, (_, i) => (from * (intervals - i) + to * i) / intervals);

const timesOf = ({ dates }: ExerciseSurface, range: readonly [number, number], intervals: number) =>
  dates?.filter((time) => time >= range[0] && time <= range[1]) ?? evenly(range, intervals);

/** A row for each state and time. It has errors if the surface estimates any, or if they are to be drawn. */
function sample(surface: ExerciseSurface, times: number[], states: readonly number[], options: BandOptions): Row[] {
  const points = states.flatMap((state) => times.map((time) => [time, state] as const));
  const errors = points.map((point) => surface.errorAt?.(...point) ?? null);
  const estimated = Boolean(options.errorBand) || errors.some(Number.isFinite);
  return points.map(([time, state], i) => ({
    time, [surface.state]: state, critical_spot: surface.spotAt(time, state) ?? null,
    ...(estimated && { critical_spot_error: errors[i] }),
  }));
}

/** Between dates there is no edge, so each date is a narrow column with a blank on both sides. */
function inColumns(dates: readonly number[], spots: readonly Cell[][], maturity: number) {
  const half = Math.min(maturity / 50, ...dates.map((date, i) => 0.4 * (date - (dates[i - 1] ?? -Infinity))));
  return {
    x: dates.flatMap((date) => [-1.1, -1, 1, 1.1].map((side) => date + side * half)),
    z: spots.map((row) => row.flatMap((spot) => [null, spot, spot, null])),
  };
}

function slicesFigure(option: Case, surface: ExerciseSurface, dash: Dash, options: SurfaceOptions): Figure {
  const { slices, xRange = [0, option.maturity] } = options;
  if (!Array.isArray(slices) || slices.length === 0 || !slices.every(Number.isFinite)) {
    throw new RangeError(`slices = ${JSON.stringify(slices)}: it is not a list of numbers. Give values of the ${surface.state}.`);
  }
  const table = sample(surface, timesOf(surface, xRange, 100), slices, options);
  if (table.every((row) => row.critical_spot === null)) {
    throw new RangeError(`slices = ${JSON.stringify(slices)}: the surface has no edge there. It was solved for the ${surface.state} from ${surface.range.map((end) => Number(end.toPrecision(4))).join(" to ")}.`);
  }
  const lines = { x: "time", y: "critical_spot", by: surface.state, symbol: secondStateTitle(option, surface.state) };
  const markers = surface.dates && "only";
  const titles = { xTitle: TIME_TITLE, yTitle: SPOT_TITLE };
  const { data, layout } = drawLines(table, { ...lines, markers, ...titles, ...options, xRange }, () => dash);
  return { data, layout: { ...layout, showlegend: true }, table };
}

function mapFigure(option: Case, surface: ExerciseSurface, options: SurfaceOptions): Figure {
  if (options.errorBand) {
    throw new RangeError(`errorBand = ${options.errorBand}: a map has no room for a band. Give { slices }, values of the ${surface.state}.`);
  }
  const times = timesOf(surface, options.xRange ?? [0, option.maturity], 40);
  const states = evenly(options.yRange ?? surface.range, 30);
  const table = sample(surface, times, states, options);
  const spots = states.map((_, j) => times.map((_, i) => table[j * times.length + i].critical_spot));
  const map = {
    type: "contour", x: times, y: states, z: spots, colorscale: "Viridis", connectgaps: false, ncontours: 20,
    ...(surface.dates && inColumns(times, spots, option.maturity)),
    line: { color: "#ffffff", width: 0.5 },
    colorbar: { title: { text: SPOT_TITLE, side: "right" }, thickness: 14, outlinewidth: 0 },
  } as Data;
  return {
    data: [map],
    layout: frameLayout({ xTitle: TIME_TITLE, yTitle: secondStateTitle(option, surface.state), ...options }, false),
    table,
  };
}

/** `xRange` and `yRange` choose the times and states that the map samples. Where there is no edge, it is blank. */
export function surfaceFigure(
  { option, solution }: { readonly option: Case; readonly solution: Solution }, options: SurfaceOptions = {},
): Figure {
  const { surface } = solution;
  if (!surface) {
    throw new RangeError("This solution has no exercise surface: only an American or Bermudan whose boundary depends on a second state has one. Use boundaryFigure.");
  }
  const sliced = options.slices !== undefined, dash = dashOf(option.contract, solution);
  const figure = sliced ? slicesFigure(option, surface, dash, options) : mapFigure(option, surface, options);
  const flat = flatten(option), source = sourceColumns(flat, solution);
  const subject = `The critical spot against time${sliced ? ", at fixed values of" : " and"} the ${surface.state}`;
  const side = solution.boundary?.exerciseWhenSpot;
  const blank = !sliced && figure.table.some((row) => row.critical_spot === null) ? ". Blank: no edge was found" : "";
  const lead = options.caption ?? `${subject}${side ? `. The option is exercised when the spot is ${side} it` : ""}${blank}`;
  const curve = { label: "the surface", cases: [flat], origin: solution, dash: sliced && !surface.dates ? dash : undefined };
  const caption = captionOf(lead, [curve], [columnOf(surface.state) ?? surface.state]);
  return { ...figure, table: withSources(figure.table, () => source), caption };
}
