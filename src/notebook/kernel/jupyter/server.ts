/** Answers the requests of Jupyter's messaging specification. */
import { setTimeout as sleep } from "node:timers/promises";
import { LANGUAGE_INFO } from "../../ipynb.js";
import type { Answer, Failure } from "../protocol.js";
import { startSession } from "../session.js";
import { History, type HistoryRequest } from "./history.js";
import { Outlet } from "./outlet.js";
import { Whereabouts } from "./whereabouts.js";
import { PROTOCOL_VERSION, type Message, type Wire } from "./wire.js";

interface Execute {
  code: string;
  silent?: boolean;
  store_history?: boolean;
  stop_on_error?: boolean;
  user_expressions?: Record<string, string>;
}

interface Cursor {
  code: string;
  cursor_pos: number;
}

/** After a cell fails, the time in which the cells that were sent with it arrive, to be dropped. */
const STRAGGLERS_MS = 50;

function errorOf({ name, message, calls }: Failure) {
  return { ename: name, evalue: message, traceback: [`\x1b[1;31m${name}\x1b[0m: ${message}`, ...calls] };
}

const refusal = (failure: Failure) => ({ status: "error", ...errorOf(failure) });

const replyTo = <Value>(answer: Answer<Value>, reply: (value: Value) => object) => (
  answer.failure ? refusal(answer.failure) : { status: "ok", ...reply(answer.value) }
);

/** Jupyter counts code points, and TypeScript counts UTF-16 units. */
const unitsTo = ({ code, cursor_pos }: Cursor) => [...code].slice(0, cursor_pos).join("").length;
const pointsTo = (code: string, units: number) => [...code.slice(0, units)].length;

/** @returns The status to exit with, once Jupyter has asked for a shutdown or the cells' process has ended. */
export function serve(wire: Wire): Promise<number> {
  const folder = process.cwd();
  const whereabouts = new Whereabouts(folder, process.env.JPY_SESSION_NAME);
  const outlet = new Outlet(whereabouts);
  const session = startSession(folder, (event) => outlet.take(event));
  const history = new History();
  const queued = new Set<Message>(), dropped = new WeakSet<Message>();
  let turn = Promise.resolve();
  let exit: (status: number) => void;

  async function evaluate(code: string): Promise<object> {
    const [answer, result] = await outlet.silently(() => session.ask("execute", code));
    return replyTo(answer, () => result ?? { data: { "text/plain": "undefined" }, metadata: {} });
  }

  async function execute(message: Message<Execute>): Promise<object> {
    const { code, silent, store_history = true, stop_on_error = true, user_expressions = {} } = message.content;
    if (typeof code !== "string") throw new TypeError("the request has no code.");
    if (store_history && !silent) history.add(code);
    const execution_count = history.count;
    const run = () => session.ask("execute", code);
    if (!silent) {
      message.publish("execute_input", { code, execution_count });
      whereabouts.note(code, message.metadata);
      outlet.begin(message.publish, execution_count);
    }
    const { failure } = silent ? (await outlet.silently(run))[0] : await run();
    outlet.flush();
    if (!failure) {
      const values: Record<string, object> = {};
      for (const [name, expression] of Object.entries(user_expressions)) values[name] = await evaluate(expression);
      return { status: "ok", execution_count, payload: [], user_expressions: values };
    }
    if (!silent) message.publish("error", errorOf(failure));
    if (!silent && stop_on_error) {
      await sleep(STRAGGLERS_MS);
      for (const later of queued) if (later.type === "execute_request") dropped.add(later);
    }
    return { ...refusal(failure), execution_count };
  }

  const handlers: Record<string, (message: Message<never>) => object | Promise<object>> = {
    kernel_info_request: () => ({
      status: "ok", protocol_version: PROTOCOL_VERSION, implementation: "tslab", implementation_version: "1.0.22",
      language_info: LANGUAGE_INFO, banner: "TypeScript, with Stopline", help_links: [], debugger: false,
    }),
    execute_request: execute,
    complete_request: async ({ content }: Message<Cursor>) => replyTo(
      await session.ask("complete", content.code, unitsTo(content)),
      ({ start, end, candidates }) => ({
        matches: candidates, metadata: {},
        cursor_start: pointsTo(content.code, start), cursor_end: pointsTo(content.code, end),
      }),
    ),
    inspect_request: async ({ content }: Message<Cursor>) => replyTo(
      await session.ask("inspect", content.code, unitsTo(content)),
      (text) => ({ found: text !== undefined, data: text === undefined ? {} : { "text/plain": text }, metadata: {} }),
    ),
    async is_complete_request({ content }: Message<Cursor>) {
      const answer = await session.ask("isComplete", content.code);
      if (answer.failure) return { status: "unknown" };
      return answer.value.completed ? { status: "complete" } : { status: "incomplete", indent: answer.value.indent };
    },
    history_request: ({ content }: Message<HistoryRequest>) => ({ status: "ok", history: history.find(content) }),
    comm_info_request: () => ({ status: "ok", comms: {} }),
    interrupt_request() {
      session.interrupt();
      return { status: "ok" };
    },
    shutdown_request: ({ content }: Message<{ restart?: boolean }>) => ({ status: "ok", restart: content.restart ?? false }),
  };

  async function replyFor(message: Message): Promise<object> {
    if (dropped.has(message)) return { status: "aborted", execution_count: history.count };
    try {
      if (!Object.hasOwn(handlers, message.type)) throw new RangeError(`this kernel has no ${message.type}.`);
      return await handlers[message.type](message as Message<never>);
    } catch (error) {
      return refusal({ name: (error as Error).name, message: (error as Error).message, calls: [] });
    }
  }

  async function handle(message: Message): Promise<void> {
    queued.delete(message);
    message.publish("status", { execution_state: "busy" });
    if (message.type.endsWith("_request")) message.reply(await replyFor(message));
    // There are no widgets, and a front end learns so when its comm is closed.
    if (message.type === "comm_open") message.publish("comm_close", { comm_id: message.content.comm_id, data: {} });
    message.publish("status", { execution_state: "idle" });
    if (message.type === "shutdown_request") exit(0);
  }

  process.on("SIGINT", session.interrupt);
  wire.listen((message) => {
    if (message.channel === "control") return void handle(message);
    queued.add(message);
    turn = turn.then(() => handle(message));
  });
  // Jupyter tells the user of a kernel that has died, and starts another.
  void session.ended.then(() => turn).then(() => exit(1));
  return new Promise<number>((resolve) => { exit = resolve; }).finally(session.stop);
}
