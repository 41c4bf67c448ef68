import { extname } from "node:path";
import type { Figure } from "../figures/figure.js";
import { writeAtomic } from "../tables/files.js";
import { render, type Format } from "./render/render.js";
import { isFigure } from "./present.js";

export interface SaveOptions {
  /** One column (85 mm, the default), two columns (175 mm), or millimetres. */
  readonly width?: "single" | "double" | number;
  /** Millimetres. Default: 0.8 of one column, falling to 0.6 of two, and more for the caption and a long legend. */
  readonly height?: number;
  /** The printed size of tick labels, in points. Default 8. */
  readonly fontSize?: number;
  /** For PNG. Default 600. */
  readonly dpi?: number;
  /** `false` leaves the caption off, for a journal that sets its own. */
  readonly caption?: boolean;
}

const COLUMN_MM: Readonly<Record<string, number>> = { single: 85, double: 175 };
const FORMATS: readonly string[] = ["svg", "png", "pdf"];
const POINTS_PER_MM = 72 / 25.4;
const PLOTLY_FONT_PIXELS = 12;
const MOST_PIXELS = 200e6;

function inRange(name: string, value: unknown, low: number, high: number, remedy: string): number {
  if (typeof value === "number" && value >= low && value <= high) return value;
  const shown = typeof value === "string" ? `"${value}"` : String(value);
  throw new RangeError(`${name} = ${shown}: it is out of range. Give ${remedy} from ${low} to ${high}.`);
}

/** Saves a figure atomically, at its printed size, as the SVG, PNG or PDF that the path's extension names. */
export function saveFigure(figure: Figure, path: string, options: SaveOptions = {}): void {
  if (!isFigure(figure)) throw new TypeError("This is not a figure. Give one from stopline/figures, then the path.");
  const format = extname(path).slice(1).toLowerCase() as Format;
  if (!FORMATS.includes(format)) {
    throw new RangeError(`path = ${JSON.stringify(path)}: its extension chooses the format. End it in .svg, .png or .pdf.`);
  }
  const { width: column = "single", caption = true } = options;
  if (typeof caption !== "boolean") {
    throw new TypeError(`caption = ${JSON.stringify(caption)}: give true or false. For other words, save { ...figure, caption }.`);
  }
  const width = inRange("width", COLUMN_MM[column] ?? column, 30, 1200, '"single", "double", or millimetres');
  const aspect = Math.min(Math.max(0.8 - (0.2 * (width - 85)) / 90, 0.6), 0.8);
  const height = inRange("height", options.height ?? aspect * width, 20, 1200, "millimetres");
  const fontSize = inRange("fontSize", options.fontSize ?? 8, 4, 72, "points");
  const finest = format === "png" ? Math.floor(25.4 * Math.sqrt(MOST_PIXELS / (width * height))) : Infinity;
  const dpi = inRange("dpi", options.dpi ?? Math.min(600, finest), 30, finest, "dots per inch");
  const pixelsPerMm = (POINTS_PER_MM * (figure.layout?.font?.size ?? PLOTLY_FONT_PIXELS)) / fontSize;
  const drawn = caption ? figure : { ...figure, caption: undefined }, fixed = options.height !== undefined;
  writeAtomic(path, render({ figure: drawn, format, width, height, fixed, pixelsPerMm, dpi }).bytes);
}
