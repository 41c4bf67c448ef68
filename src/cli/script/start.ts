/** Runs a TypeScript file in this process, as `node FILE` would on a Node that read all of TypeScript. */
import Module from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { say } from "../progress.js";

export async function startScript(path: string, words: readonly string[]): Promise<void> {
  // Node 20 has only `register`, which later versions deprecate.
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks(await import("./hooks.js"));
  else Module.register("./hooks.js", import.meta.url);
  process.argv.splice(1, Infinity, resolve(path), ...words);
  for (const stream of [process.stdout, process.stderr]) stream.removeAllListeners("error");
  await import(pathToFileURL(path).href).catch((error: unknown) => {
    // The stack of a syntax error is the parser's own.
    if (error instanceof SyntaxError && "loc" in error) say(error.message);
    else console.error(error);
    process.exit(1);
  });
}
