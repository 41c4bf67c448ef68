/** The entry point of a worker thread. */
import { builtFile, runBatch, type Batch } from "./batch.js";
import { journalWriter } from "./journal.js";

export default async function run({ task, items, journal }: Batch): Promise<unknown[]> {
  const module = (await import(builtFile(task.module))) as { default(context: unknown): (item: unknown) => unknown };
  const [work, record] = [module.default(task.context), journalWriter(journal)];
  return runBatch((item) => {
    const result = work(item);
    record(result);
    return result;
  }, items);
}
