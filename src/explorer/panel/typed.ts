/** Numbers as people type them. A field takes what a case file's cell takes: `0.05`, `5%`, `7/12`, `1e-6`, `inf`. */
import { CaseError } from "../../model/errors.js";
import type { NumberField } from "../../model/field.js";
import { makeAxis, readRange } from "../../tables/axes.js";
import { readCell } from "../../tables/read/cells.js";
import { LIMITS } from "../view.js";

/** What was typed, or why it cannot be read. An empty field has neither. */
export interface Typed {
  readonly value?: number;
  readonly complaint?: string;
}

const ANY_NUMBER: NumberField = {
  kind: "number", key: "number", column: "number", meaning: "", symbol: "", unit: "plain", min: 0, max: 1e15, usual: [0, 1],
};

export function readTyped(text: string, field = ANY_NUMBER): Typed {
  try {
    const { value } = readCell(field, text, { decimal: "." });
    if (value === Infinity && field.key !== "maturity") return { complaint: "Give a finite number." };
    if (typeof value !== "string") return { value };
    return { complaint: `“${text}” is not a number. Write it as 0.05, ${field.unit === "rate" ? "5%" : "5e-2"} or 1/20.` };
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return { complaint: `“${text}”: ${error.detail}` };
  }
}

export interface TypedList {
  readonly values?: readonly number[];
  readonly complaint?: string;
}

function readTypedRange(text: string, field: NumberField): TypedList {
  try {
    const axis = makeAxis(field, readRange(field, text.trim(), (item) => readTyped(item, field).value));
    if (axis.length > LIMITS.family) return { complaint: `That makes ${axis.length} values. Give at most ${LIMITS.family}.` };
    return { values: [...new Set(Array.from({ length: axis.length }, (_, k) => Number(axis.at(k))))] };
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return { complaint: `“${text}”: ${error.detail.replace(/^it is neither.*/, "it is not a range. Give FROM:TO:STEP.")}` };
  }
}

/** No number, one, a list such as `0.1 0.2 0.3`, or a range as `stopline sweep` takes it: `0.1:0.3:0.05`. */
export function readTypedList(text: string, field = ANY_NUMBER): TypedList {
  if (text.includes(":")) return readTypedRange(text, field);
  const listed = (gap: RegExp) => {
    const items = text.trim().split(gap).filter(Boolean);
    const values = items.flatMap((item) => readTyped(item, field).value ?? []);
    // A group such as 000 belongs to the number before it.
    const isList = items.length > 1 && values.length === items.length && !items.some((item) => /^0\d\d$/.test(item));
    return isList ? { values } : undefined;
  };
  const { value, complaint } = readTyped(text, field);
  // One comma with no space beside it is a decimal mark.
  const list = listed(/[\s;]+/) ?? (complaint || /,.*,/.test(text) ? listed(/[\s,;]+/) : undefined);
  return list ?? (complaint ? { complaint } : { values: value === undefined ? [] : [value] });
}

const YEAR_PARTS = [3, 6, 12, 52, 252, 360, 365];

/** A value as it would be typed, so that 7/12 stays 7/12. */
export function typedForm(value: number | undefined): string {
  if (value === undefined || value === Infinity) return value ? "inf" : "";
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential();
  const bottom = String(value).length > 16 && YEAR_PARTS.find((each) => Math.round(value * each) / each === value);
  return bottom ? `${Math.round(value * bottom)}/${bottom}` : String(value);
}
