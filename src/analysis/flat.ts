/** Converts between a case with its options and a flat record keyed by case-file column. */
import type { Case } from "../contracts/cases.js";
import { LAWS } from "../laws/index.js";
import type { Field, FlatCase } from "../model/field.js";
import { readList, writeList } from "../model/list.js";
import type { SolveOptions } from "../model/solution.js";
import { CASE_FIELDS, fieldsOfLaw, LAW_NAME, lawOfRow, OPTION_FIELDS } from "./schema.js";

type Bag = Record<string, unknown>;

/** The value of a field in a case or its options, by the library's name for it. */
export function readField(source: object, key: string): unknown {
  const [outer, inner] = key.split(".");
  const value = (source as Bag)[outer];
  return inner === undefined ? value : (value as Bag | undefined)?.[inner];
}

function writeField(target: Bag, key: string, value: unknown): void {
  const dot = key.indexOf(".");
  if (dot < 0) target[key] = value;
  else ((target[key.slice(0, dot)] ??= {}) as Bag)[key.slice(dot + 1)] = value;
}

/** For each law, the case's fields with the keys that they have under it. */
const UNDER_LAW = new Map(LAWS.map((law) => {
  const own = fieldsOfLaw(law);
  // A law that has a field of the case to itself needs no name there.
  const fields = CASE_FIELDS.filter((field) => field !== LAW_NAME || law.home === "jumpLaw");
  return [law, fields.map((field) => own.find(({ column }) => column === field.column) ?? field)];
}));

const fieldsFor = (flat: FlatCase) => UNDER_LAW.get(lawOfRow(flat)) ?? CASE_FIELDS;

export function flatten(option: Case, options: SolveOptions = {}): FlatCase {
  const entries = (source: object, fields: readonly Field[]) => fields.flatMap((field) => {
    const value = readField(source, field.key);
    return value === undefined ? [] : [[field.column, field.kind === "list" ? writeList(field, value) : value]];
  });
  const fields = fieldsFor({ [LAW_NAME.column]: option.jumpLaw?.name });
  return Object.fromEntries([...entries(option, fields), ...entries(options, OPTION_FIELDS)]) as FlatCase;
}

/** The inverse of `flatten`. It checks nothing: `solve` does. */
export function unflatten(flat: FlatCase): { option: Case; options: SolveOptions } {
  const gather = (fields: readonly Field[]) => {
    const target = {};
    for (const field of fields) {
      const value = flat[field.column];
      if (value !== undefined) writeField(target, field.key, field.kind === "list" ? readList(field, value) : value);
    }
    return target;
  };
  const named = flat[LAW_NAME.column];
  const unknownLaw = named !== undefined && named !== lawOfRow(flat).name;
  return { option: gather(unknownLaw ? CASE_FIELDS : fieldsFor(flat)) as Case, options: gather(OPTION_FIELDS) };
}
