/** The memory through which the thread that runs cells and the link's thread agree on when work may be cut short. */

const LOCK = 0, RAISED = 1, HANDLED = 2, UNSENT = 3;
const FREE = 0, SHIELDED = 1, DOOMED = 2;

/** A cell that prints faster than the pipe drains waits, so that its output cannot fill the memory. */
const MOST_UNSENT = 200;

export class Gate {
  private readonly words: Int32Array;
  private depth = 0;

  constructor(readonly buffer = new SharedArrayBuffer(16)) {
    this.words = new Int32Array(buffer);
  }

  /** Whether an interrupt has come that the cells' thread has yet to act on. */
  get raised(): boolean {
    return Atomics.load(this.words, RAISED) > Atomics.load(this.words, HANDLED);
  }

  raise(id: number): void {
    Atomics.store(this.words, RAISED, id);
  }

  /** @returns Whether this interrupt is news. The link repeats one until it is handled. */
  handle(id: number): boolean {
    return id > Atomics.load(this.words, HANDLED) && Atomics.store(this.words, HANDLED, id) > 0;
  }

  /** On the cells' thread, runs a step that is never cut short. */
  shield<Value>(step: () => Value): Value {
    while (this.depth === 0 && Atomics.compareExchange(this.words, LOCK, FREE, SHIELDED) !== FREE) {
      Atomics.wait(this.words, LOCK, DOOMED);
    }
    this.depth++;
    try {
      return step();
    } finally {
      if (--this.depth === 0) Atomics.store(this.words, LOCK, FREE);
    }
  }

  /** On the link's thread, runs `cut` unless a shielded step is running. None can begin meanwhile. */
  async unlessShielded(cut: () => Promise<void>): Promise<void> {
    if (Atomics.compareExchange(this.words, LOCK, FREE, DOOMED) !== FREE) return;
    await cut();
    Atomics.store(this.words, LOCK, FREE);
    Atomics.notify(this.words, LOCK);
  }

  /** On the cells' thread, waits until no more than `most` reports are on their way. */
  drain(most = MOST_UNSENT): void {
    for (let unsent; (unsent = Atomics.load(this.words, UNSENT)) > most;) Atomics.wait(this.words, UNSENT, unsent);
  }

  countUnsent(change: 1 | -1): void {
    Atomics.add(this.words, UNSENT, change);
    if (change < 0) Atomics.notify(this.words, UNSENT);
  }
}
