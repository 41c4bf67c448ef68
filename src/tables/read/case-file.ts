/** Opens a case file as a stream of rows. Its first lines settle the header, the separator and the decimal mark. */
import { needPackages } from "../optional.js";
import { readBarrierNote } from "./barrier-note.js";
import { decimalMarkOf, type DecimalMark } from "./cells.js";
import { chooseColumns, isFirstFormat } from "./columns.js";
import { decode } from "./decode.js";
import { FileError, type Note } from "./file-error.js";
import { bestHeader, candidatesIn, HEADER_LINES, REQUIRED, type Header } from "./header.js";
import { LINE_END, MAX_ROW_BYTES, records, type Line } from "./records.js";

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
  /** How many of the last columns a sweep added. */
  readonly swept?: number;
  /** About how many rows there are, where the whole file has been read. */
  readonly length?: number;
}

export interface ReadOptions {
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
  readonly note: Note;
}

const SAMPLE_ROWS = 500;
const ZIP_SIGNATURE = "PK\x03\x04";
/** Rows of a workbook are handed on in chunks of this many. */
const CHUNK_ROWS = 256;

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
async function readStart(text: AsyncIterator<string>): Promise<{ start: string } & Header> {
  for (let start = ""; ;) {
    const next = await text.next();
    start += next.value ?? "";
    const lines = start.split(LINE_END, HEADER_LINES + 1);
    const header = bestHeader(candidatesIn(next.done ? lines : lines.slice(0, -1)));
    const enough = header.settled || lines.length > HEADER_LINES || start.length > MAX_ROW_BYTES;
    if (next.done || enough) return { start, ...header };
  }
}

function noHeader(): FileError {
  const names = REQUIRED.map(({ column }) => column).join(", ");
  return new FileError(`no header was found in its first ${HEADER_LINES} lines. Give a row of column names (${names}), separated by commas, semicolons or tabs.`);
}

function headerless(start: string, decimal: DecimalMark | undefined): CaseFile {
  if (start.trim() === "") throw new FileError("it is empty. Give a header row, then a row for each case.");
  const note = readBarrierNote(start);
  if (!note) throw noHeader();
  const mark = note.cells.map(decimalMarkOf).find(Boolean);
  return { names: note.names, decimal: decimal ?? mark ?? ".", rows: [[{ number: 1, cells: note.cells }]] };
}

/** The columns whose numbers show the decimal mark. A later name has no say where the first format's are enough. */
function markedColumns(names: readonly string[]): number[] {
  const read = chooseColumns(names, 0);
  const telling = isFirstFormat(read) ? read.filter(({ rank }) => rank === 0) : read;
  return telling.filter(({ field }) => field.kind === "number").map(({ index }) => index);
}

/** @param source The header, and the lines after it. */
async function tableOf(
  source: AsyncGenerator<Line[], undefined>, delimiter: string, decimal?: DecimalMark,
): Promise<CaseFile> {
  const sample: Line[] = [];
  const marks = new Set<DecimalMark | undefined>();
  let failure: unknown;
  // Stops at the first evidence, so that rows from a slow pipe are priced as they come.
  while (sample.length <= SAMPLE_ROWS && !marks.has(".") && !marks.has(",")) {
    const next = await source.next().catch((error: unknown) => { failure = error; });
    if (!next?.value) break;
    for (const record of next.value) sample.push(record);
    const numeric = sample[0] ? markedColumns(sample[0].cells) : [];
    for (const { cells } of sample.slice(1, SAMPLE_ROWS + 1)) {
      for (const index of numeric) marks.add(decimalMarkOf(cells[index] ?? ""));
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

async function openText(bytes: AsyncIterable<Buffer>, { encoding, decimal, note }: ReadOptions): Promise<CaseFile> {
  const text = decode(bytes, encoding, note);
  const { start, line, delimiter, fields } = await readStart(text);
  if (fields < 2) return headerless(start, decimal);
  const body = start.replace(new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n?|\\n)){${line}}`), "");
  return tableOf(records(body, text, delimiter, line + 1), delimiter, decimal);
}

async function openWorkbook(bytes: AsyncIterable<Buffer>, { decimal, note }: ReadOptions): Promise<CaseFile> {
  needPackages("a workbook", ["@borgar/xlsx-convert", "numfmt"], "Or save the sheet as CSV.");
  const lines = await (await import("./workbook.js")).readWorkbook(bytes, decimal === ",", note);
  const header = bestHeader(lines.slice(0, HEADER_LINES).map(({ cells }, line) => ({ line, delimiter: ",", names: cells })));
  if (header.fields < 2) throw noHeader();
  async function* chunks(): AsyncGenerator<Line[], undefined> {
    for (let at = header.line; at < lines.length; at += CHUNK_ROWS) yield lines.slice(at, at + CHUNK_ROWS);
  }
  return { ...await tableOf(chunks(), ",", decimal), length: lines.length - header.line - 1 };
}

export async function openCaseFile(
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>, options: ReadOptions,
): Promise<CaseFile> {
  const rest = (async function* () { yield* bytes; })();
  let start = Buffer.alloc(0);
  while (start.length < ZIP_SIGNATURE.length) {
    const next = await rest.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  const whole = (async function* () {
    yield start;
    yield* rest;
  })();
  return (start.toString("latin1", 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE ? openWorkbook : openText)(whole, options);
}
