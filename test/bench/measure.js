// What the benchmarks share: timing, and compiling a native baseline.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The least milliseconds for one call, over at least `runs` calls and `seconds` of repeating it. */
export function bestTime(job, { runs = 3, seconds = 0.5 } = {}) {
  let best = Infinity;
  const end = performance.now() + 1000 * seconds;
  for (let run = 0; run < runs || performance.now() < end; run++) {
    const start = performance.now();
    job();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** The milliseconds of the processor that one call takes, which other programs on the machine hardly change. */
export function processorTime(job) {
  const start = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "stopline-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Compiles baseline/NAME.cpp and returns the program's path, or undefined if the compiler or a library is missing. */
export function compileBaseline(name, libraries = []) {
  const source = fileURLToPath(new URL(`baseline/${name}.cpp`, import.meta.url));
  const program = join(scratchFolder(), name);
  const flags = ["-O3", "-march=native", "-std=c++17", "-o", program, source, ...libraries];
  return spawnSync(process.env.CXX ?? "c++", flags).status === 0 ? program : undefined;
}
