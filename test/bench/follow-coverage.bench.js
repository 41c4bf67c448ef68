// How often the error estimates of `follow` cover its true errors, over a seeded sweep.
import * as library from "../../dist/index.js";
import { auditFollow } from "../support/follow-audit.js";
import { FOLLOW_SWEEPS } from "../support/follow-sweeps.js";

/** @param names The sweeps to run, if not all. */
export default function* run(...names) {
  for (const name of names.length > 0 ? names : Object.keys(FOLLOW_SWEEPS)) {
    const results = auditFollow(library, FOLLOW_SWEEPS[name]());
    const probes = results.flatMap((result) => result.probes).filter(({ judged }) => judged);
    const ratios = probes.map(({ error, gap }) => error / gap).sort((a, b) => a - b);
    const times = results.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
    const detail = [
      `${probes.length} probes judged in ${results.length} cases`,
      `the median estimate is ${ratios[ratios.length >> 1]?.toPrecision(2)}× the error`,
      `${results.filter(({ found }) => found.status !== "ok").length} warned`,
      `the median call takes ${times[times.length >> 1].toFixed(0)} ms`,
    ].join("; ");
    const value = (100 * probes.filter(({ covers }) => covers).length) / probes.length;
    yield { name: `follow's errors covered: ${name}`, value, unit: "%", atLeast: 95, detail };
  }
}
