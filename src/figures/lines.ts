/** Lines from a tidy table. */
import type { Data } from "plotly.js";
import type { Case } from "../contracts/cases.js";
import type { Table } from "../tables/table.js";
import { bandedLabel, bandTraces, hasEstimate, type BandOptions, type Samples } from "./band.js";
import { captionOf } from "./caption.js";
import { dashOf, markerOf } from "./convention.js";
import { frameLayout, INK, rowsOf, type Cell, type Figure, type FrameOptions, type Row } from "./figure.js";
import { colourAt, dashAt, type Dash } from "./palette.js";
import { originOf, withCases } from "./row-cases.js";

export interface LineOptions extends FrameOptions, BandOptions {
  /** The columns to draw. */
  readonly x: string;
  readonly y: string;
  /** The column that `errorBand` draws. Default: the name of `y`, then `_error`. Giving it turns the band on. */
  readonly error?: string;
  /** A column whose values each get a colour. */
  readonly by?: string;
  /** A column whose values each get a dash pattern. */
  readonly dashBy?: string;
  /** Goes before each value of `by` in the legend, as in "σ = 0.2". */
  readonly symbol?: string;
  /** Marks each point. With "only", no line joins them. */
  readonly markers?: boolean | "only";
  /** Horizontal lines to compare with, by label. */
  readonly levels?: Readonly<Record<string, number>>;
  /**
   * The case behind the table, for the caption and the table's own parameters. A column that is named for a field
   * changes it in that row, as in a sweep. Or else a case for each row.
   */
  readonly option?: Case | readonly Case[];
}

const MARKER_SIZE = 6;
const MARKERS = ["circle", "square", "diamond", "triangle-up", "triangle-down", "x", "cross"];

/** None is the dash of an approximate curve. */
const LEVEL_DASHES = ["dot", "dashdot", "longdashdot"] as const;

const isNumber = (cell: Cell): cell is number => Number.isFinite(cell);

function requireColumns(rows: readonly Row[], names: readonly (string | undefined)[]): void {
  if (rows.length === 0) throw new RangeError("The table has no rows to draw.");
  const columns = Object.keys(rows[0]);
  const missing = names.find((name) => name !== undefined && !columns.includes(name));
  if (missing !== undefined) throw new RangeError(`There is no column "${missing}". Choose from ${columns.join(", ")}.`);
}

/** Over many decades, ticks at powers of ten. Over a few, plain numbers: 0.2, 0.5, 1, 2. */
function logTicks(cells: readonly Cell[]): object {
  const powers = cells.filter(isNumber).filter((value) => value > 0).map(Math.log10).sort((a, b) => a - b);
  const low = powers[0], high = powers[powers.length - 1];
  if (high - low > 3.2) return { minorloglabels: "none", ...(high - low < 7 && { dtick: 1 }) };
  return { minorloglabels: "complete", tickformat: "~g", ...(high - low > 0.7 && { dtick: "D2" }) };
}

function levelTraces(rows: readonly Row[], { x, levels = {} }: LineOptions): Data[] {
  const xs = rows.map((row) => row[x]).filter(isNumber).sort((a, b) => a - b);
  return Object.entries(levels).map(([name, level], i) => ({
    type: "scatter", mode: "lines", name, x: [xs[0], xs[xs.length - 1]], y: [level, level],
    line: { color: INK, width: 1, dash: LEVEL_DASHES[i % LEVEL_DASHES.length] },
  }));
}

/** Whether each point can be placed. A logarithmic axis has no place for a value that is not positive. */
function placed(xs: Samples, ys: Samples, { logX, logY }: FrameOptions): boolean[] {
  const fits = (value: number | null, log?: boolean) => value !== null && !(log && value <= 0);
  return xs.map((x, i) => fits(x, logX) && fits(ys[i], logY));
}

/** A line does not show a point that has no neighbour, so such a point is marked. */
function markerSizes(shown: readonly boolean[]): number[] | undefined {
  const alone = shown.map((here, i) => here && !shown[i - 1] && !shown[i + 1]);
  return alone.includes(true) ? alone.map((isAlone) => (isAlone ? MARKER_SIZE : 0)) : undefined;
}

/** @param dashOfLine The dash of the line through some rows, unless `dashBy` chooses. */
export function drawLines(rows: readonly Row[], options: LineOptions, dashOfLine: (rows: readonly Row[]) => Dash) {
  const { x, y, by, dashBy, symbol, markers } = options;
  const { error = `${y}_error`, errorBand = options.error !== undefined } = options;
  requireColumns(rows, [x, y, by, dashBy, errorBand ? error : undefined]);
  const text = [x, y].find((column) => !rows.some((row) => isNumber(row[column])));
  if (text !== undefined) throw new RangeError(`The column "${text}" holds no numbers. Draw another, or pass it as \`by\`.`);
  const cell = (row: Row, column?: string) => (column === undefined ? "" : String(row[column]));
  const distinct = (column?: string) => [...new Set(rows.map((row) => cell(row, column)))];
  const lines = distinct(by).flatMap((group, i) => distinct(dashBy).flatMap((variant, j) => {
    const members = rows.filter((row) => cell(row, by) === group && cell(row, dashBy) === variant);
    const values = (column: string) => members.map((row) => row[column]).map((v) => (isNumber(v) ? v : null));
    return members.length === 0 ? [] : [{
      x: values(x), y: values(y), error: values(error), colour: colourAt(i), legendgroup: `${i}, ${j}`,
      label: [symbol ? `${symbol} = ${group}` : group, variant].filter(Boolean).join(", ") || y,
      dash: dashBy === undefined ? dashOfLine(members) : dashAt(j), shape: MARKERS[i % MARKERS.length],
      points: markers === "only", members, shown: placed(values(x), values(y), options),
    }];
  }));
  const traces = lines.map(({ x, y, error, colour, legendgroup, label, dash, shape, points, shown }): Data => {
    const size = markers ? MARKER_SIZE : markerSizes(shown);
    return {
      type: "scatter", mode: points ? "markers" : size ? "lines+markers" : "lines", x, y,
      name: bandedLabel(label, hasEstimate(error) || !y.some(isNumber), { errorBand }),
      line: { color: colour, dash, width: 2 }, ...(errorBand && { legendgroup }), ...(points && { cliponaxis: false }),
      marker: { symbol: points ? markerOf(shape, dash) : shape, size: size ?? MARKER_SIZE, color: colour, opacity: 1 },
    };
  });
  const data = [...traces, ...levelTraces(rows, options), ...bandTraces(lines, { errorBand })];
  const layout = frameLayout({ xTitle: x, yTitle: y, ...options }, data.length > 1 || Boolean(errorBand));
  for (const [axis, column] of [[layout.xaxis, x], [layout.yaxis, y]] as const) {
    if (axis?.type === "log") Object.assign(axis, logTicks(rows.map((row) => row[column])));
  }
  return { data, layout, lines };
}

/** Draws `y` against `x`, in the table's order. An empty cell leaves a gap. */
export function lineFigure(table: Table, options: LineOptions): Figure {
  const { x, y, xTitle = x, yTitle = y, levels, option } = options;
  const { rows, caseOf } = withCases(rowsOf(table), option, levels);
  const casesOf = (members: readonly Row[]) =>
    members.map((row) => caseOf.get(row)).filter((flat) => flat !== undefined);
  const origin = (members: readonly Row[]) => originOf(members, casesOf(members));
  const dashOfLine = (members: readonly Row[]) => dashOf(caseOf.get(members[0])?.contract, origin(members));
  const { data, layout, lines } = drawLines(rows, options, dashOfLine);

  const curves = lines.map(({ label, members, dash, points }) => (
    { label, cases: casesOf(members), origin: origin(members), dash: points ? undefined : dash }
  ));
  const described = curves.some(({ cases, origin }) => cases.length > 0 || origin.exact === false);
  const isGiven = (row: Row) => (row[x] ?? "") !== "" && (row[y] ?? "") !== "";
  const lost = lines.flatMap(({ members, shown }) => members.filter((row, i) => isGiven(row) && !shown[i])).length;
  const caption = [
    captionOf(options.caption ?? (described ? `${yTitle} against ${xTitle}` : ""), curves, [x]),
    lost > 0 && `Left out: ${lost} ${lost === 1 ? "point" : "points"} that the axes have no place for.`,
  ].filter(Boolean).join(" ");
  return { data, layout, table: rows, ...(caption && { caption }) };
}

/** An error against the work spent on it: marked lines on logarithmic axes. An error of 0 leaves a gap. */
export function convergenceFigure(table: Table, options: LineOptions): Figure {
  return lineFigure(table, { logX: true, logY: true, markers: true, ...options });
}
