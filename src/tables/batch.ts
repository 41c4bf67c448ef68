/** What the pool and its workers agree on. */
import type { Journal } from "./journal.js";

/** A module whose default export takes `context` and returns its `Work`. */
export interface Task<Context> {
  /** The module's path inside dist/. */
  readonly module: string;
  readonly context: Context;
}

/** Gives the items' results in order. It may first do what is quick for all of them, and the rest as it is asked. */
export type Work<Item, Result> = (items: readonly Item[]) => Iterable<Result>;

export interface Batch {
  readonly task: Task<unknown>;
  readonly items: readonly unknown[];
  readonly journal: Journal;
}

/** A batch stops after this many milliseconds, so a run of slow items is shared out and reported as it goes. */
export const BATCH_TIME = 100;

/** A file in dist/, whether this one runs from there or from src/. */
export const builtFile = (path: string) => new URL(`../../dist/${path}`, import.meta.url).href;

/** The results for as many of the first items as fit in the time, and at least one. */
export function runBatch<Item, Result>(work: Work<Item, Result>, items: readonly Item[]): Result[] {
  const end = performance.now() + BATCH_TIME;
  const results: Result[] = [];
  for (const result of work(items)) if (results.push(result) === items.length || performance.now() >= end) break;
  return results;
}
