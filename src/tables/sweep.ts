import { checkCase, checkOptions } from "../analysis/check.js";
import { flatten } from "../analysis/flat.js";
import { CASE_FIELDS } from "../analysis/schema.js";
import type { Case } from "../contracts/cases.js";
import { CaseError } from "../model/errors.js";
import type { FlatCase } from "../model/field.js";
import type { SolveOptions } from "../model/solution.js";
import { combination, makeAxis, sweepSize, sweptField, type Range } from "./axes.js";
import { resultFrame, type DataFrame } from "./frame.js";
import { findHost } from "./host.js";
import { columnsOf, type Job } from "./job.js";
import type { Outcome } from "./outcome.js";
import { inChunks, mapInOrder, MAX_WORKERS } from "./pool.js";
import type { Cell } from "./table.js";
import { checkSampling, DEFAULT_TIMES, type Sampling } from "./sampling.js";
import sweepTask from "./sweep-task.js";

/** A DataFrame is held in memory, unlike the output of `stopline sweep`. */
const MAX_CASES = 1_000_000;

/** For each parameter, named as in the library (`"jumps.rate"`) or a case file (`jump_rate`), a list or a range. */
export type SweepParameters = Readonly<Record<string, ArrayLike<number | string | undefined> | Range>>;

export interface SweepOptions extends SolveOptions, Sampling {
  /** Adds the columns delta, gamma, theta, vega and rho, and their errors. */
  readonly greeks?: boolean;
  /** Adds the columns exercise_probability and mean_life, and their errors. */
  readonly timing?: boolean;
  /** Gives each combination the rows of `boundaryTable`, in place of its price. `times` or `states` implies it. */
  readonly boundary?: boolean;
  /** The most threads to use. Default: one for each core. A quick sweep starts none. */
  readonly workers?: number;
  /** Stops the sweep, which then returns the rows that it finished. */
  readonly signal?: AbortSignal;
  /** Replaces the progress bar that a notebook's cell shows. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Refuses a base whose faults no swept value could mend, and which flattening would hide. */
function checkFieldNames(base: Case): void {
  try {
    checkCase(base);
  } catch (error) {
    if (!(error instanceof CaseError && CASE_FIELDS.some(({ key }) => key === error.field))) throw error;
  }
}

/** A surface may have more than is foreseen here. */
function rowsPerCase(job: Job): number {
  const count = (given: Sampling["times"]) => (typeof given === "object" ? given.length : given);
  return job.kind === "boundary" ? (count(job.sampling.times) ?? DEFAULT_TIMES) * (count(job.sampling.states) ?? 1) : 1;
}

function jobOf({ greeks, timing, times, states, boundary = (times ?? states) !== undefined }: SweepOptions): Job {
  if (!boundary) return { kind: "price", greeks, timing };
  if (greeks) throw new CaseError("greeks", greeks, "a table of boundaries has no Greeks. Sweep once for each.");
  if (timing) throw new CaseError("timing", timing, "a table of boundaries has no timing. Sweep once for each.");
  checkSampling({ times, states });
  return { kind: "boundary", sampling: { times, states } };
}

/**
 * Prices `base` at every combination of the parameters' values, the last parameter changing fastest. The frame has a
 * column for each parameter, then those of `stopline price`. A combination that cannot be priced keeps its row, with
 * the status `failed`.
 * @throws CaseError if a parameter is malformed, the sweep passes a million rows, or no combination can be priced.
 */
export async function sweep(base: Case, parameters: SweepParameters, options: SweepOptions = {}): Promise<DataFrame> {
  const { greeks, timing, boundary, times, states, workers, signal, onProgress, ...solveOptions } = options;
  const job = jobOf({ greeks, timing, boundary, times, states });
  checkFieldNames(base);
  checkOptions(solveOptions);
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS)) {
    throw new CaseError("workers", workers, `it is out of range. Give a whole number from 1 to ${MAX_WORKERS}.`);
  }
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new CaseError("signal", signal, "it is not an AbortSignal. Give an AbortController's `signal`, or AbortSignal.timeout(ms).");
  }
  const axes = Object.entries(parameters).map(([name, values]) => makeAxis(sweptField(name, values), values));
  const size = sweepSize(axes, Math.floor(MAX_CASES / rowsPerCase(job)), "Use fewer values, or stream it to a file with `stopline sweep`.");
  const swept = axes.map(({ field }) => field.column);
  const results = columnsOf(job).filter((column) => !swept.includes(column)) as (keyof Outcome)[];

  function* changes(): Generator<FlatCase> {
    for (let index = 0; index < size; index++) {
      yield Object.fromEntries(combination(axes, index).map((value, axis) => [swept[axis], value]));
    }
  }

  const context = { base: flatten(base, solveOptions), job };
  const task = { module: "tables/sweep-task.js", context };
  const values: Cell[][] = [];
  let done = 0, priced = false;
  const lost = (_: FlatCase, message: string): Outcome[] => [{ status: "failed", message }];
  const local = sweepTask(context);
  const host = findHost(), interrupt = host?.signal;
  const stop = signal && interrupt ? AbortSignal.any([signal, interrupt]) : signal ?? interrupt;
  const progress = onProgress ? undefined : host?.progress(size);
  try {
    for await (const outcomes of mapInOrder(task, inChunks(changes()), { workers, signal: stop, local, lost })) {
      for (const rows of outcomes) {
        const cells = combination(axes, done++);
        priced ||= rows[0].method !== undefined;
        for (const row of rows) values.push([...cells, ...results.map((column) => row[column])]);
      }
      onProgress?.(done, size);
      progress?.update(done);
    }
  } finally {
    progress?.end();
  }
  interrupt?.throwIfAborted();
  if (!priced && done === size) {
    throw new CaseError("sweep size", size, `no case could be priced. The first failed with: ${values[0][swept.length + results.indexOf("message")]}`);
  }
  return resultFrame({ columns: [...swept, ...results], values });
}
