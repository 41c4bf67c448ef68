/** The entry point of a worker thread. */
import { builtFile, runBatch, type Batch, type Work } from "./batch.js";
import { journalWriter, noteBegun } from "./journal.js";
import { answerRequests } from "./thread.js";

answerRequests(async ({ task, items, journal }: Batch) => {
  const module = (await import(builtFile(task.module))) as { default(context: unknown): Work<unknown, unknown> };
  const [work, record] = [module.default(task.context), journalWriter(journal)];
  return runBatch(function* (batch) {
    noteBegun(journal);
    for (const result of work(batch)) {
      record(result);
      yield result;
      noteBegun(journal);
    }
  }, items);
});
