/** A worker thread that answers one request at a time, and whose death is noticed however it comes. */
import { parentPort, Worker, type ResourceLimits } from "node:worker_threads";
import { addressesLeft } from "../numerics/address-space.js";

/** By default each thread reserves up to 512 MB of addresses for compiled code, which counts against `ulimit -v`. */
const CODE_MEGABYTES = 64;
/** The addresses that a busy thread takes, with its heap and kernels, and those that the main thread may yet need. */
const THREAD_BYTES = 768 * 2 ** 20;

/** How many threads there is room for. V8 aborts the whole process if one cannot reserve its addresses. */
export const threadsThatFit = (): number => Math.max(1, Math.floor(addressesLeft() / THREAD_BYTES) - 1);

/** The thread ended while it had a request. The message says how, as in "ran out of memory". */
export class ThreadDeath extends Error {}

export interface Thread<Request, Reply> {
  /** Starts a worker if there is none, or the last one died. It rejects with what the worker threw, or its death. */
  ask(request: Request): Promise<Reply>;
  stop(): Promise<unknown>;
}

type Answer<Reply> = { reply: Reply } | { error: unknown };

function describeCrash(error: unknown): string {
  const { code, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  return code === "ERR_WORKER_OUT_OF_MEMORY" ? "ran out of memory" : `crashed (${message})`;
}

/** @param script A module that calls `answerRequests`. */
export function makeThread<Request, Reply>(script: URL | string, limits?: ResourceLimits): Thread<Request, Reply> {
  let worker: Worker | undefined;
  let settle: (answer: Answer<Reply>) => void = () => {};

  function start(): Worker {
    let crash: string | undefined;
    // A worker would inherit this process's flags, and some, such as --input-type, stop it from starting.
    return new Worker(script, { execArgv: [], resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES, ...limits } })
      .on("message", (answer: Answer<Reply>) => settle(answer))
      .on("error", (error) => { crash = describeCrash(error); })
      .on("exit", (status) => {
        worker = undefined;
        settle({ error: new ThreadDeath(crash ?? `exited with status ${status}`) });
      });
  }

  return {
    async ask(request) {
      worker ??= start();
      worker.postMessage(request);
      worker.ref();
      const answer = await new Promise<Answer<Reply>>((resolve) => { settle = resolve; });
      // An idle thread does not keep the process alive.
      worker?.unref();
      if ("error" in answer) throw answer.error;
      return answer.reply;
    },
    stop: async () => worker?.terminate(),
  };
}

/** The worker's side of a thread. */
export function answerRequests<Request, Reply>(handle: (request: Request) => Promise<Reply>): void {
  parentPort?.on("message", async (request: Request) => {
    parentPort?.postMessage(await handle(request).then((reply) => ({ reply }), (error: unknown) => ({ error })));
  });
}
