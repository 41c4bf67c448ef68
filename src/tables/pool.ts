/** Maps a stream of items on worker threads, in order and in bounded memory. */
import { availableParallelism } from "node:os";
import { setImmediate as breathe } from "node:timers/promises";
import { BATCH_TIME, builtFile, runBatch, type Batch, type Task, type Work } from "./batch.js";
import { clearJournal, countBegun, makeJournal, readJournal, type Journal } from "./journal.js";
import { makeThread, ThreadDeath, threadsThatFit, type Thread } from "./thread.js";

export const MAX_WORKERS = 256;
/** Milliseconds of work before more threads are worth their start-up. */
const SOLO_TIME = 250;
const MAX_BATCH = 256;
/** How many workers in a row may die before they begin an item. */
const MAX_FALSE_STARTS = 3;

export interface PoolOptions<Item, Result> {
  /** Default: one for each core. */
  readonly workers?: number;
  /** Ends the stream early, after the results that are already in order. */
  readonly signal?: AbortSignal;
  /** The task's work, to do on this thread for as long as one thread is enough. */
  readonly local?: Work<Item, Result>;
  /** The failed result of an item that a worker died on. Without it, a death ends the stream with an error. */
  readonly lost?: (item: Item, reason: string) => Result | Promise<Result>;
}

interface Slot<Item, Result> {
  readonly item: Item;
  running?: boolean;
  /** Whether it is to have a batch to itself. */
  alone?: boolean;
  result?: Result;
}

interface Lane {
  readonly thread: Thread<Batch, unknown[]>;
  readonly journal: Journal;
}

function makeLane(): Lane {
  // Left alone, each thread's nursery grows to 48 MB over a long run.
  const thread = makeThread<Batch, unknown[]>(new URL(builtFile("tables/worker.js")), { maxYoungGenerationSizeMb: 6 });
  return { thread, journal: makeJournal() };
}

/** Takes the items in chunks of any size, and yields their results in chunks. */
export async function* mapInOrder<Item, Result extends object>(
  task: Task<unknown>,
  chunks: Iterable<readonly Item[]> | AsyncIterable<readonly Item[]>,
  options: PoolOptions<Item, Result> = {},
): AsyncGenerator<Result[]> {
  const { workers: wanted = availableParallelism(), signal, local, lost } = options;
  const workers = Math.min(wanted, MAX_WORKERS, threadsThatFit());
  const source = (async function* () { yield* chunks; })();
  /** The items that have been read and whose results have not been yielded. */
  const window: Slot<Item, Result>[] = [];
  const capacity = 4 * MAX_BATCH * workers;
  const idle: Lane[] = [];
  const threads = new Set<Lane["thread"]>();
  let lanes = 1, busy = 0, batchSize = 1, falseStarts = 0;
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

  function deliver(slots: Slot<Item, Result>[], results: unknown[]): void {
    results.forEach((result, index) => { slots[index].result = result as Result; });
    wake();
  }

  /** Gives up the item that a worker died on. The items after it wait for another worker. */
  async function mourn(slots: Slot<Item, Result>[], journal: Journal, { message }: ThreadDeath): Promise<void> {
    deliver(slots, readJournal(journal));
    const slot = slots[countBegun(journal) - 1] as Slot<Item, Result> | undefined;
    falseStarts = slot ? 0 : falseStarts + 1;
    if (falseStarts > MAX_FALSE_STARTS) throw new Error(`the worker threads cannot start: the last one ${message}.`);
    if (!slot || slot.result) return;
    // A batch begins with work on all of its items, so a death then may be any one's doing.
    if (slot === slots[0] && slots.length > 1) return slots.forEach((each) => { each.alone = true; });
    const reason = `the worker thread ${message} on this case. Price it alone, or with fewer steps and points.`;
    if (!lost) throw new Error(reason);
    slot.result = await lost(slot.item, reason);
  }

  /** The results of the first few slots. There are none if the worker died. */
  async function compute(slots: Slot<Item, Result>[]): Promise<unknown[]> {
    const items = slots.map(({ item }) => item);
    if (local && lanes === 1) return breathe(runBatch(local, items));
    const lane = idle.pop() ?? makeLane();
    const { thread, journal } = lane;
    threads.add(thread);
    clearJournal(journal);
    const overdue = setInterval(() => deliver(slots, readJournal(journal)), 2 * BATCH_TIME).unref();
    try {
      const results = await thread.ask({ task, items, journal });
      falseStarts = 0;
      return results;
    } catch (error) {
      if (closed || !(error instanceof ThreadDeath)) throw error;
      await mourn(slots, journal, error);
      return [];
    } finally {
      clearInterval(overdue);
      idle.push(lane);
    }
  }

  async function run(slots: Slot<Item, Result>[]): Promise<void> {
    busy++;
    for (const slot of slots) slot.running = true;
    const start = performance.now();
    try {
      const results = await compute(slots);
      deliver(slots, results);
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
    while (busy < lanes && waiting.length > 0) void run(waiting.splice(0, waiting[0].alone ? 1 : size));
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
    await Promise.all([...threads].map((thread) => thread.stop()));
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
