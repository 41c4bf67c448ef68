/** Turns a row's values into a case, and words its faults by column. */
import { checkCase, checkOptions } from "../analysis/check.js";
import { unflatten } from "../analysis/flat.js";
import { appliesTo, appliesToRow, CASE_FIELDS, columnOf, CONTRACTS, LAW_NAME, lawOfRow } from "../analysis/schema.js";
import { CaseError, describeFault } from "../model/errors.js";
import type { Field, FlatCase } from "../model/field.js";
import { JUMP_RATE } from "../model/law.js";

/** Words a fault in a field, given the library's name for it. */
export type Describe = (key: string, value: unknown, detail: string) => string;

/** A case in a table, and how to word its faults. */
export interface FlatRow {
  readonly flat: FlatCase;
  readonly describe: Describe;
}

export const describeByColumn: Describe = (key, value, detail) => describeFault(columnOf(key) ?? key, value, detail);

export function explain(error: unknown, describe: Describe): string {
  if (error instanceof CaseError) return describe(error.field, error.value, error.detail);
  return error instanceof Error ? error.message : String(error);
}

/** Spreadsheets are often filled down with a default or a zero. */
export function isHarmless(field: Field, flat: FlatCase): boolean {
  const value = flat[field.column];
  return value === 0 || value === (field.default === "spot" ? flat.spot : field.default);
}

/** Why the row's contract or law has no use for a field, if it has none. */
export function whyIgnored(field: Field, flat: FlatCase): string | undefined {
  if (appliesToRow(field, flat) || !CONTRACTS.includes(flat.contract as string)) return undefined;
  const owner = appliesTo(field, flat.contract) ? `${lawOfRow(flat).name} ${LAW_NAME.column}` : `${flat.contract} contract`;
  return `it was ignored, since the ${owner} has no such field.`;
}

/** Whether the row's law counts its jumps, and the row gives no count. */
function lacksJumpRate(flat: FlatCase): boolean {
  const { name, fields } = lawOfRow(flat);
  return flat[JUMP_RATE.column] === undefined && fields.includes(JUMP_RATE) && (flat[LAW_NAME.column] ?? name) === name;
}

const DEFAULTED = CASE_FIELDS.filter((field) => field.default !== undefined);

/** The law is of no account where there are no jumps. */
export const defaultsTaken = (flat: FlatCase) => DEFAULTED.filter((field) =>
  flat[field.column] === undefined && appliesToRow(field, flat) && (field !== LAW_NAME || flat[JUMP_RATE.column]));

/** The fields that only some contracts or laws have. */
const OWNED = CASE_FIELDS.filter(({ contracts, laws }) => contracts ?? laws);

/** The row as a case and its options, without the cells that its contract and its law have no use for. */
export function caseOf(row: FlatCase, describe: Describe): ReturnType<typeof unflatten> & { warnings: string[] } {
  let flat = row;
  const warnings: string[] = [];
  for (const field of OWNED) {
    const value = flat[field.column];
    const reason = value === undefined ? undefined : whyIgnored(field, row);
    if (!reason) continue;
    if (!isHarmless(field, flat)) {
      if (field.key.startsWith("barrier")) {
        throw new CaseError(field.key, value, `the ${flat.contract} contract cannot have a barrier. Empty the cell, or use one that can: ${field.contracts?.join(", ")}.`);
      }
      warnings.push(describe(field.key, value, reason));
    }
    flat = { ...flat, [field.column]: undefined };
  }
  if (lacksJumpRate(flat)) {
    const { home, fields } = lawOfRow(flat);
    const given = fields.find(({ column }) => flat[column]);
    if (given) warnings.push(describe(`${home}.${given.key}`, flat[given.column], "it was ignored, since there is no jump_rate."));
    for (const { column } of [LAW_NAME, ...fields]) if (column in flat) flat = { ...flat, [column]: undefined };
  }
  const { option, options } = unflatten(flat);
  return { option, options, warnings };
}

/** Why the row is impossible, if it is. */
export function faultIn(flat: FlatCase): CaseError | undefined {
  try {
    const { option, options } = caseOf(flat, describeByColumn);
    checkCase(option);
    checkOptions(options);
    return undefined;
  } catch (error) {
    if (error instanceof CaseError) return error;
    throw error;
  }
}
