// The time that seeded cases take, against the latest release, which is built from git history.
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as now from "../../dist/index.js";
import { randomCases } from "../support/random-cases.js";
import { processorTime, scratchFolder } from "./measure.js";

const RELEASE = "e9396a9";
const NEEDED = ["src", "package.json", "tsconfig.json"];
const COUNTS = { "vanilla": 80, "lookback": 80, "asian-floating": 80, "parisian": 30, "asian-fixed": 30 };

const PUT = {
  side: "put", exercise: "american", spot: 100, maturity: 0.9, rate: 0.055, dividend: 0.01, volatility: 0.27,
  jumps: { rate: 0.7, mean: -0.12, sd: 0.13 },
};
const SPEED_UPS = [
  { name: "fixed Asian", terms: { contract: "asian-fixed", strike: 102 }, tolerance: 1e-3, atLeast: 5, runs: 4 },
  {
    name: "Parisian up-and-out", tolerance: 1e-3, atLeast: 5, runs: 30,
    terms: { contract: "parisian", strike: 100, barrier: 112, barrierType: "up-and-out", window: 0.08 },
  },
  {
    name: "geometric floating Asian", tolerance: 1e-4, atLeast: 2, runs: 300,
    terms: { contract: "asian-floating", averaging: "geometric" },
  },
];

async function buildRelease() {
  const folder = scratchFolder();
  const archive = spawnSync("git", ["archive", RELEASE, ...NEEDED], { maxBuffer: 2 ** 28 });
  if (archive.status !== 0) return undefined;
  spawnSync("tar", ["-x"], { cwd: folder, input: archive.stdout });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  // Only the core is needed, so a type error elsewhere, from a package that is no longer installed, does no harm.
  spawnSync(process.execPath, ["src/build/build.js"], { cwd: folder });
  return import(pathToFileURL(join(folder, "dist/index.js")));
}

/** The least processor time that `job` takes with each library, over runs that take turns. */
function leastTimes(libraries, runs, job) {
  const least = libraries.map(() => Infinity);
  for (let run = 0; run < runs; run++) {
    libraries.forEach((library, k) => {
      least[k] = Math.min(least[k], processorTime(() => job(library)));
    });
  }
  return least;
}

function speedUpRow(before, { name, terms, tolerance, atLeast, runs }) {
  const solve = (library) => library.solve({ ...PUT, ...terms }, { tolerance });
  const sides = leastTimes([now, before], runs, solve).map((time, k) => ({ time, ...solve([now, before][k]) }));
  const detail = sides
    .map(({ time, price, error }) => `${price.toFixed(6)} ± ${error.toPrecision(2)} in ${Number(time.toPrecision(3))} ms`)
    .join(", against ");
  return { name: `speed-up under jumps: ${name} to ${tolerance}`, value: sides[1].time / sides[0].time, atLeast, detail };
}

function sweepRow(before, contract) {
  const count = COUNTS[contract];
  const times = randomCases(contract, count, 1).map((option) => {
    const timed = (runs) => leastTimes([now, before], runs, ({ solve }) => solve(option));
    // A quick case is run more often, so that its least time is a warm one.
    return timed(Math.min(Math.ceil(30 / Math.max(...timed(1))), 30));
  });
  const total = (side) => times.reduce((sum, pair) => sum + pair[side], 0);
  const ratios = times.map(([ours, theirs]) => ours / theirs).sort((a, b) => a - b);
  const detail = `${count} cases in ${(total(0) / 1000).toPrecision(2)} s; the median case takes ${ratios[count >> 1].toFixed(2)}×`;
  return { name: `time over the release's: ${contract}`, value: total(0) / total(1), atMost: 1.1, detail };
}

/** @param only "speed-ups", or a contract's name, to leave out the rest. */
export default async function run(only) {
  const parts = ["speed-ups", ...Object.keys(COUNTS)];
  if (only !== undefined && !parts.includes(only)) {
    return [{ name: `release:${only}`, skipped: `there is no such part. Choose from ${parts.join(", ")}` }];
  }
  const before = await buildRelease();
  if (!before) return [{ name: "against the release", skipped: `git has no commit ${RELEASE}` }];
  return (only === undefined ? parts : [only]).flatMap((part) => (
    part === "speed-ups" ? SPEED_UPS.map((row) => speedUpRow(before, row)) : sweepRow(before, part)
  ));
}
