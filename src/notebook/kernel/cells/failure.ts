import { inspect, types } from "node:util";
import type { Failure } from "../protocol.js";
import { CompileError } from "./compile.js";

/** A cell's lines are those of its compiled form, so they are left out, as are the calls of Node and the kernel. */
function callsOf({ stack = "" }: Error): string[] {
  return String(stack).split("\n").filter((line) => /^ {4}at /.test(line))
    .filter((line) => !/\bnode:|at (async )?evalmachine|[\\/](tslab[\\/]dist|kernel[\\/]cells)[\\/]/.test(line))
    .map((line) => line.replace(/evalmachine[^)]*/, "in a cell"));
}

/** Whatever was thrown, for a reader. */
export function failureOf(thrown: unknown): Failure {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) {
    return { name: "Uncaught", message: inspect(thrown), calls: [] };
  }
  const { name, message, cause } = thrown;
  const because = cause instanceof Error && !message.includes(cause.message) ? `\nCaused by ${cause.name}: ${cause.message}` : "";
  const calls = thrown instanceof CompileError ? [] : callsOf(thrown);
  return { name: String(name), message: message + because, calls };
}
