/** Turns a zoom or a pan into the limits of a view. */
import type { Limits } from "../../model/view.js";
import { NARROWEST, type Range } from "../view.js";
import type { Framed } from "./charts/index.js";

/** Ranges for the x axis and the first pane's y axis. One that is absent is left as it is. */
export interface Ranges {
  readonly x?: Range;
  readonly y?: Range;
}

/** A range made `factor` times as wide, about a value that stays put. */
export function scaled([from, to]: Range, factor: number, about = (from + to) / 2): Range {
  return [about + (from - about) * factor, about + (to - about) * factor];
}

export const shifted = ([from, to]: Range, by: number): Range => [from + by, to + by];

/** A link need not hold more digits than a pixel does. */
function rounded([from, to]: Range): Range {
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(to - from)), 0), 100);
  return [Number(from.toFixed(decimals)) + 0, Number(to.toFixed(decimals)) + 0];
}

function inside([from, to]: Range, [least, most]: Range): Range {
  const span = Math.min(to - from, most - least);
  const start = Math.min(Math.max(from, least), most - span);
  return [start, start + span];
}

const isUsable = ([from, to]: Range) => {
  const size = Math.max(Math.abs(from), Math.abs(to), 1e-6);
  return to - from > 10 * NARROWEST * size && size < 1e15;
};

/** An x axis that is back at its whole range has no limits, so that it follows the case again. */
export function limitsFor({ x, y }: Ranges, { xDomain, xRange }: Framed, before: Limits = {}): Limits {
  const across = x && isUsable(x) ? inside(x, xDomain) : undefined;
  const isWhole = across?.every((end, k) => Math.abs(end - xRange[k]) <= 1e-3 * (xRange[1] - xRange[0]));
  const [xmin, xmax] = !across ? [before.xmin, before.xmax] : isWhole ? [] : rounded(across);
  const [ymin, ymax] = y && isUsable(y) ? rounded(y) : [before.ymin, before.ymax];
  return { xmin, xmax, ymin, ymax };
}
