/** Reads a row's cells as a case, and keeps account of what it left unread or took for granted. */
import { columnOf } from "../../analysis/schema.js";
import { CaseError, describeFault } from "../../model/errors.js";
import type { Field, FlatCase } from "../../model/field.js";
import { defaultsTaken, describeByColumn, faultIn, isHarmless, whyIgnored, type Describe } from "../flat-case.js";
import type { Row } from "./case-file.js";
import { decoded, isNumeric, readCell, type CellStyle, type DecimalMark, type Reading } from "./cells.js";
import { readHeading, type Heading } from "./header.js";

interface Column {
  readonly index: number;
  readonly name: string;
}

/** How a file's rows are read. */
export interface Reader {
  readonly decimal?: DecimalMark;
  /** An `optional` column has a later name, in a file that prices without it. It may be the user's own. */
  readonly inputs: readonly (Column & { readonly optional?: boolean; readonly heading?: Heading })[];
  /** Stand-ins for the fields that are to be found, which no column gives. */
  readonly sought?: FlatCase;
  /** The columns that give no field. */
  readonly others: readonly Column[];
}

/** Something to say once for the whole file. */
export interface Notice {
  readonly kind: "unread" | "default" | "time" | "boundary" | "other";
  readonly text: string;
}

export interface ReadRow {
  /** With those that were read spelt as a plain file would have them. */
  readonly cells: string[];
  readonly flat: FlatCase;
  /** Why the row cannot be priced. */
  fault?: unknown;
  /** Names a column as the file does, and shows its cell as it was typed. */
  readonly describe: Describe;
  readonly warnings: string[];
  readonly remarks: string[];
  notices?: Notice[];
}

type Input = Reader["inputs"][number] & Heading & CellStyle;

const shown = ({ index, name }: Column) => (name === "" ? `column ${index + 1}` : name.replace(/\s+/g, " "));

/** A row's extremum is a minimum if its contract refuses one above the spot. */
function extremeOf(flat: FlatCase, { column, key }: Field): "minimum" | "maximum" {
  return faultIn({ ...flat, [column]: Number(flat.spot) * (1 + 1e-9) })?.field === key ? "minimum" : "maximum";
}

function readInput(input: Input, cell: string): Reading {
  const { field, synonym } = input;
  const reading = readCell(field, decoded(synonym, cell), input);
  const { value, text } = reading;
  // A missing quote is not a yield of zero.
  if (value === undefined && /\p{L}/u.test(text) && text.toLowerCase() !== "none" && field.key === "dividend") {
    throw new CaseError(field.key, text, `it is not a number. Give ${synonym?.convert ? "it, or empty the cell" : "the yield, or 0"} for none.`);
  }
  return synonym && field.kind === "choice" ? { value, text: cell } : reading;
}

/** The choices say which other fields a row has, and a converted or conditional column needs the rest of the row. */
const stage = ({ field, synonym }: Input) =>
  (field.kind === "choice" ? Number(!field.required) : synonym?.extreme ? 4 : synonym?.convert ? 3 : 2);

export function rowReader(reader: Reader, daysPerYear: number): (row: Row) => ReadRow {
  const inputs = reader.inputs
    .map((input): Input => (
      { ...input.heading ?? readHeading(input.name) as Heading, ...input, decimal: reader.decimal, daysPerYear }
    ))
    .sort((a, b) => stage(a) - stage(b));
  const told = new Set<string>(), defaulted = new Set<Field>();
  let others = reader.others.filter(({ name }) => name.toLowerCase() !== "id");

  function notice(read: ReadRow, kind: Notice["kind"], text: string): void {
    if (!told.has(kind + text)) (read.notices ??= []).push({ kind, text });
    told.add(kind + text);
  }

  /** A file from before a name had a meaning may use it for something else, so its row keeps its status. */
  function passOver(read: ReadRow, input: Input, cell: string, reason: string): void {
    if (!isNumeric(cell) || isHarmless(input.field, { ...read.flat, [input.field.column]: Number(cell) })) return;
    read.remarks.push(`${shown(input)} = ${cell.trim()}: ${reason}`);
    notice(read, "unread", `${shown(input)} (in some rows)`);
  }

  function readCells(row: Row, dropped: readonly Input[]): ReadRow & { sources: Input[] } {
    const sources: Input[] = [];
    const flat = { ...reader.sought };
    const describe: Describe = (key, value, detail) => {
      const input = [...sources, ...inputs].find(({ field }) => field.column === columnOf(key));
      if (!input) return describeByColumn(key, value, detail);
      const typed = row.cells[input.index]?.trim();
      return typed && typeof value !== "string" ? `${shown(input)} = ${typed}: ${detail}` : describeFault(shown(input), value, detail);
    };
    const read: ReadRow & { sources: Input[] } =
      { cells: [...row.cells], flat, fault: row.fault, describe, warnings: [], remarks: [], sources };
    for (const input of row.fault ? [] : inputs) {
      const { index, field, synonym, rank } = input, cell = row.cells[index] ?? "";
      if (cell === "" || dropped.includes(input)) continue;
      const reason = rank > 0 ? whyIgnored(field, read.flat) : undefined;
      if (reason) passOver(read, input, cell, reason);
      if (reason || (synonym?.extreme && synonym.extreme !== extremeOf(read.flat, field))) continue;
      sources.push(input);
      try {
        const { value, text, timeUnit, doubt } = readInput(input, cell);
        if (value === undefined) continue;
        read.flat[field.column] = typeof value === "number" && synonym?.convert ? synonym.convert(value, read.flat) : value;
        read.cells[index] = text;
        if (timeUnit && timeUnit !== "years") notice(read, "time", "");
        if (!doubt) continue;
        read.remarks.push(describe(field.key, value, doubt));
        notice(read, "other", `some cells of ${shown(input)} look like lists, and each was read as one number.`);
      } catch (error) {
        read.fault ??= error;
      }
    }
    return read;
  }

  /** A row that the optional columns make impossible is priced without them, with a warning. */
  function readForgiving(row: Row, dropped: readonly Input[]): ReadRow {
    const read = readCells(row, dropped);
    const suspects = read.sources.filter(({ optional }) => optional);
    const fault = suspects.length > 0 && (read.fault ?? faultIn(read.flat));
    if (!(fault instanceof CaseError)) return read;
    const named = suspects.filter(({ field }) => field.column === columnOf(fault.field));
    const culprits = named.length > 0 ? named : suspects;
    const second = readForgiving(row, [...dropped, ...culprits]);
    const notices = [...read.notices ?? [], ...second.notices ?? []];
    if (second.fault ?? faultIn(second.flat)) return { ...read, notices };
    second.warnings.push(`${read.describe(fault.field, fault.value, fault.detail)} It was priced without ${culprits.map(shown).join(" or ")}.`);
    return { ...second, notices };
  }

  return (row) => {
    const read = readForgiving(row, []);
    const { flat } = read;
    if (!(flat.contract ?? flat.side ?? flat.exercise)) {
      read.fault ??= "contract, side and exercise are missing: give them, or remove the row if it holds totals, units or a note.";
    }
    if (read.fault) return read;
    const numeric = others.filter(({ index }) => row.cells[index] && isNumeric(row.cells[index]));
    for (const column of numeric) notice(read, "unread", shown(column));
    if (numeric.length > 0) others = others.filter((column) => !numeric.includes(column));
    for (const field of defaultsTaken(flat)) {
      if (!defaulted.has(field)) notice(read, "default", `${field.column} = ${field.default}`);
      defaulted.add(field);
    }
    return read;
  };
}
