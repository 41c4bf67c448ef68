// How `stopline price` scales with workers and with rows. Each figure is for the whole command, start-up included.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./measure.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const REPORT_USAGE = "data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))";
/** Seconds of work for one worker. Each thread compiles the library anew, which weighs on the shorter job. */
const JOBS = [15, 60];
const ROWS = 50_000;

function caseFile(folder, exercise, count) {
  const row = (_, index) => [
    index, "vanilla", "put", exercise, 80 + (index % 401) / 10, 100, (1 + (index % 23)) / 12, 0.05, 0.01,
    (15 + (index % 31)) / 100,
  ];
  const path = join(folder, `${exercise}-${count}.csv`);
  const header = "id,contract,side,exercise,spot,strike,maturity,rate,dividend,volatility";
  writeFileSync(path, [header, ...Array.from({ length: count }, row)].join("\n"));
  return path;
}

function price(path, ...flags) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [
    "--import", REPORT_USAGE, COMMAND, "price", path, "--quiet", "--output", `${path}.out`, ...flags,
  ], { encoding: "utf8" });
  if (status !== 0) throw new Error(`stopline price ended with status ${status}: ${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return { seconds, megabytes: maxRSS / 1024, cores: (userCPUTime + systemCPUTime) / 1e6 / seconds };
}

function workers(folder, seconds) {
  const name = `Two workers against one, on about ${seconds} s of work`;
  if (availableParallelism() < 2) return { name, skipped: "there is one core" };
  const file = (count) => caseFile(folder, "american", count);
  const [few, many] = [2000, 12_000].map((count) => price(file(count), "--workers", "1").seconds);
  const count = Math.round((seconds * 10_000) / Math.max(many - few, 0.1));
  const path = file(count);
  // Long runs catch other load on the host, so the two settings take turns and each keeps its best.
  const turns = Array.from({ length: 2 }, () => ["1", "2"].map((threads) => price(path, "--workers", threads)));
  const [one, two] = [0, 1].map((i) => turns.map((turn) => turn[i]).sort((a, b) => a.seconds - b.seconds)[0]);
  const describe = ({ seconds, cores }) => `${seconds.toFixed(1)} s on ${cores.toFixed(2)} cores`;
  const detail = `${count} American puts: ${describe(one)}, and ${describe(two)}`;
  return { name, value: one.seconds / two.seconds, atLeast: 1.7, detail };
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
  return [...JOBS.map((seconds) => workers(folder, seconds)), ...rows(folder)];
}
