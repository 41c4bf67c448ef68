import type { StreamName } from "../protocol.js";

type WriteStream = (name: StreamName, text: string) => void;

/** The writes that go out one by one in each window. Later ones are joined. */
const BURST = 20;
const WINDOW_MS = 100;

/** Joins a flood of writes into few messages, in order. Jupyter's server drops output past 1,000 messages a second. */
export function batchWrites(send: WriteStream): { write: WriteStream; flush(): void } {
  let held: { name: StreamName; text: string } | undefined;
  let windowEnd = 0, writes = 0;
  const flush = () => {
    if (held) send(held.name, held.text);
    held = undefined;
  };
  const write: WriteStream = (name, text) => {
    if (performance.now() > windowEnd) {
      windowEnd = performance.now() + WINDOW_MS;
      writes = 0;
    }
    if (held?.name !== name) flush();
    held = { name, text: (held?.text ?? "") + text };
    if (++writes <= BURST) flush();
    else if (writes === BURST + 1) setTimeout(flush, WINDOW_MS).unref();
  };
  return { write, flush };
}
