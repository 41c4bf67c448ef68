/** The thread that holds the pipe. It stays free while a cell computes, so it can interrupt the cell or end it. */
import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { encode, PIPE, readMessages, signalCells, type Report, type Request } from "../protocol.js";
import { Gate } from "./gate.js";

/** How long the cells' thread has to come back to its event loop, before its work is cut short. */
const GRACE_MS = 200;
const POLL_MS = 5;

const cells = parentPort as MessagePort;
const gate = new Gate(workerData as SharedArrayBuffer);
const pipe = new Socket({ fd: PIPE });

/** Windows has no signal that a program could survive. */
function interruptPrograms(): void {
  if (process.platform !== "win32") signalCells(process.pid, "SIGINT");
}

/** Unwinds whatever JavaScript or WebAssembly the cells' thread is running, or else the next that it runs. */
async function cutShort(request: Request): Promise<void> {
  const inspector = new (await import("node:inspector/promises")).Session();
  inspector.connectToMainThread();
  let cut = false;
  const settled = () => { cut = true; };
  inspector.post("Runtime.terminateExecution").then(settled, settled);
  // The thread may be waiting for a program, or may just have fallen idle.
  for (let polls = 0; !cut; polls++) {
    if (polls % 20 === 1) {
      interruptPrograms();
      cells.postMessage(request);
    }
    await sleep(POLL_MS);
  }
  inspector.disconnect();
  cells.postMessage(request);
}

async function interrupt(request: Request): Promise<void> {
  gate.raise(request.id);
  cells.postMessage(request);
  interruptPrograms();
  let deadline = performance.now() + GRACE_MS;
  while (gate.raised) {
    await sleep(POLL_MS);
    if (performance.now() < deadline) continue;
    await gate.unlessShielded(async () => {
      if (!gate.raised) return;
      await cutShort(request);
      deadline = performance.now() + GRACE_MS;
    });
  }
}

// A request waits for the interrupts before it, or it might be cut short in place of their cell.
let turn = Promise.resolve();
readMessages<Request>(pipe, (request) => {
  turn = turn.then(() => (request.kind === "interrupt" ? interrupt(request) : cells.postMessage(request)));
});
cells.on("message", (report: Report) => pipe.write(encode(report), () => gate.countUnsent(-1)));
pipe.on("error", () => {}).on("close", () => signalCells(process.pid, "SIGKILL"));
