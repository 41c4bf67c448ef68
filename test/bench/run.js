// Runs every NAME.bench.js here, or those named on the command line. Each exports a function that returns rows of
// { name, value, unit, atLeast or atMost, detail }, or { name, skipped: reason }. Given NAME:A:B, it passes A and B.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const SUFFIX = ".bench.js";
const all = readdirSync(new URL(".", import.meta.url)).filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const chosen = (process.argv.length > 2 ? process.argv.slice(2) : all).map((word) => word.split(":"));
const unknown = chosen.map(([name]) => name).find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${all.join(", ")}.`);
  process.exit(2);
}

function cells({ name, value, unit = "×", atLeast, atMost, detail = "", skipped }) {
  if (skipped) return [name, "skipped", "", skipped];
  const target = atLeast !== undefined ? `≥ ${atLeast}${unit}` : atMost !== undefined ? `≤ ${atMost}${unit}` : "";
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  return [name, `${Number(value.toPrecision(3))}${unit}`, met ? target : `${target}, MISSED`, detail];
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log("| benchmark | measured | target | detail |\n|---|---|---|---|");
for (const [name, ...parts] of chosen) {
  const { default: run } = await import(`./${name}${SUFFIX}`);
  for (const row of await run(...parts)) console.log(`| ${cells(row).join(" | ")} |`);
}
