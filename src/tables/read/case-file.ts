/** Opens a case file as a stream of rows. Its first lines settle the header, the separator and the decimal mark. */
import { CsvError, Parser } from "csv-parse";
import { readBarrierNote } from "./barrier-note.js";
import { decimalMarkOf, type DecimalMark } from "./cells.js";
import { decode } from "./decode.js";
import { FileError, type Note } from "./file-error.js";
import { findHeader, readHeading, REQUIRED } from "./header.js";

export interface Row {
  /** Its place among the cases, from 1. */
  readonly number: number;
  /** The line of the file on which it starts. */
  readonly line?: number;
  readonly cells: readonly string[];
  /** Why the cells cannot be matched to the columns. */
  readonly fault?: string;
}

export interface CaseFile {
  readonly names: readonly string[];
  readonly decimal?: DecimalMark;
  readonly rows: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
}

export interface ReadOptions {
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
  readonly note: Note;
}

const HEADER_LINES = 100;
const SAMPLE_ROWS = 500;
const MAX_ROW_BYTES = 2 ** 20;
const LINE_END = /\r\n|\r|\n/;

interface Line {
  readonly line: number;
  readonly cells: string[];
}

async function* records(
  start: string, rest: AsyncIterable<string>, delimiter: string, firstLine: number,
): AsyncGenerator<Line[], undefined> {
  let line = firstLine;
  const found: Line[] = [];
  const parser = new Parser({
    delimiter, record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, relax_quotes: true,
    max_record_size: MAX_ROW_BYTES,
    // Spaces that pad the header pad the rows too. Elsewhere they belong to the text.
    ltrim: start.split(LINE_END, 1)[0].includes(`${delimiter} `),
  }).on("error", () => {});
  // Taking each record as it is pushed spares the stream's queue, which an error would empty.
  parser.push = (cells: string[] | null) => {
    if (cells === null) return false;
    found.push({ line, cells });
    line++;
    for (const cell of cells) if (LINE_END.test(cell)) line += cell.split(LINE_END).length - 1;
    return true;
  };

  async function* feed(text?: string): AsyncGenerator<Line[]> {
    const error = await new Promise((done) => (text === undefined ? parser.end(done) : parser.write(text, done)));
    yield found.splice(0);
    if (!(error instanceof CsvError)) return;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quotation mark is never closed. Close or remove it."
      : error.code === "CSV_MAX_RECORD_SIZE" ? "the row passes 1 MB. Look for a quotation mark that is never closed."
      : error.message;
    throw new FileError(`line ${line}: ${cause}`);
  }

  yield* feed(start);
  for await (const text of rest) yield* feed(text);
  yield* feed();
}

/** Blank rows, comments, code fences, and the header again where files were joined. */
function isFiller(cells: readonly string[], names: readonly string[]): boolean {
  if (cells.every((cell, index) => cell.trim() === (names[index] ?? ""))) return true;
  const blank = (cell: string) => cell.trim() === "" || cell === "\x1a";
  return cells.every(blank) || (/^\s*(?:#|```)/.test(cells[0]) && cells.slice(1).every(blank));
}

function faultOf(cells: readonly string[], width: number, delimiter: string): string | undefined {
  const surplus = cells.slice(width).filter((cell) => cell.trim() !== "");
  if (surplus.length > 0) {
    return `it has ${cells.length} cells, and the header has ${width}; left over: ${surplus.join(" ")}. Put quotation marks round any cell that holds ${JSON.stringify(delimiter)}.`;
  }
  const isRow = (line: string) => line.split(delimiter).length >= width;
  if (cells.some((cell) => cell.length >= width && cell.split(LINE_END).slice(1).some(isRow))) {
    return "a quotation mark is not closed, so the next lines were read into one cell. Close or remove it.";
  }
  return undefined;
}

/** The file's start, far enough to hold the header if there is one. */
async function readStart(text: AsyncIterator<string>): Promise<{ start: string } & ReturnType<typeof findHeader>> {
  for (let start = ""; ;) {
    const next = await text.next();
    start += next.value ?? "";
    const lines = start.split(LINE_END, HEADER_LINES + 1);
    const header = findHeader(next.done ? lines : lines.slice(0, -1));
    const enough = header.fields >= REQUIRED.length || lines.length > HEADER_LINES || start.length > MAX_ROW_BYTES;
    if (next.done || enough) return { start, ...header };
  }
}

function headerless(start: string, decimal: DecimalMark | undefined): CaseFile {
  if (start.trim() === "") throw new FileError("it is empty. Give a header row, then a row for each case.");
  const note = readBarrierNote(start);
  if (!note) {
    const names = REQUIRED.map(({ column }) => column).join(", ");
    throw new FileError(`no header was found in its first ${HEADER_LINES} lines. Give a row of column names (${names}), separated by commas, semicolons or tabs.`);
  }
  const mark = note.cells.map(decimalMarkOf).find(Boolean);
  return { names: note.names, decimal: decimal ?? mark ?? ".", rows: [[{ number: 1, cells: note.cells }]] };
}

export async function openCaseFile(
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>, { encoding, decimal, note }: ReadOptions,
): Promise<CaseFile> {
  const text = decode(bytes, encoding, note);
  const { start, line, delimiter, fields } = await readStart(text);
  if (fields < 2) return headerless(start, decimal);

  const body = start.replace(new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n?|\\n)){${line}}`), "");
  const source = records(body, text, delimiter, line + 1);
  const sample: Line[] = [];
  const marks = new Set<DecimalMark | undefined>();
  let failure: unknown;
  // Stops at the first evidence, so that rows from a slow pipe are priced as they come.
  while (sample.length <= SAMPLE_ROWS && !marks.has(".") && !marks.has(",")) {
    const next = await source.next().catch((error: unknown) => { failure = error; });
    if (!next?.value) break;
    for (const record of next.value) sample.push(record);
    const numeric = sample[0]?.cells.map((name) => readHeading(name).field?.kind === "number");
    for (const { cells } of sample.slice(1, SAMPLE_ROWS + 1)) {
      cells.forEach((cell, index) => { if (numeric[index]) marks.add(decimalMarkOf(cell)); });
    }
  }
  if (sample.length === 0) throw failure;
  const names = sample[0].cells.map((name) => name.trim());

  async function* rows(): AsyncGenerator<Row[]> {
    let number = 0;
    const toRows = (lines: readonly Line[]) => lines.filter(({ cells }) => !isFiller(cells, names))
      .map(({ line, cells }) => ({ number: ++number, line, cells, fault: faultOf(cells, names.length, delimiter) }));
    yield toRows(sample.splice(0));
    if (failure) throw failure;
    for await (const lines of source) yield toRows(lines);
  }

  // A file with commas between its cells has decimal points unless it shows otherwise.
  const shown = marks.has(",") ? (marks.has(".") ? undefined : ",") : marks.has(".") || delimiter === "," ? "." : undefined;
  return { names, decimal: decimal ?? shown, rows: rows() };
}
