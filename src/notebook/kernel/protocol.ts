/** What passes between a session and the process that runs its cells. */
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { deserialize, serialize } from "node:v8";
import type { DisplayMessage } from "../display.js";

export type StreamName = "stdout" | "stderr";

export interface Failure {
  readonly name: string;
  readonly message: string;
  /** The calls that led to it, innermost first. */
  readonly calls: readonly string[];
}

export const INTERRUPTED: Failure = { name: "Interrupted", message: "the cell was stopped.", calls: [] };

/** What cells put out. A timer that an earlier cell set may do so at any time. */
export type CellEvent =
  | { kind: "stream"; name: StreamName; text: string }
  | { kind: "display" | "update" | "result"; message: DisplayMessage }
  /** The cases of all the sweeps that are running. There are none when `total` is 0. */
  | { kind: "progress"; done: number; total: number }
  /** An error that nothing caught, from outside the flow of a cell. */
  | { kind: "stray"; failure: Failure };

/** The answer to each kind of question about some code. */
export interface Answers {
  execute: undefined;
  complete: { start: number; end: number; candidates: string[] };
  inspect: string | undefined;
  isComplete: { completed: boolean; indent?: string };
}

export type Answer<Value> = { value: Value; failure?: undefined } | { failure: Failure };

export interface Question {
  readonly kind: keyof Answers;
  readonly id: number;
  readonly code: string;
  /** The cursor, in UTF-16 units. */
  readonly at: number;
}

/** Questions and interrupts are numbered together, from 1. */
export type Request = Question | { readonly kind: "interrupt"; readonly id: number };

export type Report =
  | CellEvent
  | { kind: "answer"; id: number; answer: Answer<unknown> }
  /** No question before this interrupt is still being worked on. */
  | { kind: "interrupted"; id: number };

/** The descriptor of the pipe, in the cells' process. */
export const PIPE = 3;

/** One message to a line. JSON would lose a table's infinities and empty cells. */
export const encode = (message: Request | Report): string => `${serialize(message).toString("base64")}\n`;

export function readMessages<Message>(input: Readable, receive: (message: Message) => void): void {
  createInterface({ input }).on("error", () => {}).on("line", (line) => {
    // A process that is killed may leave half a line.
    if (!input.readableEnded) receive(deserialize(Buffer.from(line, "base64")) as Message);
  });
}

/** Signals the cells' process, and on POSIX the programs that its cells started, which are in its group. */
export function signalCells(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(process.platform === "win32" ? pid : -pid, signal);
  } catch (error) {
    // They have all gone. macOS says EPERM of those that are not yet reaped.
    if (!["ESRCH", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}
