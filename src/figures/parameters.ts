/** The parameters behind a figure, as columns of its table and in words. */
import { appliesToRow, CASE_FIELDS, LAW_NAME, lawOfRow } from "../analysis/schema.js";
import { findContract } from "../contracts/index.js";
import type { Field, FlatCase } from "../model/field.js";
import { JUMP_RATE } from "../model/law.js";
import type { Origin } from "./convention.js";
import type { Row } from "./figure.js";

/** Every field that a case's contract and law have, with the defaults filled in. */
export function parametersOf(flat: FlatCase): FlatCase {
  return Object.fromEntries(CASE_FIELDS.flatMap((field) => {
    const value = flat[field.column] ?? (field.default === "spot" ? flat.spot : field.default);
    return value !== undefined && appliesToRow(field, flat) ? [[field.column, value]] : [];
  }));
}

/** The columns that say what was solved, and how. */
export function sourceColumns(flat: FlatCase, { method, exact, resolution }: Origin = {}): Row {
  const how = Object.entries({ method, exact, ...resolution }).filter(([, value]) => value !== undefined);
  return { ...parametersOf(flat), ...Object.fromEntries(how) };
}

/** Puts each row's source after the table's own columns. Where a name is taken, the case's begins with `case_`. */
export function withSources(rows: readonly Row[], sourceOf: (row: Row, index: number) => Row): Row[] {
  const blank = Object.fromEntries(rows.flatMap((row) => Object.keys(row).map((column) => [column, null])));
  return rows.map((row, index) => {
    const source = Object.entries(sourceOf(row, index)).map(([key, value]) => [key in blank ? `case_${key}` : key, value]);
    return { ...blank, ...row, ...Object.fromEntries(source) };
  });
}

const hasNoJumps = (flat: FlatCase) => flat[JUMP_RATE.column] === 0;

/** With no jumps, the law and its other fields say nothing. */
function isIdle(field: Field, flat: FlatCase): boolean {
  return hasNoJumps(flat) && (field === LAW_NAME || (field.laws !== undefined && field.column !== JUMP_RATE.column));
}

/** The parameters on which all the cases agree. */
export function sharedParameters(cases: readonly FlatCase[]): FlatCase {
  return Object.fromEntries(CASE_FIELDS.flatMap((field) => {
    const values = new Set(cases.filter((flat) => !isIdle(field, flat)).map((flat) => flat[field.column]));
    const [value] = values;
    return values.size === 1 && value !== undefined ? [[field.column, value]] : [];
  }));
}

/** To six digits, or in twelfths where those are exact and the digits are not. */
export function numberText(value: number): string {
  if (value === Infinity) return "∞";
  const rounded = Number(value.toPrecision(6));
  const divides = (n: number) => Math.abs(n * value - Math.round(n * value)) < 1e-12;
  const parts = Math.abs(rounded - value) > 1e-12 && [3, 6, 12].find(divides);
  return (parts ? `${Math.round(parts * value)}/${parts}` : String(rounded)).replaceAll("-", "−");
}

const MOST_LISTED = 6;
const OPTION_NAME = ["exercise", "barrier_type", "contract", "side"];

function optionName(some: FlatCase): string {
  const { exercise } = some;
  const words: FlatCase = {
    ...some, exercise: exercise && String(exercise).replace(/^./, (initial) => initial.toUpperCase()),
    contract: findContract(some.contract)?.title,
  };
  return OPTION_NAME.flatMap((column) => words[column] ?? []).join(" ");
}

function fieldWords(field: Field, value: string | number, whole: FlatCase): string {
  const name = field.column.replaceAll("_", " ");
  if (field === LAW_NAME) return `${lawOfRow(whole).title ?? value} jumps`;
  if (field.kind === "choice") return `${value} ${name}`;
  if (field.kind === "list") {
    const items = String(value).split(" ");
    return items.length > MOST_LISTED ? `${items.length} ${name} from ${items[0]} to ${items.at(-1)}` : `${name} ${value}`;
  }
  if (field.unit === "count") return `${value} ${name}`;
  if (field.column === JUMP_RATE.column && value === 0) return "no jumps";
  const symbol = findContract(whole.contract)?.controls.symbol?.(field.column, whole) ?? field.symbol;
  return `${symbol} = ${numberText(Number(value))}`;
}

/** The option first, then its terms and market, then its jumps. */
const ORDER = [
  ...CASE_FIELDS.filter((field) => field.kind === "choice" && field !== LAW_NAME && !OPTION_NAME.includes(field.column)),
  ...CASE_FIELDS.filter((field) => field.kind !== "choice" && !field.laws),
  LAW_NAME, ...CASE_FIELDS.filter((field) => field.laws),
];

/**
 * Some of a case's parameters, a phrase for each.
 * @param whole The rest of the case, which may change a symbol.
 */
export function parameterWords(some: FlatCase, whole: FlatCase): string[] {
  const phrases = ORDER.filter(({ column }) => some[column] !== undefined)
    .map((field) => fieldWords(field, some[field.column] as string | number, whole));
  return [optionName(some), ...phrases].filter(Boolean);
}

/** Leaves out a contract's own terms that are at their default of 0, such as a rebate. */
export function withoutUnused(some: FlatCase): FlatCase {
  const unused = CASE_FIELDS.filter((field) => field.contracts && field.default === 0 && some[field.column] === 0);
  return { ...some, ...Object.fromEntries(unused.map(({ column }) => [column, undefined])) };
}

/** For each group of cases, the parameters that it has throughout, but does not share with all the others. */
export function ownParameters(groups: readonly (readonly FlatCase[])[]): FlatCase[] {
  const shared = sharedParameters(groups.flat());
  return groups.map(sharedParameters)
    .map((own) => Object.fromEntries(Object.entries(own).filter(([column]) => !(column in shared))));
}
