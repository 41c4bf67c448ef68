/** The values that a sweep runs through. */
import { CaseError } from "../model/errors.js";
import { columnOf, FIELDS } from "../analysis/schema.js";
import type { Field } from "../model/field.js";
import { lookUp, misspelt } from "./names.js";

/** From `from` to `to`, both included: by `step`, or in `count` values spaced evenly, or in equal ratios with `log`. */
export type Range =
  | { readonly from: number; readonly to: number; readonly step: number }
  | { readonly from: number; readonly to: number; readonly count: number; readonly log?: boolean };

type LooseRange = Partial<Record<"from" | "to" | "step" | "count", number>> & { log?: boolean };

export type Value = string | number;

/** A range is never written out, so its size can be refused before it costs any memory. */
export interface Axis {
  readonly field: Field;
  readonly length: number;
  at(index: number): Value | undefined;
}

export function sweptField(name: string, values: unknown): Field {
  const known = lookUp(columnOf(name) ?? name);
  if (known && !known.synonym?.meaning && !known.synonym?.timeUnit) return known.field;
  const guess = (known ?? misspelt(name))?.field;
  const remedy = guess ? `Did you mean ${guess.column}?` : `Use ${FIELDS.map(({ column }) => column).join(", ")}.`;
  throw new CaseError(name, values, `it is not a parameter. ${remedy}`);
}

function rangeAxis(field: Field, range: Range): Axis {
  const fault = (detail: string) => new CaseError(field.column, range, detail);
  if (field.kind === "choice") throw fault(`it takes a list, from ${field.choices.join(", ")}.`);
  const { from, to, step, count, log, ...rest } = range as LooseRange;
  const shaped = Object.keys(rest).length === 0 && (step === undefined) !== (count === undefined) && !(log && !count);
  if (!shaped || from === undefined || to === undefined || ![from, to, step ?? count].every(Number.isFinite)) {
    throw fault("it is neither a list nor a range. Give [a, b, c], { from, to, step } or { from, to, count }.");
  }
  if (step !== undefined && !((to - from) / step >= 0 && step !== 0)) {
    throw fault(`the step never reaches ${to}. Give a ${to < from ? "negative" : "positive"} step.`);
  }
  if (count !== undefined && !(Number.isInteger(count) && count >= (from === to ? 1 : 2))) {
    throw fault("a range includes both its ends. Give a whole count of at least 2.");
  }
  if (log && !(from / to > 0 && to !== 0)) throw fault("equal ratios cannot touch zero. Give two ends of one sign.");

  const length = count ?? Math.floor((to - from) / (step as number) + 1e-9) + 1;
  const stride = step ?? (to - from) / Math.max(length - 1, 1);
  // Rounding at the scale of the ends makes 0.1 + 2 × 0.1 the 0.3 that was meant, and a crossing of zero exact.
  const decimals = Math.min(Math.max(14 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to)))), 0), 100);
  const at = (index: number) => {
    if (index === 0) return from;
    if (index === length - 1 && count !== undefined) return to;
    const value = log ? (from * (to / from) ** (index / (length - 1))).toPrecision(14)
      : (from + index * stride).toFixed(decimals);
    return field.kind === "number" && field.unit === "count" ? Math.round(Number(value)) : Number(value) + 0;
  };
  return { field, length, at };
}

type ReadItem = (item: string) => Value | undefined;

/** A range as it is typed. */
export function readRange(field: Field, text: string, readEnd: ReadItem, readStep = readEnd): Range {
  const [, start, end, kind, last] = /^([^:,]+):([^:,]+):\s*(?:(count|log)=)?([^:,]+)$/.exec(text) ?? [];
  const [from, to] = [start, end].map((item) => item && readEnd(item));
  const spacing = kind ? Number(last) : last && readStep(last);
  if (typeof from !== "number" || typeof to !== "number" || typeof spacing !== "number" || Number.isNaN(spacing)) {
    throw new CaseError(field.column, text, "it is not a range of numbers. Give FROM:TO:STEP, FROM:TO:count=N or FROM:TO:log=N.");
  }
  return kind ? { from, to, count: spacing, log: kind === "log" } : { from, to, step: spacing };
}

export function makeAxis(field: Field, values: ArrayLike<Value | undefined> | Range): Axis {
  if (typeof values !== "object" || values === null) {
    throw new CaseError(field.column, values, "it is neither a list nor a range. Put it in square brackets.");
  }
  if (!("length" in values)) return rangeAxis(field, values);
  if (values.length === 0) throw new CaseError(field.column, values, "the list is empty. Give at least one value.");
  return { field, length: values.length, at: (index) => values[index] };
}

/** The number of combinations. It refuses a field that is swept twice, and more than `limit` combinations. */
export function sweepSize(axes: readonly Axis[], limit: number, remedy: string): number {
  const twice = axes.find((axis, index) => axes.findIndex(({ field }) => field === axis.field) < index);
  if (twice) throw new CaseError(twice.field.column, twice.at(0), "it is given twice. Join its values in one list.");
  const size = axes.reduce((product, { length }) => product * length, 1);
  if (size <= limit) return size;
  const shape = axes.filter(({ length }) => length > 1).map(({ field, length }) => `${length} ${field.column}`);
  throw new CaseError("sweep size", size, `${shape.join(" × ")} passes the limit of ${limit} cases. ${remedy}`);
}

/** The values of combination number `index`. The last axis changes fastest. */
export function combination(axes: readonly Axis[], index: number): (Value | undefined)[] {
  const values = new Array<Value | undefined>(axes.length);
  for (let axis = axes.length - 1, rest = index; axis >= 0; rest = Math.floor(rest / axes[axis--].length)) {
    values[axis] = axes[axis].at(rest % axes[axis].length);
  }
  return values;
}
