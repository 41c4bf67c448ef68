/** Numbers and cases in words. */
import type { FlatCase } from "../../model/flat.js";
import { appliesTo, FIELDS, type Field, type NumberField } from "../../model/schema.js";
import type { Contract } from "../../model/case.js";

const minus = (text: string) => text.replaceAll("-", "−");

/** A result to a number of significant digits, keeping trailing zeros so that it holds still during a drag. */
export function figures(value: number | null | undefined, digits = 6): string {
  if (value === undefined || value === null) return "–";
  if (value === 0) return "0";
  return minus(Math.abs(value) < 1e-3 ? value.toExponential(Math.min(digits, 4) - 1) : value.toPrecision(digits));
}

/** An input or a tick, with no trailing zeros. */
export function brief(value: number, digits = 4): string {
  if (value === Infinity) return "∞";
  const rounded = Number(value.toPrecision(digits));
  return minus(rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded));
}

export const nameOf = ({ column }: Field): string => column.replace("_", " ");

/** A lookback put has its own letters. */
export function symbolOf({ column, symbol }: NumberField, flat: FlatCase): string {
  return (flat.side === "put" && { extremum: "M", fraction: "β" }[column]) || symbol;
}

export function valueOf(field: Field, flat: FlatCase): string | number | undefined {
  if (!appliesTo(field, flat.contract as Contract)) return undefined;
  return flat[field.column] ?? (field.default === "spot" ? flat.spot : field.default);
}

const MOST_NAMED = 4;

/** Names each case by what sets it apart from the others. A case that nothing sets apart gets "". */
export function distinguish(cases: readonly FlatCase[]): string[] {
  const counts = (field: Field, flat: FlatCase) => appliesTo(field, flat.contract as Contract)
    && (!["jump_mean", "jump_sd"].includes(field.column) || Boolean(flat.jump_rate));
  const varying = FIELDS.filter((field) => (
    new Set(cases.filter((flat) => counts(field, flat)).map((flat) => flat[field.column] ?? field.default)).size > 1
  ));
  return cases.map((flat) => {
    const parts = varying.filter((field) => counts(field, flat)).flatMap((field) => {
      const value = valueOf(field, flat);
      if (value === undefined) return field.column === "method" ? "default method" : [];
      return field.kind === "number" ? `${symbolOf(field, flat)} = ${brief(Number(value))}` : String(value);
    });
    return parts.length > MOST_NAMED ? `${parts.slice(0, MOST_NAMED).join(", ")}, …` : parts.join(", ");
  });
}
