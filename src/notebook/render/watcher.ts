/** The thread between the one that waits and the one that draws. A waiting thread cannot see its own worker die. */
import { parentPort } from "node:worker_threads";
import { makeThread, ThreadDeath } from "../../tables/thread.js";
import { builtScript } from "../built.js";
import type { Drawing, Job, Reply, Request } from "./render.js";

const drawer = makeThread<Job, Drawing>(builtScript("render/worker.js"));

function explain(error: unknown): string {
  return error instanceof ThreadDeath ? `Its thread ${error.message}.` : (error as Error).message ?? String(error);
}

async function answer({ job, port, done }: Request): Promise<void> {
  const reply: Reply = await drawer.ask(job).then((drawing) => ({ drawing }), (error) => ({ failure: explain(error) }));
  port.postMessage(reply);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

// A cell that was interrupted leaves its job running, and the next must not get that one's drawing.
let turn = Promise.resolve();
parentPort?.on("message", (request: Request) => { turn = turn.then(() => answer(request)); });
