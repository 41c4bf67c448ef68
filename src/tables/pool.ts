/** Maps a stream of items on worker threads, in order and in bounded memory. */
import { availableParallelism } from "node:os";
import { setImmediate as breathe } from "node:timers/promises";
import type { Tinypool } from "tinypool";
import { BATCH_TIME, builtFile, runBatch, type Task } from "./batch.js";
import { clearJournal, makeJournal, readJournal, type Journal } from "./journal.js";

export const MAX_WORKERS = 256;
/** Milliseconds of work before more threads are worth their start-up. */
const SOLO_TIME = 250;
const MAX_BATCH = 256;

export interface PoolOptions<Item, Result> {
  /** Default: one for each core. */
  readonly workers?: number;
  /** Ends the stream early, after the results that are already in order. */
  readonly signal?: AbortSignal;
  /** The task's work, to do on this thread for as long as one thread is enough. */
  readonly local?: (item: Item) => Result;
}

interface Slot<Item, Result> {
  readonly item: Item;
  running?: boolean;
  result?: Result;
}

async function startPool(workers: number): Promise<Tinypool> {
  const { Tinypool } = await import("tinypool");
  return new Tinypool({
    filename: builtFile("tables/worker.js"), minThreads: 0, maxThreads: workers, idleTimeout: 60_000,
    // A worker would inherit this process's flags, and some, such as --input-type, stop it from starting.
    execArgv: [],
    // Left alone, each thread's nursery grows to 48 MB over a long run.
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
}

/** Takes the items in chunks of any size, and yields their results in chunks. */
export async function* mapInOrder<Item, Result extends object>(
  task: Task<unknown>,
  chunks: Iterable<readonly Item[]> | AsyncIterable<readonly Item[]>,
  { workers = Math.min(availableParallelism(), MAX_WORKERS), signal, local }: PoolOptions<Item, Result> = {},
): AsyncGenerator<Result[]> {
  const source = (async function* () { yield* chunks; })();
  /** The items that have been read and whose results have not been yielded. */
  const window: Slot<Item, Result>[] = [];
  const capacity = 4 * MAX_BATCH * workers;
  const journals: Journal[] = [];
  let pool: Promise<Tinypool> | undefined;
  let lanes = 1, busy = 0, batchSize = 1;
  let reading = false, ended = false, closed = false;
  let readFailure: { error: unknown } | undefined, workFailure: { error: unknown } | undefined;
  let wake = () => {};

  async function read(): Promise<void> {
    reading = true;
    try {
      const next = await source.next();
      if (next.done) ended = true;
      else for (const item of next.value) window.push({ item });
    } catch (error) {
      readFailure = { error };
      ended = true;
    }
    reading = false;
    wake();
  }

  async function compute(items: Item[], deliver: (results: Result[]) => void): Promise<Result[]> {
    if (local && lanes === 1) return breathe(runBatch(local, items));
    const journal = journals.pop() ?? makeJournal();
    clearJournal(journal);
    const overdue = setInterval(() => deliver(readJournal(journal) as Result[]), 2 * BATCH_TIME).unref();
    try {
      return (await (await (pool ??= startPool(workers))).run({ task, items, journal })) as Result[];
    } finally {
      clearInterval(overdue);
      journals.push(journal);
    }
  }

  async function run(slots: Slot<Item, Result>[]): Promise<void> {
    busy++;
    for (const slot of slots) slot.running = true;
    const start = performance.now();
    const deliver = (results: Result[]) => {
      results.forEach((result, index) => { slots[index].result = result; });
      wake();
    };
    try {
      const results = await compute(slots.map(({ item }) => item), deliver);
      deliver(results);
      const fit = Math.floor((0.5 * BATCH_TIME * results.length) / (performance.now() - start));
      batchSize = Math.max(1, Math.min(fit, 4 * batchSize, MAX_BATCH));
    } catch (error) {
      workFailure ??= { error };
    }
    for (const slot of slots) slot.running = false;
    busy--;
    dispatch();
    wake();
  }

  function dispatch(): void {
    if (closed || workFailure || signal?.aborted || busy >= lanes) return;
    const waiting = window.filter((slot) => !slot.running && !slot.result);
    const size = Math.min(batchSize, Math.ceil(waiting.length / lanes));
    while (busy < lanes && waiting.length > 0) void run(waiting.splice(0, size));
  }

  const timer = setTimeout(() => { lanes = workers; wake(); }, SOLO_TIME);
  const onAbort = () => wake();
  signal?.addEventListener("abort", onAbort);
  try {
    for (;;) {
      dispatch();
      const unfinished = window.findIndex((slot) => !slot.result);
      const finished = window.splice(0, unfinished < 0 ? window.length : unfinished);
      if (finished.length > 0) yield finished.map((slot) => slot.result as Result);
      else if (signal?.aborted) return;
      else if (workFailure) throw workFailure.error;
      else if (ended && window.length === 0) break;
      else {
        if (!reading && !ended && window.length < capacity) void read();
        await new Promise<void>((resolve) => { wake = resolve; });
      }
    }
    // The items before a fault in the source are worth having, so it is raised last.
    if (readFailure) throw readFailure.error;
  } finally {
    closed = true;
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
    await (await pool)?.destroy();
  }
}

/** Gathers items into chunks for `mapInOrder`. */
export function* inChunks<Item>(items: Iterable<Item>): Generator<Item[]> {
  let chunk: Item[] = [];
  for (const item of items) {
    if (chunk.push(item) < MAX_BATCH) continue;
    yield chunk;
    chunk = [];
  }
  yield chunk;
}
