import type { Figure } from "../figures/figure.js";
import { toGrid, type Table } from "../tables/table.js";
import { findDisplay, PLOTLY_MIME } from "./display.js";
import { formatTable, type Rounding } from "./format-table.js";
import { render } from "./render/render.js";

export interface ShowOptions extends Rounding {
  /** Names the files that `stopline run` writes: data/NOTEBOOK-NAME.csv, and .svg. Default: figure-1, table-1, …. */
  readonly name?: string;
}

/** A figure's size in a cell, in CSS pixels. */
const WIDTH = 660, HEIGHT = 400;
const PIXELS_PER_MM = 96 / 25.4;

export const isFigure = (thing: unknown): thing is Figure =>
  typeof thing === "object" && thing !== null && "layout" in thing && "data" in thing;

/** Shows a figure or a table under a tslab cell. Elsewhere, it prints a table and refuses a figure. */
export function show(thing: Figure | Table, options: ShowOptions = {}): void {
  const { name } = options;
  if (typeof options !== "object" || (name !== undefined && !/^[\p{L}\p{N}_-][\p{L}\p{N}_.-]{0,99}$/u.test(name))) {
    throw new RangeError(`name = ${JSON.stringify(name ?? options)}: it names a file. Give { name } in letters, digits and hyphens.`);
  }
  const display = findDisplay();
  if (!isFigure(thing)) {
    const table = toGrid(thing);
    const { html, text } = formatTable(table, options);
    const data = { "text/html": html, "text/plain": text };
    return display ? display({ data, metadata: {}, transient: { stopline: { name, table } } }) : console.log(text);
  }
  if (!display) throw new Error("show() draws a figure only in a tslab cell. Elsewhere, use saveFigure().");
  const size = { width: WIDTH / PIXELS_PER_MM, height: HEIGHT / PIXELS_PER_MM, pixelsPerMm: PIXELS_PER_MM };
  const { svg, bytes } = render({ figure: thing, format: "preview", dpi: 120, ...size });
  display({
    data: {
      [PLOTLY_MIME]: { data: thing.data, layout: thing.layout },
      "image/svg+xml": svg,
      "image/png": Buffer.from(bytes).toString("base64"),
      "text/plain": `Figure${name ? `: ${name}` : ""}`,
    },
    metadata: { "image/png": { width: WIDTH, height: HEIGHT } },
    transient: { stopline: { name, table: toGrid(thing.table ?? []) } },
  });
}
