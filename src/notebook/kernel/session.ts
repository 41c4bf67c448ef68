/** Starts a process that runs cells, and talks to it. Jupyter's kernel and the headless runner each hold one. */
import { spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import { builtScript } from "../built.js";
import {
  encode, INTERRUPTED, PIPE, readMessages, signalCells,
  type Answer, type Answers, type CellEvent, type Failure, type Report,
} from "./protocol.js";

export interface Session {
  ask<Kind extends keyof Answers>(kind: Kind, code: string, at?: number): Promise<Answer<Answers[Kind]>>;
  /** Stops the cells' work, and fails the questions that are open. Their variables are kept. */
  interrupt(): void;
  /** Resolves when the process has ended, for whatever reason. */
  readonly ended: Promise<void>;
  /** The process also ends by itself if this one dies. */
  stop(): void;
}

export function startSession(folder: string, onEvent: (event: CellEvent) => void): Session {
  // An interrupt may cut a timer's callback short, which Node's check would take for a corrupted stack.
  const child = spawn(process.execPath, ["--no-force-async-hooks-checks", builtScript("kernel/cells/main.js")], {
    cwd: folder, detached: process.platform !== "win32", stdio: ["ignore", "ignore", "inherit", "overlapped"],
  });
  const pipe = child.stdio[PIPE] as Duplex;
  const open = new Map<number, (answer: Answer<unknown>) => void>();
  let lastId = 0, death: Failure | undefined;

  function settle(ids: Iterable<number>, answer: Answer<unknown>): void {
    for (const id of ids) {
      open.get(id)?.(answer);
      open.delete(id);
    }
  }

  readMessages<Report>(pipe, (report) => {
    if (report.kind === "answer") settle([report.id], report.answer);
    else if (report.kind === "interrupted") settle([...open.keys()].filter((id) => id < report.id), { failure: INTERRUPTED });
    else onEvent(report);
  });
  // A broken pipe means that the process has ended, which is reported below.
  pipe.on("error", () => {});

  const stop = () => {
    if (child.pid && !death) signalCells(child.pid, "SIGKILL");
  };
  const ended = new Promise<unknown>((resolve) => {
    child.on("error", resolve).on("exit", stop).on("close", (status, signal) => resolve(signal ?? `status ${status}`));
  }).then((why) => {
    death = { name: "Error", message: `The kernel stopped (${why}).`, calls: [] };
    settle(open.keys(), { failure: death });
  });

  return {
    ask: (kind, code, at = 0) => new Promise((resolve) => {
      if (death) return resolve({ failure: death });
      open.set(++lastId, resolve as (answer: Answer<unknown>) => void);
      pipe.write(encode({ kind, id: lastId, code, at }));
    }),
    interrupt: () => void pipe.write(encode({ kind: "interrupt", id: ++lastId })),
    ended,
    stop,
  };
}
