/** The entry point of a worker thread. */
import { builtFile, runBatch, type Batch } from "./batch.js";

export default async function run({ task, items }: Batch): Promise<unknown[]> {
  const module = (await import(builtFile(task.module))) as { default(context: unknown): (item: unknown) => unknown };
  return runBatch(module.default(task.context), items);
}
