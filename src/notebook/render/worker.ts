import { parentPort } from "node:worker_threads";
import type { Reply, Request } from "./render.js";

parentPort?.on("message", async ({ job, port, done }: Request) => {
  let reply: Reply;
  try {
    // Imported here, so that a failure to load is reported to the thread that waits.
    reply = { drawing: await (await import("./draw.js")).draw(job) };
  } catch (error) {
    reply = { failure: (error as Error).message ?? String(error) };
  }
  port.postMessage(reply);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
