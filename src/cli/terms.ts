/** Reads the arguments of `stopline sweep`: NAME=VALUES, as any shell delivers them, and perhaps a file. */
import { existsSync } from "node:fs";
import { checkField } from "../model/check-field.js";
import { CaseError } from "../model/errors.js";
import { YEARS, type Field } from "../model/field.js";
import { readList } from "../model/list.js";
import { makeAxis, readRange, sweptField, type Axis, type Value } from "../tables/axes.js";
import { lookUp } from "../tables/names.js";
import { decoded, isNumeric, readCell, tidy, type Reading } from "../tables/read/cells.js";
import { FileError, type Note } from "../tables/read/file-error.js";
import { readHeading, type Heading } from "../tables/read/header.js";
import { describeYear } from "../tables/read/time-units.js";
import { MOST } from "../tables/sampling.js";
import { SYNONYMS } from "../tables/synonyms.js";

export interface Term extends Axis {
  /** What its column is called in the output. */
  readonly heading: Heading;
}

type Given = Pick<Heading, "field" | "synonym" | "percent" | "timeUnit">;

/** A space parts two values, unless a unit, a sign or a group of thousands such as 000 holds on to its number. */
const GAP = /(?<![\s/\p{Sc}])\s+(?![\s/%]|0\d\d(?!\d)|\p{Sc}(?!\s*\d))(?!(?!inf|perpetual)\p{L})/iu;

/** The items of a list, which has commas or semicolons between them, or spaces, as PowerShell puts for commas. */
function splitList(text: string, numeric: boolean, isOne: (item: string) => boolean): string[] {
  const items = text.split(/[,;]/).map(tidy);
  // Where commas part the numbers, a space may group thousands.
  const isWhole = (item: string) => (items.length > 1 || !numeric) && isOne(item);
  return items.flatMap((item) => (isWhole(item) ? [item] : item.split(numeric ? GAP : /\s+/)));
}

function headingOf(name: string, values: string): Heading {
  const heading = readHeading(name);
  return heading && !heading.obscure ? heading : lookUp(sweptField(name, values).column) as Heading;
}

function parseValues(name: string, given: Given, text: string, daysPerYear: number, note: Note): Axis {
  const { field, synonym } = given;

  function read(item: string): Reading {
    const reading = readCell(field, decoded(synonym, item), { ...given, decimal: ".", daysPerYear });
    if (reading.timeUnit && reading.timeUnit !== "years") note(describeYear(daysPerYear));
    return reading;
  }

  function checked(item: string): Value | undefined {
    const { value } = read(item);
    if (value !== undefined) checkField(field, field.kind === "list" ? readList(field, value) : value);
    return value;
  }

  function isOne(item: string): boolean {
    if (field.kind === "choice") return field.choices.includes(read(item).value as string);
    const { value, doubt } = isNumeric(item) ? read(item) : { value: undefined, doubt: undefined };
    return typeof value === "number" && !doubt;
  }

  // Spaces part the dates of one list.
  if (field.kind === "list") return makeAxis(field, text.split(/[,;]/).map((item) => checked(tidy(item))));
  if (!text.includes(":") || field.kind !== "number") {
    const items = splitList(text, field.kind === "number", isOne);
    if (items.length > 1 && /^\d{1,2} \d{3}(?:\.\d+)?$/.test(text) && isOne(text)) {
      note(`${name}=${text} is read as a list of ${items.length} values. For one number, leave out the spaces.`);
    }
    return makeAxis(field, items.map(checked));
  }
  return makeAxis(field, readRange(field, text, checked, (item) => read(item).value));
}

function parseTerm(argument: string, daysPerYear: number, note: Note): Term {
  const [name, text] = argument.split(/=(.*)/s);
  const given = headingOf(name.trim(), text);
  // The output has the field's own name, unless the values mean something else under it.
  const plainest = SYNONYMS.find(({ meaning, codes }) => meaning && !codes && meaning === given.synonym?.meaning);
  const heading = lookUp(plainest?.names[0] ?? given.field.column) as Heading;
  return { ...parseValues(name, given, text, daysPerYear, note), heading };
}

const AT: Field = { ...YEARS, key: "--at", column: "--at", symbol: "t", usual: [0, 1], meaning: "the years from now" };

/** The value of --at, which is written as a sweep's values are. */
export function readTimes(text: string, daysPerYear: number, note: Note): number[] {
  const axis = parseValues(AT.column, { field: AT }, text, daysPerYear, note);
  const times = Array.from({ length: Math.min(axis.length, MOST.times) }, (_, index) => axis.at(index));
  if (times.length === axis.length && times.every((time) => typeof time === "number")) return times;
  throw new CaseError(AT.key, text, `it is not a list of times. Give from 1 to ${MOST.times}, such as 0,30d,0.5.`);
}

/** Whether an argument with no name carries on the list before it. */
function continues(previous: string | undefined, term: string): boolean {
  if (previous === undefined || term === "-" || existsSync(term)) return false;
  const field = readHeading(previous.split("=")[0])?.field;
  const isValue = (item: string) => (field?.kind === "choice"
    ? field.choices.includes(readCell(field, item, {}).value as string) : isNumeric(item) || /^inf/i.test(item));
  return term.split(",").filter(Boolean).every(isValue);
}

export function readTerms(terms: readonly string[], daysPerYear: number, note: Note): { path?: string; axes: Term[] } {
  const named: string[] = [], paths: string[] = [];
  for (const term of terms) {
    if (term.includes("=") && !existsSync(term)) named.push(term);
    else if (continues(named.at(-1), term)) named.push(`${named.pop()} ${term}`);
    else paths.push(term);
  }
  if (paths.length > 1) {
    const stray = paths.find((path) => path !== "-" && !existsSync(path)) ?? paths[1];
    throw new FileError(`"${stray}" is not NAME=VALUES. Write it with no spaces, as in spot=90,100,110.`);
  }
  return { path: paths[0], axes: named.map((term) => parseTerm(term, daysPerYear, note)) };
}
