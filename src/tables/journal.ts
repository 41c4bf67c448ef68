/**
 * A worker's record, in shared memory, of the results so far in its batch. It is read only when a slow item holds the
 * batch up, so the results before that item are neither delayed nor lost to Ctrl-C. A message for each result would do
 * the same, but would wake the main thread for every row.
 */

const BYTES = 2 ** 18;

/** The count of bytes written, then each result as JSON with a comma after it. */
export type Journal = SharedArrayBuffer;

const lengthOf = (journal: Journal) => new Int32Array(journal, 0, 1);
const textOf = (journal: Journal) => Buffer.from(journal, Int32Array.BYTES_PER_ELEMENT);

export const makeJournal = (): Journal => new SharedArrayBuffer(BYTES);

export function clearJournal(journal: Journal): void {
  Atomics.store(lengthOf(journal), 0, 0);
}

/** Returns a function that appends a result. Once one does not fit, the rest are left out too. */
export function journalWriter(journal: Journal): (result: unknown) => void {
  const [length, text] = [lengthOf(journal), textOf(journal)];
  let full = false;
  return (result) => {
    const entry = `${JSON.stringify(result)},`;
    full ||= length[0] + Buffer.byteLength(entry) > text.length;
    if (!full) Atomics.add(length, 0, text.write(entry, length[0]));
  };
}

export function readJournal(journal: Journal): unknown[] {
  return JSON.parse(`[${textOf(journal).toString("utf8", 0, Atomics.load(lengthOf(journal), 0) - 1)}]`) as unknown[];
}
