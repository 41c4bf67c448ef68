/** Where a command's table goes: standard output, or a file that appears only when it is complete. */
import {
  closeSync, fsyncSync, mkdirSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync,
} from "node:fs";
import { dirname, extname } from "node:path";
import { FileError } from "../tables/read/file-error.js";

export interface Output {
  /** Resolves when the text has been taken, so a slow reader slows the work. */
  write(text: string): Promise<void>;
  finish(): void;
  /** Keeps an incomplete table apart from the destination, and returns where. */
  keepPartial(): string | undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the path.",
  EISDIR: "it is a folder. Give a file.",
  ENOTDIR: "part of the path is a file, not a folder. Check the path.",
  EEXIST: "part of the path is a file, not a folder. Check the path.",
  EACCES: "permission is denied.",
  EPERM: "permission is denied, or another program has it open.",
  EBUSY: "another program has it open. Close it there.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
};

export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

export const isClosedPipe = (error: unknown) => (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";

const standardOutput: Output = {
  write: (text) => new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => (error ? reject(error) : resolve()));
  }),
  finish() {},
  keepPartial: () => undefined,
};

function fileOutput(path: string): Output {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) {
    // A device or a named pipe must be written to, not replaced.
    const device = openSync(path, "w");
    return { ...standardOutput, write: async (text) => writeFileSync(device, text), finish: () => closeSync(device) };
  }
  const target = existing ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  const file = openSync(draft, "w", existing?.mode);
  process.once("exit", () => rmSync(draft, { force: true }));
  let open = true;
  const moveTo = (destination: string) => {
    if (open) {
      fsyncSync(file);
      closeSync(file);
    }
    open = false;
    renameSync(draft, destination);
    return destination;
  };
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  return {
    write: async (text) => writeFileSync(file, text),
    finish: () => void moveTo(target),
    keepPartial() {
      // An earlier interrupted run's rows are worth as much as these.
      for (let count = 1; ; count++) {
        const partial = `${stem}.partial${count > 1 ? `-${count}` : ""}${extension}`;
        if (!statSync(partial, { throwIfNoEntry: false })) return moveTo(partial);
      }
    },
  };
}

export function openOutput(path: string | undefined): Output {
  if (path === undefined || path === "-") return standardOutput;
  if (/\.(?:xlsx?|ods|tex|json|parquet)$/i.test(path)) {
    throw new FileError(`--output ${path}: the table is written as CSV. End the name in .csv.`);
  }
  try {
    return fileOutput(path);
  } catch (error) {
    throw new FileError(`--output ${path}: ${causeOf(error)}`);
  }
}
