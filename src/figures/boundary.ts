/** Exercise boundaries against time. Sampling and drawing are apart, so that samples can cross from a worker. */
import type { Data } from "plotly.js";
import { flatten } from "../analysis/flat.js";
import type { Case } from "../contracts/cases.js";
import { spotErrorAt, type Boundary } from "../model/boundary.js";
import type { Solution } from "../model/solution.js";
import { bandedLabel, bandedRange, bandTraces, hasEstimate, strip, type Banded, type BandOptions } from "./band.js";
import { captionOf, quoted, sentences, type Captioned } from "./caption.js";
import { dashOf, markerOf } from "./convention.js";
import { frameLayout, type Figure, type FrameOptions } from "./figure.js";
import { colourAt, markerSize, tint, type Dash } from "./palette.js";
import { ownParameters, parametersOf, parameterWords, sourceColumns, withSources } from "./parameters.js";
import { boundaryTitle, TIME_TITLE } from "./symbols.js";
import { sampleTimes } from "./times.js";

export interface CurveStyle {
  /** Default: the method's name, or else the parameters that set the curve apart. */
  readonly label?: string;
  /** `#rrggbb`. Default: the palette's next. */
  readonly colour?: string;
  /** Default: solid for an exact method, and dashed for an approximate or published one. */
  readonly dash?: Dash;
}

export interface BoundaryCurve extends CurveStyle {
  readonly option: Case;
  readonly solution: Solution;
}

export interface BoundaryOptions extends Omit<FrameOptions, "logX" | "logY">, BandOptions {
  /** Draws the critical spot, not the contract's own ratio. */
  readonly asSpot?: boolean;
  /** Shades the first curve's exercise region. Default: only if there is one curve. */
  readonly shade?: boolean;
}

/** A boundary as plain data. A null is a time with no edge. */
export interface SampledBoundary extends CurveStyle {
  readonly label: string;
  readonly title: string;
  readonly time: number[];
  /** Where the edge exists only at these times, and is drawn as points: the years to expiry. */
  readonly datedUntil?: number;
  readonly near: (number | null)[];
  readonly far?: (number | null)[];
  /** The errors of `near` and `far`. A null is also a time with no estimate. */
  readonly nearError?: (number | null)[];
  readonly farError?: (number | null)[];
  /** Whether the exercise region lies above `near`, as drawn. */
  readonly exerciseAbove: boolean;
}

export function sampleBoundary({ option, solution, ...style }: BoundaryCurve, asSpot = false): SampledBoundary {
  const { boundary } = solution;
  const time = sampleTimes(option, boundary.dates);
  const sample = (edge: Boundary) => time.map((t) => (asSpot ? edge.spotAt(t) : edge.at(t)) ?? null);
  const inverted = !asSpot && boundary.variable.endsWith("/S");
  return {
    label: style.label ?? solution.method,
    colour: style.colour,
    dash: style.dash ?? dashOf(option.contract, solution),
    title: boundaryTitle(option, asSpot),
    time,
    ...(boundary.dates && { datedUntil: option.maturity }),
    near: sample(boundary),
    far: boundary.far && sample(boundary.far),
    exerciseAbove: (boundary.exerciseWhenSpot === "above") !== inverted,
  };
}

export function sampleWithErrors(curve: BoundaryCurve, asSpot = false): SampledBoundary {
  const { boundary } = curve.solution;
  const sampled = sampleBoundary(curve, asSpot);
  const errors = (edge: Boundary) =>
    sampled.time.map((t) => (asSpot ? spotErrorAt(edge, t) : edge.errorAt?.(t)) ?? null);
  return { ...sampled, nearError: errors(boundary), farError: boundary.far && errors(boundary.far) };
}

/** It reaches the far edge, or else the end of the axis. On dates it is a stem from each point. */
function regionTrace(curve: SampledBoundary, range: readonly [number, number]): Data {
  const { time, near, far } = curve;
  const limit = curve.exerciseAbove ? range[1] : range[0];
  const [name, colour, ends] = ["exercise region", curve.colour ?? colourAt(0), time.map((_, i) => far?.[i] ?? limit)];
  if (curve.datedUntil === undefined) return { ...strip(time, near, ends), name, fillcolor: tint(colour, 0.14) };
  const [x, y] = [time.flatMap((t) => [t, t, null]), near.flatMap((level, i) => [level, ends[i], null])];
  const line = { color: tint(colour, 0.25), width: markerSize(time.length) / 2 };
  return { type: "scatter", mode: "lines", x, y, name, line, hoverinfo: "skip" };
}

function edgeTraces(curve: SampledBoundary, index: number, options: BandOptions): Data[] {
  const { label, time, near, far, nearError, colour, dash } = curve;
  const name = bandedLabel(label, hasEstimate(nearError) || near.every((value) => value === null), options);
  const line = { color: colour ?? colourAt(index), dash, width: 2 };
  const marker = { color: line.color, size: markerSize(time.length), symbol: markerOf("circle", dash) };
  const pen = curve.datedUntil === undefined ? { mode: "lines", line } as const
    : { mode: "markers", marker, cliponaxis: false } as const;
  const edge: Data = { type: "scatter", name, legendgroup: `${index}`, x: time, y: near, ...pen };
  return far ? [edge, { ...edge, y: far, showlegend: false }] : [edge];
}

function edgesOf(curve: SampledBoundary, index: number): Banded[] {
  const { time, near, far, nearError, farError, colour = colourAt(index), datedUntil } = curve;
  const edge = { x: time, y: near, error: nearError, colour, legendgroup: `${index}`, points: datedUntil !== undefined };
  return far ? [edge, { ...edge, y: far, error: farError }] : [edge];
}

function tableOf(curves: readonly SampledBoundary[], { errorBand }: BandOptions): Figure["table"] {
  const twoEdges = curves.some(({ far }) => far);
  const errors = Boolean(errorBand) || curves.flatMap(edgesOf).some(({ error }) => hasEstimate(error));
  return curves.flatMap(({ label, time, near, far, nearError, farError }) => time.map((t, i) => ({
    curve: label, time: t, boundary: near[i],
    ...(twoEdges && { far_boundary: far?.[i] ?? null }),
    ...(errors && { boundary_error: nearError?.[i] ?? null }),
    ...(errors && twoEdges && { far_boundary_error: farError?.[i] ?? null }),
  })));
}

export function drawBoundaries(curves: readonly SampledBoundary[], options: BoundaryOptions = {}): Figure {
  if (curves.length === 0) throw new RangeError("There is no boundary to draw. Give at least one { option, solution }.");
  const edges = curves.flatMap(edgesOf);
  const bands = bandTraces(edges, options);
  const yRange = options.yRange ?? bandedRange(edges.flatMap(({ y }) => y), bands);
  const xRange = [0, Math.max(...curves.map(({ time, datedUntil }) => datedUntil ?? time[time.length - 1]))] as const;
  const shaded = yRange && (options.shade ?? curves.length === 1) ? [regionTrace(curves[0], yRange)] : [];
  const layout = frameLayout({ xTitle: TIME_TITLE, yTitle: curves[0].title, xRange, ...options, yRange }, true);
  if (!yRange) {
    layout.annotations = [{ text: "No exercise boundary", xref: "paper", yref: "paper", x: 0.5, y: 0.5, showarrow: false }];
  }
  const lines = curves.flatMap((curve, index) => edgeTraces(curve, index, options));
  return { data: [...lines, ...shaded, ...bands], layout, table: tableOf(curves, options) };
}

/** Where one method drew several curves that have no labels, their parameters tell them apart. */
function labelled(curves: readonly BoundaryCurve[]): BoundaryCurve[] {
  const methods = new Set(curves.map(({ solution }) => solution.method));
  if (methods.size === curves.length) return [...curves];
  const cases = curves.map(({ option }) => parametersOf(flatten(option)));
  return ownParameters(cases.map((flat) => [flat])).map((own, i) => {
    const { label, solution } = curves[i];
    const words = [...parameterWords(own, cases[i]), ...(methods.size > 1 ? [solution.method] : [])];
    return { ...curves[i], label: label ?? (words.join(", ") || undefined) };
  });
}

export function captioned({ option, solution }: BoundaryCurve, sampled: SampledBoundary): Captioned {
  const { label, dash, datedUntil } = sampled;
  return { label, cases: [flatten(option)], origin: solution, dash: datedUntil === undefined ? dash : undefined };
}

function leadOf(curves: readonly SampledBoundary[], opening?: string): string {
  const one = curves.length === 1, empty = curves.filter(({ near }) => near.every((level) => level === null));
  const sides = new Set(curves.filter((curve) => !empty.includes(curve)).map(({ far, exerciseAbove }) => (
    far ? "between the two edges" : `${exerciseAbove ? "above" : "below"} ${one ? "it" : "each"}`
  )));
  return sentences([
    opening ?? `The exercise ${one ? "boundary" : "boundaries"} against time`,
    opening === undefined && sides.size === 1 ? `The option is exercised ${[...sides][0]}` : "",
    empty.length > 0 ? `No boundary was found for ${quoted(empty)}` : "",
  ]);
}

/** The exercise boundary of one solution, or of several on one pair of axes. */
export function boundaryFigure(
  curves: BoundaryCurve | readonly BoundaryCurve[], options: BoundaryOptions = {},
): Figure {
  const list = ([] as BoundaryCurve[]).concat(curves);
  if (!list.every((curve) => curve?.option && curve.solution)) {
    throw new TypeError("A curve needs the case as well as its solution. Give { option, solution }.");
  }
  const variables = new Set(list.map(({ solution }) => solution.boundary.variable));
  if (variables.size > 1 && !options.asSpot) {
    throw new RangeError(`Boundaries in ${[...variables].join(" and ")} cannot share an axis. Pass { asSpot: true }.`);
  }
  const sampled = labelled(list).map((curve) => sampleWithErrors(curve, options.asSpot));
  const figure = drawBoundaries(sampled, options);
  const sources = list.flatMap(({ option, solution }, i) => (
    Array(sampled[i].time.length).fill(sourceColumns(flatten(option), solution))
  ));
  return {
    ...figure, table: withSources(figure.table, (_, i) => sources[i]),
    caption: captionOf(leadOf(sampled, options.caption), list.map((curve, i) => captioned(curve, sampled[i]))),
  };
}
