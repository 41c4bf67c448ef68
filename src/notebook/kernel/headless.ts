/** A child process that runs one notebook's cells through tslab, with no Jupyter. It answers each cell in turn. */
import type { DisplayMessage } from "../display.js";
import { lendPackages } from "./resolve.js";
import { mendShorthand } from "./shorthand.js";
import { tslab, type StreamName } from "./tslab.js";

export type CellEvent = { stream: StreamName; text: string } | { display: DisplayMessage; update: boolean };

export interface CellResult {
  readonly ok: boolean;
  readonly events: readonly CellEvent[];
}

lendPackages(process.cwd());
mendShorthand();
const { createConverter } = tslab("converter");
let browser: object | undefined;
const converters = {
  node: createConverter({ isBrowser: false }),
  get browser() { return browser ??= createConverter({ isBrowser: true }); },
};

// tslab calls a `@module` cell a success even when it has type errors, so any complaint of its own counts.
let complained = false;
const error = (...message: unknown[]) => {
  complained = true;
  console.error(...message);
};
const executor = tslab("executor").createExecutor(process.cwd(), converters, { log: console.log, error });
const handler = new (tslab("jupyter").JupyterHandlerImpl)(executor, false);

// A timer that an earlier cell set may still print: its output joins the cell that is running.
let events: CellEvent[] = [];

function answer(ok: boolean): void {
  process.send?.({ ok, events } satisfies CellResult);
  events = [];
}

process.on("message", async (code: string) => {
  const { status } = await handler.handleExecute(
    { code },
    (stream, text) => events.push({ stream, text }),
    (display, update) => events.push({ display, update }),
  );
  // A rejection that the cell left unhandled is raised before the next turn.
  setImmediate(() => answer(status === "ok" && !complained));
});
process.on("uncaughtException", (cause) => {
  error(cause);
  answer(false);
});
process.on("disconnect", () => process.exit());
