// How `stopline price` scales with workers and with rows. Each figure is for the whole command, start-up included.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./measure.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const REPORT_MEMORY = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
/** The seconds of work for one worker, long enough that starting threads and compiling count for little. */
const WORKER_SECONDS = 15;
const ROWS = 50_000;

function caseFile(folder, exercise, count, method = "") {
  const row = (_, index) => [
    index, "vanilla", "put", exercise, 80 + (index % 401) / 10, 100, (1 + (index % 23)) / 12, 0.05, 0.01,
    (15 + (index % 31)) / 100, method,
  ];
  const path = join(folder, `${exercise}-${count}.csv`);
  const header = "id,contract,side,exercise,spot,strike,maturity,rate,dividend,volatility,method";
  writeFileSync(path, [header, ...Array.from({ length: count }, row)].join("\n"));
  return path;
}

function price(path, ...flags) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [
    "--import", REPORT_MEMORY, COMMAND, "price", path, "--quiet", "--output", `${path}.out`, ...flags,
  ], { encoding: "utf8" });
  if (status !== 0) throw new Error(`stopline price ended with status ${status}: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr) / 1024 };
}

function workers(folder, method, sample) {
  const name = `Two workers against one, by ${method}`;
  if (availableParallelism() < 2) return { name, skipped: "there is one core" };
  const file = (count) => caseFile(folder, "american", count, method);
  const [few, many] = [sample, 6 * sample].map((count) => price(file(count), "--workers", "1").seconds);
  const count = Math.round((WORKER_SECONDS * 5 * sample) / Math.max(many - few, 0.1));
  const path = file(count);
  const [one, two] = ["1", "2"].map((threads) => price(path, "--workers", threads).seconds);
  return { name, value: one / two, atLeast: 1.7, detail: `${count} American puts: ${one.toFixed(1)} s and ${two.toFixed(1)} s` };
}

// Europeans cost next to nothing, so these rows measure the reading, the queue and the writing.
function rows(folder) {
  const [small, large] = [ROWS, 10 * ROWS].map((count) => price(caseFile(folder, "european", count), "--workers", "2"));
  const compare = (name, key, unit, atMost) => ({
    name, value: large[key] / small[key], atMost,
    detail: `${ROWS} and ${10 * ROWS} European puts: ${small[key].toFixed(1)} and ${large[key].toFixed(1)} ${unit}`,
  });
  return [compare("Ten times the rows: time", "seconds", "s", 11), compare("Ten times the rows: peak memory", "megabytes", "MB", 1.5)];
}

export default function run() {
  const folder = scratchFolder();
  return [workers(folder, "finite-difference", 100), workers(folder, "integral", 500), ...rows(folder)];
}
