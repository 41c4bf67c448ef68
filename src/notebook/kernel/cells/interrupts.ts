/** Makes an interrupt an error that ends every `await` in the cells' code, and that no `catch` there can keep. */
import { compiler } from "../tslab.js";
import type { Gate } from "./gate.js";
import { splice } from "./splice.js";

const GLOBAL = "__stopline__";

export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

export class Interrupts {
  private controller = new AbortController();
  private readonly waiting = new Set<(reason: unknown) => void>();

  constructor(private readonly gate: Gate) {
    Object.defineProperty(globalThis, GLOBAL, { value: this });
  }

  /** Aborted by the next interrupt. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  fire(): void {
    const reason = new Interrupted("the cell was stopped.");
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
    this.controller.abort(reason);
    this.controller = new AbortController();
  }

  /** Throws if an interrupt is on its way, or is the error that was caught. */
  check(caught?: unknown): void {
    if (caught instanceof Interrupted) throw caught;
    if (this.gate.raised) throw new Interrupted("the cell was stopped.");
  }

  wait<Value>(awaited: Value): Promise<Awaited<Value>> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      // With an interrupt on its way it is left for `fire`, so that even a loop of settled promises gives way.
      const settle = <Outcome>(how: (outcome: Outcome) => void) => (outcome: Outcome) => {
        if (!this.gate.raised && this.waiting.delete(reject)) how(outcome);
      };
      Promise.resolve(awaited).then(settle(resolve), settle(reject));
    });
  }

  each(items: AsyncIterable<unknown>): AsyncIterable<unknown> {
    const source = (async function* () { yield* items; })();
    return { [Symbol.asyncIterator]: () => ({ next: () => this.wait(source.next()), return: () => source.return() }) };
  }
}

/** Routes compiled code's waiting and catching through the `Interrupts`. */
export function interruptible(javascript: string): string {
  const ts = compiler();
  return splice(javascript, (node, wrap) => {
    if (ts.isAwaitExpression(node)) wrap(node.expression, ` ${GLOBAL}.wait(`, ")");
    if (ts.isForOfStatement(node) && node.awaitModifier) wrap(node.expression, ` ${GLOBAL}.each(`, ")");
    if (ts.isCatchClause(node)) wrap(node, `catch (__caught__) { ${GLOBAL}.check(__caught__); try { throw __caught__; } `, " }");
  }).text;
}

/** A compiled cell as a statement that returns its promise. It begins only after tslab has returned. */
export function deferred(javascript: string): string {
  return interruptible(`return ${GLOBAL}.wait().then(async () => { ${javascript}\n});`);
}
