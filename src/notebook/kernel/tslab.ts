/** The internals of tslab 1.0.22 that the kernel and the runner use. package.json pins that version. */
import { createRequire } from "node:module";
import type { DisplayMessage } from "../display.js";

export type StreamName = "stdout" | "stderr";
export type WriteStream = (name: StreamName, text: string) => void;

export interface Handler {
  handleExecute(
    request: { code: string }, writeStream: WriteStream, writeDisplay: (data: DisplayMessage, update: boolean) => void,
  ): Promise<{ status: string }>;
}

export interface Socket {
  sendTimeout: number;
  sendHighWaterMark: number;
}

/** Compiles a cell, given the declarations of the cells before it. */
type Convert = (declarations: string, source: string) => { diagnostics: readonly unknown[] };

interface Internals {
  main: { startKernel(options: { configPath: string; enableFindLocal: boolean }): void };
  converter: { createConverter(options: { isBrowser: boolean }): { convert: Convert } };
  executor: { createExecutor(folder: string, converters: object, console: Pick<Console, "log" | "error">): object };
  jupyter: {
    JupyterHandlerImpl: { new (executor: object, isJs: boolean): Handler; prototype: Handler };
    ZmqServer: { prototype: { bindSocket(socket: Socket, port: number): Promise<void> } };
  };
}

const require = createRequire(import.meta.url);

/** The TypeScript that tslab brings. */
export function compiler(): typeof import("typescript") {
  return createRequire(require.resolve("tslab"))("@tslab/typescript-for-tslab") as typeof import("typescript");
}

export function tslab<Name extends keyof Internals>(name: Name): Internals[Name] {
  return require(`tslab/dist/${name}.js`) as Internals[Name];
}

/** Changes how cells are compiled, in every converter that is made afterwards. */
export function wrapConvert(wrap: (convert: Convert) => Convert): void {
  const converters = tslab("converter");
  const { createConverter } = converters;
  converters.createConverter = (options) => {
    const converter = createConverter(options);
    return { ...converter, convert: wrap(converter.convert) };
  };
}
