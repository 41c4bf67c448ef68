/** The limit that `ulimit -v` sets on a process's address space, as clusters do. It is known only in Node on Linux. */

function figureIn(file: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(process.getBuiltinModule("node:fs").readFileSync(`/proc/self/${file}`, "utf8"))?.[1]);
  } catch {
    return NaN;
  }
}

/** In bytes, or Infinity. */
export const addressLimit = (): number => figureIn("limits", /^Max address space +(\d+)/m) || Infinity;

/** The bytes that are left of it. */
export const addressesLeft = (): number => addressLimit() - 1024 * (figureIn("status", /^VmSize:\s+(\d+)/m) || 0);
