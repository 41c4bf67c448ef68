/** Figures, tables and solutions in the forms that a cell displays. */
import { inspect } from "node:util";
import type { Figure } from "../figures/figure.js";
import type { Solution, Solved } from "../model/solution.js";
import { toGrid, type Table } from "../tables/table.js";
import { PLOTLY_MIME, type DisplayMessage } from "./display.js";
import { formatTable, type Rounding } from "./format-table.js";
import { render } from "./render/render.js";
import { plainFigure } from "./render/spec.js";

/** A figure's size in a cell, in CSS pixels. A caption or a long legend makes it taller. */
const WIDTH = 660, HEIGHT = 400;
const PIXELS_PER_MM = 96 / 25.4;

const has = (thing: unknown, ...keys: string[]): thing is Record<string, unknown> =>
  typeof thing === "object" && thing !== null && keys.every((key) => key in thing);

export const isFigure = (thing: unknown): thing is Figure => has(thing, "layout", "data");

const isSolution = (thing: unknown): thing is Solution =>
  has(thing, "price", "premium", "boundary", "method", "resolution") && Array.isArray(thing.warnings);

const isFrame = (thing: unknown): thing is Table =>
  has(thing, "columns", "values") && Array.isArray(thing.columns) && Array.isArray(thing.values);

/** A solution's numbers, under the names by which a cell reads them. Those that it lacks are left out. */
function rowOf(solution: Solution): object {
  const { price, error, european, premium, bounds, criticalSpot, method, exact, status } = solution;
  const { criticalSpotError } = solution as Partial<Solved>;
  return Object.fromEntries(Object.entries({
    price, error, european, premium, "bounds.lower": bounds?.lower.value, "bounds.upper": bounds?.upper.value,
    criticalSpot, criticalSpotError, method, exact, status, warnings: solution.warnings.join(" ") || undefined,
  }).filter(([, value]) => value !== undefined));
}

function presentFigure(figure: Figure, name?: string): DisplayMessage {
  const size = { width: WIDTH / PIXELS_PER_MM, height: HEIGHT / PIXELS_PER_MM, pixelsPerMm: PIXELS_PER_MM };
  const spec = plainFigure(figure);
  const { svg, bytes, height } = render({ figure: spec, format: "preview", dpi: 96, ...size });
  return {
    data: {
      [PLOTLY_MIME]: spec,
      "image/svg+xml": svg,
      "image/png": Buffer.from(bytes).toString("base64"),
      "text/plain": `Figure${name ? `: ${name}` : ""}`,
    },
    metadata: { "image/png": { width: WIDTH, height: Math.round(height * PIXELS_PER_MM) } },
    transient: { stopline: { name, table: toGrid(figure.table ?? []) } },
  };
}

export function present(thing: Figure | Table | Solution, rounding: Rounding = {}, name?: string): DisplayMessage {
  if (isFigure(thing)) return presentFigure(thing, name);
  const table = toGrid(isSolution(thing) ? [rowOf(thing)] : thing);
  const { html, text } = formatTable(table, rounding);
  return { data: { "text/html": html, "text/plain": text }, metadata: {}, transient: { stopline: { name, table } } };
}

/** How the value that ends a cell is shown. It has no files. */
export function resultOf(value: unknown): DisplayMessage {
  if ((isFigure(value) && Array.isArray(value.data)) || isSolution(value) || isFrame(value)) {
    return { ...present(value), transient: undefined };
  }
  return { data: { "text/plain": typeof value === "string" ? value : inspect(value) }, metadata: {} };
}
