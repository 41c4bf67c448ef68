/** The process that runs one notebook's cells through tslab. A session starts it, in the notebook's folder. */
import Module from "node:module";
import { StringDecoder } from "node:string_decoder";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { HOST, type Host } from "../../../tables/host.js";
import { builtScript } from "../../built.js";
import { resultOf } from "../../present.js";
import type { Answer, Answers, Question, Report, Request, StreamName } from "../protocol.js";
import { tslab } from "../tslab.js";
import { makeConverters } from "./compile.js";
import { failureOf } from "./failure.js";
import { Gate } from "./gate.js";
import { Interrupted, Interrupts } from "./interrupts.js";

// The link sends this signal to the programs that cells start, and so to this process too.
process.on("SIGINT", () => {});

const gate = new Gate();
const interrupts = new Interrupts(gate);
// By default a thread reserves up to 512 MB of addresses for compiled code, which counts against `ulimit -v`.
const link = new Worker(builtScript("kernel/cells/link.js"), {
  workerData: gate.buffer, execArgv: [], resourceLimits: { codeRangeSizeMb: 16 },
});

function report(message: Report): void {
  gate.drain();
  gate.shield(() => {
    link.postMessage(message);
    gate.countUnsent(1);
  });
}

function capture(name: StreamName): void {
  const decoder = new StringDecoder();
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    report({ kind: "stream", name, text: typeof chunk === "string" ? chunk : decoder.write(chunk) });
    const written = rest.at(-1);
    if (typeof written === "function") process.nextTick(written);
    return true;
  };
}

/** A package that was cut short while it loaded would stay in Node's cache, half made. */
function shieldPackages(): void {
  const loader = Module as unknown as { _load(request: string, ...rest: unknown[]): unknown };
  const load = loader._load.bind(Module);
  loader._load = (request, ...rest) => (
    request.startsWith(".") ? load(request, ...rest) : gate.shield(() => load(request, ...rest))
  );
}

const sweeps = new Set<{ done: number; total: number }>();

function reportProgress(): void {
  const sum = (key: "done" | "total") => [...sweeps].reduce((all, sweep) => all + sweep[key], 0);
  report({ kind: "progress", done: sum("done"), total: sum("total") });
}

const host: Host = {
  get signal() { return interrupts.signal; },
  progress(total) {
    const sweep = { done: 0, total };
    sweeps.add(sweep);
    reportProgress();
    return {
      update(done) {
        sweep.done = done;
        reportProgress();
      },
      end() {
        sweeps.delete(sweep);
        reportProgress();
      },
    };
  },
  whole(step) {
    interrupts.check();
    gate.shield(step);
  },
};

// tslab logs a cell's last value, and what the cell threw.
const executor = gate.shield(() => tslab("executor").createExecutor(process.cwd(), makeConverters(process.cwd()), {
  log: (value) => report({ kind: "result", message: resultOf(value) }),
  error: (thrown) => { throw thrown; },
}));

const ANSWERS: { [Kind in keyof Answers]: (code: string, at: number) => Answers[Kind] | Promise<Answers[Kind]> } = {
  execute: (code) => executor.execute(code).then(() => undefined),
  complete(code, at) {
    const { start, end, candidates } = executor.complete(code, at);
    return { start, end, candidates };
  },
  inspect(code, at) {
    const found = executor.inspect(code, at);
    return found && tslab("inspect").printQuickInfo(found);
  },
  isComplete: (code) => tslab("converter").isCompleteCode(code),
};

async function answer({ kind, id, code, at }: Question): Promise<void> {
  let answer: Answer<unknown>;
  try {
    // The shield covers the compiler, whose state lasts from cell to cell. The cell itself runs later.
    answer = { value: await gate.shield(() => ANSWERS[kind](code, at)) };
  } catch (thrown) {
    if (thrown instanceof Interrupted) return;
    answer = { failure: failureOf(thrown) };
  }
  // A rejection that the cell left unhandled is raised before the next turn.
  await nextTurn();
  if (!gate.raised) report({ kind: "answer", id, answer });
}

function interrupt(id: number): void {
  if (!gate.handle(id)) return;
  interrupts.fire();
  sweeps.clear();
  reportProgress();
  // What the cell's `finally` blocks print comes first.
  setImmediate(report, { kind: "interrupted", id } satisfies Report);
}

Reflect.set(globalThis, HOST, host);
tslab("jupyter").lastWriteDisplayData = (message, update) => report({ kind: update ? "update" : "display", message });
capture("stdout");
capture("stderr");
shieldPackages();
link.on("message", (request: Request) => (
  request.kind === "interrupt" ? gate.shield(() => interrupt(request.id)) : void answer(request)
));
process.on("uncaughtException", (thrown) => {
  if (!(thrown instanceof Interrupted)) report({ kind: "stray", failure: failureOf(thrown) });
});
process.on("exit", () => gate.drain(0));
