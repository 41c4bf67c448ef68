// How `stopline price` scales with workers and with rows. Each figure is for the whole command, start-up included.
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { prices } from "../../dist/index.js";
import { price } from "./command.js";
import { bestTime, scratchFolder } from "./measure.js";

/** Seconds of work for one worker. */
const JOB = 10;
const ROWS = 50_000;

const AMERICAN = { exercise: "american" };
/** Each kind of job, and a number of rows that takes a few seconds. */
const KINDS = [
  ["American puts", AMERICAN, 100_000],
  ["American puts under jumps", { ...AMERICAN, jump_rate: 0.5, jump_mean: -0.1, jump_sd: 0.15 }, 1000],
];

/** No two share a boundary. */
const puts = (count, terms) => Array.from({ length: count }, (_, index) => ({
  contract: "vanilla", side: "put", spot: 80 + (index % 401) / 10, strike: 100, maturity: (1 + (index % 23)) / 12,
  rate: (5e7 + index) / 1e9, dividend: 0.01, volatility: (15 + (index % 31)) / 100, ...terms,
}));

function caseFile(folder, count, terms) {
  const cases = puts(count, terms), path = join(folder, "cases.csv");
  writeFileSync(path, [Object.keys(cases[0]), ...cases.map(Object.values)].join("\n"));
  return path;
}

function workers(folder, [kind, terms, sample]) {
  const name = `Two workers against one, on about ${JOB} s of ${kind}`;
  if (availableParallelism() < 2) return { name, skipped: "there is one core" };
  const [few, many] = [sample / 4, sample].map((count) => price(caseFile(folder, count, terms), "--workers", "1").seconds);
  const count = Math.round((JOB * 0.75 * sample) / Math.max(many - few, 0.1));
  const path = caseFile(folder, count, terms);
  // Long runs catch other load on the host, so the two settings take turns and each keeps its best.
  const turns = Array.from({ length: 2 }, () => ["1", "2"].map((threads) => price(path, "--workers", threads)));
  const [one, two] = [0, 1].map((i) => turns.map((turn) => turn[i]).sort((a, b) => a.seconds - b.seconds)[0]);
  const describe = ({ seconds, cores }) => `${seconds.toFixed(1)} s on ${cores.toFixed(2)} cores`;
  return { name, value: one.seconds / two.seconds, atLeast: 1.7, detail: `${count} rows: ${describe(one)}, and ${describe(two)}` };
}

function rates(folder) {
  const count = 4 * ROWS, cases = puts(count, AMERICAN), path = caseFile(folder, count, AMERICAN);
  const row = (name, seconds) => ({ name, value: count / seconds, unit: " a second", detail: `${count} American puts` });
  return [
    row("prices", bestTime(() => prices(cases)) / 1000),
    row("stopline price, with one worker", price(path, "--workers", "1").seconds),
  ];
}

// Europeans cost next to nothing, so these rows measure the reading, the queue and the writing.
function rows(folder) {
  const [small, large] = [ROWS, 10 * ROWS]
    .map((count) => price(caseFile(folder, count, { exercise: "european" }), "--workers", "2"));
  const compare = (name, key, unit, atMost) => ({
    name, value: large[key] / small[key], atMost,
    detail: `${ROWS} and ${10 * ROWS} European puts: ${small[key].toFixed(1)} and ${large[key].toFixed(1)} ${unit}`,
  });
  return [compare("Ten times the rows: time", "seconds", "s", 11), compare("Ten times the rows: peak memory", "megabytes", "MB", 1.5)];
}

export default function run() {
  const folder = scratchFolder();
  return [...KINDS.map((kind) => workers(folder, kind)), ...rates(folder), ...rows(folder)];
}
