/** The work on each row of a case file, from its cells to its lines of output. It runs on the workers. */
import type { FlatCase } from "../model/field.js";
import type { Work } from "./batch.js";
import { csvLines } from "./csv.js";
import { explain } from "./flat-case.js";
import type { Job } from "./job.js";
import type { Layout } from "./layout.js";
import { annotated, type Outcome, type Status } from "./outcome.js";
import type { Row } from "./read/case-file.js";
import { rowReader, type Notice, type ReadRow } from "./read/row.js";
import { runJob } from "./run-job.js";
import type { Cell } from "./table.js";

export interface RowContext {
  readonly layout: Layout;
  readonly job: Job;
  /** Values for the cells that a row leaves empty. */
  readonly defaults: FlatCase;
  readonly daysPerYear: number;
}

export interface RowResult {
  /** Lines of CSV. */
  readonly text: string;
  /** The worst among them. */
  readonly status: Status;
  /** The message of a failed row, and the line of the file that it is on. */
  readonly failure?: { readonly message?: string; readonly line?: number };
  /** Whether the row has a value of its own in place of a default. */
  readonly overrides: boolean;
  /** What to say of the file. Some that an earlier row gave are left out. */
  readonly notices?: readonly Notice[];
}

function resultOf({ layout, defaults }: RowContext, row: Row, read: ReadRow, outcomes: readonly Outcome[]): RowResult {
  const { cells, flat, warnings, remarks, notices } = read;
  const located = outcomes.map((outcome) => outcome.status !== "failed" ? annotated(outcome, warnings, remarks)
    : { ...outcome, message: `row ${row.number}, ${outcome.message}` });
  const line = (outcome: Outcome) => layout.outputs.map(({ name, index, result }): Cell =>
    (result && outcome[name as keyof Outcome]) ?? (index === undefined ? undefined : cells[index]));
  const failed = located.find(({ status }) => status === "failed");
  const reason = outcomes[0].noBoundary;
  return {
    text: csvLines(located.map(line)),
    status: (failed ?? located.find(({ status }) => status === "warning"))?.status ?? "ok",
    failure: failed && { message: failed.message, line: row.line },
    overrides: Object.keys(defaults).some((column) => (flat[column] ?? defaults[column]) !== defaults[column]),
    notices: reason ? [...notices ?? [], { kind: "boundary", text: reason }] : notices,
  };
}

export default function rowTask(context: RowContext): Work<Row, RowResult> {
  const { layout, job, defaults, daysPerYear } = context;
  const filled = (flat: FlatCase) => (Object.keys(defaults).length > 0 ? { ...defaults, ...flat } : flat);
  return function* (rows) {
    // A reader tells each thing once, and the end of a batch may be dropped, so no reader outlives its batch.
    const reads = rows.map(rowReader(layout, daysPerYear));
    const sound = reads.filter(({ fault }) => !fault);
    const results = runJob(job, sound.map(({ flat, describe }) => ({ flat: filled(flat), describe })));
    for (const [index, read] of reads.entries()) {
      const outcomes = read.fault ? [{ status: "failed" as const, message: explain(read.fault, read.describe) }]
        : results.next().value as Outcome[];
      yield resultOf(context, rows[index], read, outcomes);
    }
  };
}
