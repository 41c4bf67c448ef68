// Times the `stopline price` command.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const REPORT_USAGE = "data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))";

/** Prices a case file, start-up included. */
export function price(path, ...flags) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [
    "--import", REPORT_USAGE, COMMAND, "price", path, "--quiet", "--output", `${path}.out`, ...flags,
  ], { encoding: "utf8" });
  if (status !== 0) throw new Error(`stopline price ended with status ${status}: ${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return { seconds, megabytes: maxRSS / 1024, cores: (userCPUTime + systemCPUTime) / 1e6 / seconds };
}
