/** What every figure shares: its type, and the look of its frame. */
import type { Data, Layout, LayoutAxis } from "plotly.js";
import { toGrid, type Table } from "../tables/table.js";

export type Cell = string | number | boolean | null | undefined;
export type Row = Readonly<Record<string, Cell>>;

/** A plotly.js spec, and the numbers that it draws. It is plain data. */
export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
  readonly table: readonly Row[];
  /** Printed under it: what it shows, its fixed parameters, and which curves are approximate. */
  readonly caption?: string;
}

/** Titles may use plotly's `<i>`, `<sub>` and `<sup>`. */
export interface FrameOptions {
  readonly title?: string;
  /** The caption's opening, which says what is shown. The parameters and the methods follow it. */
  readonly caption?: string;
  readonly xTitle?: string;
  readonly yTitle?: string;
  readonly xRange?: readonly [number, number];
  readonly yRange?: readonly [number, number];
  readonly logX?: boolean;
  readonly logY?: boolean;
}

/** Arimo is the face that saved figures carry. The others have its metrics. */
export const FONT_FAMILY = "Arimo, Arial, Helvetica, sans-serif";

export const INK = "#222222";

function axis(title = "", range?: readonly [number, number], log = false): Partial<LayoutAxis> {
  return {
    title: { text: title, standoff: 8 },
    ...(log && { type: "log" }),
    ...(range && { range: range.map((end) => (log ? Math.log10(end) : end)) }),
    exponentformat: "power", automargin: true, zeroline: false,
    showline: true, linecolor: INK, ticks: "outside", ticklen: 4, tickcolor: INK, gridcolor: "#e8e8e8",
  };
}

export function frameLayout(options: FrameOptions, showlegend: boolean): Partial<Layout> {
  const { title, xTitle, yTitle, xRange, yRange, logX, logY } = options;
  const heading = { text: title, x: 0.5, y: 0.98, yref: "container", yanchor: "top", automargin: true } as const;
  return {
    ...(title && { title: heading }),
    font: { family: FONT_FAMILY, size: 13, color: INK },
    paper_bgcolor: "#ffffff", plot_bgcolor: "#ffffff",
    margin: { l: 20, r: 16, t: 12, b: 20 },
    xaxis: axis(xTitle, xRange, logX),
    yaxis: axis(yTitle, yRange, logY),
    showlegend,
    legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal" },
    hovermode: "closest",
  };
}

/** The range of some values, with a margin. */
export function paddedRange(values: readonly (number | null)[]): [number, number] | undefined {
  const finite = values.filter((value): value is number => Number.isFinite(value));
  if (finite.length === 0) return undefined;
  const low = finite.reduce((a, b) => Math.min(a, b)), high = finite.reduce((a, b) => Math.max(a, b));
  const margin = 0.08 * (high - low) || 0.05 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

/** A table as rows that each have every column. */
export function rowsOf(table: Table): Row[] {
  const { columns, values } = toGrid(table);
  return values.map((cells) => Object.fromEntries(columns.map((column, i) => [column, cells[i]])));
}
