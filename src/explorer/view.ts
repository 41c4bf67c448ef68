/** The limits of a view, and what its cases differ in. */
import type { FlatCase } from "../model/field.js";
import { QUANTITIES, type Limits, type Quantity, type View } from "../model/view.js";

export const LIMITS = { pins: 12, paths: 50, seed: 2 ** 31 - 1, slices: 12, family: 12, knots: 24 } as const;

/** The columns in which two cases differ. */
export function differences(a: FlatCase, b: FlatCase): string[] {
  return Object.keys({ ...a, ...b }).filter((column) => a[column] !== b[column]);
}

export type Range = readonly [number, number];

export const ENDS = ["xmin", "xmax", "ymin", "ymax"] as const;

export const quantityOf = ({ show }: View): Quantity | undefined => QUANTITIES.find((each) => each === show);

export const againstOf = ({ against }: View): string => against ?? "spot";

/** An axis spans at least this share of its ends, or its ticks would be rounding errors. */
export const NARROWEST = 1e-8;

const isWide = (low: number, high: number) => high - low > NARROWEST * Math.max(Math.abs(low), Math.abs(high), 1e-6);

export function limitsFault({ xmin, xmax, ymin, ymax }: Limits): string | undefined {
  if ([xmin, xmax, ymin, ymax].some((end = 0) => Math.abs(end) > 1e15)) return "Give limits between −1e15 and 1e15.";
  const crossed = [[xmin, xmax], [ymin, ymax]].some(([low, high]) => (
    low !== undefined && high !== undefined && !isWide(low, high)
  ));
  return crossed ? "Give a lower limit that is below the upper." : undefined;
}

/** A range with the ends that were given. It is never empty: an end that passes the other pushes it along. */
export function limited([from, to]: Range, low?: number, high?: number): Range {
  const [start, end] = [low ?? from, high ?? to];
  if (isWide(start, end)) return [start, end];
  const span = Math.max(to - from, 1e-3 * Math.abs(low ?? end)) || 1;
  return low === undefined ? [end - span, end] : [start, start + span];
}

export function listsFault(lists: NonNullable<View["lists"]>): string | undefined {
  const all = Object.values(lists);
  if (all.some((values) => values.length < 2 || new Set(values).size < values.length)) {
    return "Give a list of at least two values, each once.";
  }
  const size = all.reduce((product, values) => product * values.length, 1);
  return size > LIMITS.family ? `That makes ${size} curves. Give lists that make at most ${LIMITS.family}.` : undefined;
}
