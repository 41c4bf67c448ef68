/** Numbers and cases in words. */
import { appliesToRow, FIELDS } from "../../analysis/schema.js";
import { findContract } from "../../contracts/index.js";
import type { Field, FlatCase, NumberField } from "../../model/field.js";
import { fieldOf, isIdleJump } from "../move.js";
import type { Trace } from "../worker/messages.js";

const minus = (text: string) => text.replaceAll("-", "−");

/** A result to a number of significant digits, keeping trailing zeros so that it holds still during a drag. */
export function figures(value: number | null | undefined, digits = 6): string {
  if (value === undefined || value === null) return "–";
  if (value === 0) return "0";
  if (Math.abs(value) < 1e-3) return minus(value.toExponential(Math.min(digits, 4) - 1));
  const text = value.toPrecision(digits);
  return minus(text.includes("e") && Math.abs(value) < 1e6 ? String(Number(text)) : text);
}

export const signed = (value: number | undefined, digits: number) => (value && value > 0 ? "+" : "") + figures(value, digits);

/** An input or a tick, with no trailing zeros. */
export function brief(value: number, digits = 4): string {
  if (value === Infinity) return "∞";
  const rounded = Number(value.toPrecision(digits));
  return minus(rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded));
}

export const nameOf = ({ column }: Field): string => column.replaceAll("_", " ");

export function symbolOf({ column, symbol }: NumberField, flat: FlatCase): string {
  return findContract(flat.contract)?.controls.symbol?.(column, flat) ?? symbol;
}

export const stateSymbol = ({ cut, flat }: Trace) => (cut ? symbolOf(fieldOf(cut.state), flat) : "");

export function valueOf(field: Field, flat: FlatCase): string | number | undefined {
  if (!appliesToRow(field, flat)) return undefined;
  return flat[field.column] ?? (field.default === "spot" ? flat.spot : field.default);
}

const MOST_NAMED = 4;

/** Names each case by what sets it apart from the others. A case that nothing sets apart gets "". */
export function distinguish(cases: readonly FlatCase[]): string[] {
  const counts = (field: Field, flat: FlatCase) => appliesToRow(field, flat) && !isIdleJump(field, flat);
  const varying = FIELDS.filter((field) => (
    new Set(cases.filter((flat) => counts(field, flat)).map((flat) => flat[field.column] ?? field.default)).size > 1
  ));
  // Values that are close get the digits that part them.
  const digits = (field: Field) => [4, 6, 9].find((count) => {
    const values = [...new Set(cases.map((flat) => Number(valueOf(field, flat))))];
    return new Set(values.map((value) => brief(value, count))).size === values.length;
  }) ?? 15;
  return cases.map((flat) => {
    const parts = varying.filter((field) => counts(field, flat)).flatMap((field) => {
      const value = valueOf(field, flat);
      if (value === undefined) return field.column === "method" ? "default method" : [];
      if (field.kind === "list") return `${nameOf(field)} ${value}`;
      return field.kind === "number" ? `${symbolOf(field, flat)} = ${brief(Number(value), digits(field))}` : String(value);
    });
    if (parts.length === 0 && varying.length > 0) return `no ${nameOf(varying[0])}`;
    return parts.length > MOST_NAMED ? `${parts.slice(0, MOST_NAMED).join(", ")}, …` : parts.join(", ");
  });
}
