/** The internals of tslab 1.0.22 that the kernel and the runner use. package.json pins that version. */
import { createRequire } from "node:module";
import type { DisplayMessage } from "../display.js";

export interface Diagnostic {
  /** Absent for the cell itself. */
  readonly fileName?: string;
  readonly start: { readonly offset: number; readonly line: number; readonly character: number };
  readonly messageText: string;
}

export interface Converted {
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: string;
  /** The local files and `@module` cells that the cell imports, compiled. */
  readonly sideOutputs?: readonly { readonly path: string; readonly data: string }[];
  readonly hasToplevelAwait?: boolean;
}

export interface Converter {
  /** Compiles a cell, given the declarations of the cells before it. */
  convert(declarations: string, source: string): Converted;
  addModule(name: string, source: string, metadata: object): readonly Diagnostic[];
}

interface Executor {
  execute(code: string): Promise<boolean>;
  complete(code: string, at: number): { start: number; end: number; candidates: string[] };
  inspect(code: string, at: number): object | undefined;
}

interface Internals {
  converter: {
    createConverter(options: { isBrowser: boolean }): Converter;
    isCompleteCode(code: string): { completed: boolean; indent?: string };
  };
  executor: {
    createExecutor(folder: string, converters: object, console: Record<"log" | "error", (value: unknown) => void>): Executor;
  };
  inspect: { printQuickInfo(info: object): string };
  jupyter: { lastWriteDisplayData: (message: DisplayMessage, update: boolean) => void };
}

export interface Socket extends AsyncIterable<Buffer[]> {
  readonly closed: boolean;
  bind(address: string): Promise<void>;
  send(frames: readonly (string | Buffer)[]): Promise<void>;
  close(): void;
}

const require = createRequire(import.meta.url);

const brought = (name: string): unknown => createRequire(require.resolve("tslab"))(name);

let typescript: typeof import("typescript") | undefined;

/** The TypeScript that tslab brings. */
export const compiler = () => typescript ??= brought("@tslab/typescript-for-tslab") as typeof import("typescript");

export const zeromq = () => brought("zeromq") as Record<"Router" | "Publisher", new (options: object) => Socket>;

export function tslab<Name extends keyof Internals>(name: Name): Internals[Name] {
  return require(`tslab/dist/${name}.js`) as Internals[Name];
}
