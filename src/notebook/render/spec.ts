/** A figure as plain JSON that can be drawn without a browser. What cannot be is refused here, before any work. */
import { types } from "node:util";
import type { Figure } from "../../figures/figure.js";

export type Spec = Pick<Figure, "data" | "layout" | "caption">;

/** plotly draws these in SVG alone. The rest need a canvas, WebGL, or maps from the network. */
export const TRACES = [
  "scatter", "bar", "histogram", "box", "violin", "contour", "histogram2dcontour", "pie", "waterfall", "funnel",
  "ohlc", "candlestick", "scatterpolar", "barpolar", "scatterternary", "funnelarea", "sunburst", "treemap", "icicle",
  "indicator", "carpet", "scattercarpet", "contourcarpet", "scattersmith",
];

const STAND_INS: Readonly<Record<string, string>> = {
  scattergl: "scatter", splom: "scatter", scatterpolargl: "scatterpolar", heatmap: "contour", surface: "contour",
  histogram2d: "histogram2dcontour",
};

/** JSON would write a typed array, a Set or a DataFrame's column as an object, which plotly takes for no data. */
function plain(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null || types.isDate(value)) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, plain);
  if ("$data" in value && "values" in value) return plain(value.values);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member)]));
}

function checkTrace(trace: unknown, index: number): void {
  const name = `data[${index}]`;
  if (typeof trace !== "object" || trace === null || Array.isArray(trace)) {
    throw new TypeError(`${name} = ${JSON.stringify(trace)?.slice(0, 40)}: it is not a trace. Give an object such as { x, y }.`);
  }
  const { type = "scatter", contours } = trace as { type?: string; contours?: { coloring?: string } };
  if (!TRACES.includes(type)) {
    const remedy = Object.hasOwn(STAND_INS, type) ? `"${STAND_INS[type]}"` : `one of ${TRACES.join(", ")}`;
    throw new RangeError(`${name}.type = ${JSON.stringify(type)}: it cannot be drawn without a browser. Use ${remedy}.`);
  }
  if (contours?.coloring === "heatmap") {
    throw new RangeError(`${name}.contours.coloring = "heatmap": it cannot be drawn without a browser. Use "fill".`);
  }
}

export function plainFigure({ data, layout, caption }: Spec): Spec {
  if (!Array.isArray(data)) throw new TypeError("A figure's data is not a list. Give { data: [trace, …], layout }.");
  if (caption !== undefined && typeof caption !== "string") {
    throw new TypeError(`caption = ${JSON.stringify(caption)}: a figure's caption is text. To print none, leave it out.`);
  }
  data.forEach(checkTrace);
  const outside = layout?.images?.findIndex(({ source }) => !source?.startsWith("data:")) ?? -1;
  if (outside >= 0) throw new RangeError(`layout.images[${outside}].source: it is not in the figure. Give a data: URL.`);
  return JSON.parse(JSON.stringify(plain({ data, layout: layout ?? {}, ...(caption && { caption }) }))) as Spec;
}
