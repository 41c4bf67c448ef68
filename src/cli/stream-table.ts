/** Runs a job over every row of a table, and writes the results as they come. */
import { constants } from "node:os";
import { csvLines } from "../tables/csv.js";
import { columnsOf, type Job } from "../tables/job.js";
import { earlierExtras, makeLayout, type Layout } from "../tables/layout.js";
import { mapInOrder } from "../tables/pool.js";
import type { ReadOptions, Row } from "../tables/read/case-file.js";
import { FileError } from "../tables/read/file-error.js";
import type { RowContext, RowResult } from "../tables/row-task.js";
import { checkSampling } from "../tables/sampling.js";
import type { Shard, TableFlags } from "./flags.js";
import { inFile, type Input } from "./input.js";
import { noticeBoard } from "./notices.js";
import { causeOf, isClosedPipe, openOutput } from "./output.js";
import { clearProgress, countOf, say, showProgress } from "./progress.js";
import { readTimes } from "./terms.js";

/** How many failures are repeated on standard error. */
const FAILURES_SHOWN = 10;

const said = new Set<string>();

function sayOnce(message: string): void {
  if (!said.has(message)) say(message);
  said.add(message);
}

const noteFor = (quiet?: boolean) => (quiet ? () => {} : sayOnce);

export function readOptions({ encoding, decimal, quiet }: TableFlags): ReadOptions {
  return { encoding, decimal: decimal && (decimal === "comma" ? "," : "."), note: noteFor(quiet) };
}

async function* shardOf(chunks: Input["rows"], { index, count }: Shard): AsyncGenerator<Row[]> {
  for await (const rows of chunks) yield rows.filter(({ number }) => (number - index) % count === 0);
}

/** Aborts on Ctrl-C, a batch system's SIGTERM or a lost terminal. The reason is the shell's exit status for it. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    const status = 128 + constants.signals[name];
    process.on(name, () => {
      controller.abort(status);
      // In case a reader that has stopped reading holds up the last rows.
      setTimeout(() => process.exit(status), 5000);
    });
  }
  return controller.signal;
}

function jobFor(input: Input, kind: Job["kind"], flags: TableFlags): Job {
  const { greeks, timing, between, times, at, states, daysPerYear, quiet } = flags;
  const earlier = earlierExtras(input.names);
  if (kind === "price") return { kind, greeks: greeks || earlier.greeks, timing: timing || earlier.timing };
  if (kind === "implied") return { kind, between };
  if (kind === "verify") return { kind };
  const sampling = { times: at === undefined ? times : readTimes(at, daysPerYear, noteFor(quiet)), states };
  checkSampling(sampling);
  return { kind, sampling };
}

function contextFor(input: Input, command: Job["kind"], flags: TableFlags): RowContext {
  const { method, tolerance, boundaryTolerance, daysPerYear, quiet } = flags;
  const job = jobFor(input, command, flags);
  let layout: Layout;
  try {
    layout = makeLayout(input, columnsOf(job), (message) => noteFor(quiet)(inFile(input.label, message)));
  } catch (error) {
    throw new FileError(inFile(input.label, causeOf(error)));
  }
  const given = Object.entries({ method, tolerance, boundary_tolerance: boundaryTolerance });
  return { layout, job, defaults: Object.fromEntries(given.filter(([, value]) => value)), daysPerYear };
}

/** @returns the exit status. */
export async function streamTable(input: Input, command: Job["kind"], flags: TableFlags): Promise<number> {
  const { shard = { index: 1, count: 1 }, workers, quiet } = flags;
  const note = noteFor(quiet);
  const context = contextFor(input, command, flags);
  const signal = interruption();
  const output = openOutput(flags.output);
  const tally = { done: 0, ok: 0, warning: 0, failed: 0, overrides: 0 };
  const expected = () => Math.ceil((input.expectedRows() ?? 0) / shard.count);
  const stopProgress = quiet ? () => {} : showProgress(() => tally.done, expected);
  const board = noticeBoard(flags.daysPerYear, (message) => note(inFile(input.label, message)));

  function record({ status, failure, overrides, notices }: RowResult): void {
    if (notices) board.add(notices);
    tally.done++;
    tally[status]++;
    if (overrides) tally.overrides++;
    if (!failure || tally.failed > FAILURES_SHOWN) return;
    note(inFile(failure.line ? `${input.label}, line ${failure.line}` : input.label, failure.message ?? ""));
  }

  function keepFinished(): void {
    const path = tally.done > 0 ? output.keepPartial() : undefined;
    say(`stopped after ${countOf(tally.done, "row")}${path ? `, kept in ${path}` : ""}.`);
  }

  try {
    await output.write(csvLines([context.layout.outputs.map(({ name }) => name)]));
    const task = { module: "tables/row-task.js", context };
    const lost = async (row: Row, fault: string) => {
      const [result] = (await import("../tables/row-task.js")).default(context)([{ ...row, fault }]);
      return result;
    };
    for await (const results of mapInOrder(task, shardOf(input.rows, shard), { workers, signal, lost })) {
      if (process.stdout.isTTY && !flags.output) clearProgress();
      await output.write(results.map(({ text }) => text).join(""));
      results.forEach(record);
    }
    if (!signal.aborted) output.finish();
  } catch (error) {
    if (isClosedPipe(error)) return 0;
    if (tally.done > 0) keepFinished();
    throw error instanceof FileError || !(error as NodeJS.ErrnoException).syscall ? error
      : new FileError(`cannot write ${flags.output ?? "the output"}: ${causeOf(error)}`);
  } finally {
    stopProgress();
    board.show();
  }
  if (signal.aborted) {
    keepFinished();
    return signal.reason as number;
  }

  if (tally.done === 0) note(inFile(input.label, `there are no cases${flags.shard ? " in this shard" : ""}.`));
  if (tally.overrides > 0) {
    const columns = Object.keys(context.defaults).join(" or ");
    note(`${countOf(tally.overrides, "row")} kept a ${columns} of the file's own: a flag fills only empty cells.`);
  }
  if (tally.ok < tally.done) {
    note(`${countOf(tally.done, command === "boundary" ? "case" : "row")}: ${tally.ok} ok, ${tally.warning} with a warning, ${tally.failed} failed. See the message column.`);
  }
  return tally.failed > 0 ? 1 : 0;
}
