/** Writes files whole or not at all, and says why not. */
import { findHost } from "./host.js";
import { openSink, type Sink } from "./sink.js";

type Contents = string | Uint8Array;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the path.",
  EISDIR: "it is a folder. Give a file.",
  ENOTDIR: "part of the path is a file, not a folder. Check the path.",
  EEXIST: "part of the path is a file, not a folder. Check the path.",
  ELOOP: "its symbolic links go round in a circle. Check the path.",
  EBADF: "it is not open for this. Check the redirection.",
  EACCES: "permission is denied.",
  EPERM: "permission is denied, or another program has it open.",
  EBUSY: "another program has it open. Close it there.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full (ENOSPC). Free some space.",
  EDQUOT: "the disk quota is used up (EDQUOT). Free some space.",
  EFBIG: "the file is too large for the disk, or for the limit on a file's size (EFBIG). See ulimit -f.",
};

export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

function naming(path: string, step: () => void): void {
  try {
    step();
  } catch (cause) {
    const { code, errno, syscall } = cause as NodeJS.ErrnoException;
    throw Object.assign(new Error(`cannot write ${path}: ${causeOf(cause)}`, { cause }), { code, errno, syscall, path });
  }
}

function draftAndCommit(files: Iterable<readonly [string, Contents]>): void {
  const drafts: [string, Sink][] = [];
  try {
    for (const [path, contents] of files) {
      naming(path, () => {
        const sink = openSink(path);
        drafts.push([path, sink]);
        sink.write(contents);
        sink.close();
      });
    }
    for (const [path, sink] of drafts) naming(path, sink.commit);
  } catch (error) {
    for (const [, sink] of drafts.reverse()) sink.discard();
    throw error;
  }
}

/**
 * Writes files that belong together, by path. None is replaced until all are on the disk.
 * @throws An error that names the file and the cause, and has the system's `code`.
 */
export function writeTogether(files: Iterable<readonly [string, Contents]>): void {
  const host = findHost();
  if (host) host.whole(() => draftAndCommit(files));
  else draftAndCommit(files);
}

export function writeAtomic(path: string, contents: Contents): void {
  writeTogether([[path, contents]]);
}
