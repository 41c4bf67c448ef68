/** A case and its options as one flat record, keyed by case-file column: a CSV row, a URL's query, a set of sliders. */
import type { Case } from "./case.js";
import { CASE_FIELDS, OPTION_FIELDS, type Field } from "./schema.js";
import type { SolveOptions } from "./solution.js";

export type FlatCase = Record<string, string | number | undefined>;

type Bag = Record<string, unknown>;

const JUMPS = "jumps.";

/** The value of a field in a case or its options, by the library's name for it. */
export function readField(source: object, key: string): unknown {
  const bag = source as Bag;
  return key.startsWith(JUMPS) ? (bag.jumps as Bag | undefined)?.[key.slice(JUMPS.length)] : bag[key];
}

function writeField(target: object, key: string, value: unknown): void {
  const bag = target as Bag;
  if (key.startsWith(JUMPS)) bag.jumps = { ...(bag.jumps as Bag | undefined), [key.slice(JUMPS.length)]: value };
  else bag[key] = value;
}

export function flatten(option: Case, options: SolveOptions = {}): FlatCase {
  const entries = (source: object, fields: readonly Field[]) =>
    fields.map((field) => [field.column, readField(source, field.key)]).filter(([, value]) => value !== undefined);
  return Object.fromEntries([...entries(option, CASE_FIELDS), ...entries(options, OPTION_FIELDS)]) as FlatCase;
}

/** The inverse of `flatten`. It checks nothing: `solve` does. */
export function unflatten(flat: FlatCase): { option: Case; options: SolveOptions } {
  const gather = (fields: readonly Field[]) => {
    const target = {};
    for (const { key, column } of fields) if (flat[column] !== undefined) writeField(target, key, flat[column]);
    return target;
  };
  return { option: gather(CASE_FIELDS) as Case, options: gather(OPTION_FIELDS) };
}
