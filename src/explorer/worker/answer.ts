/** Answers one job in plain data. */
import { checkCase } from "../../analysis/check.js";
import { applicableMethods } from "../../analysis/choose.js";
import { unflatten } from "../../analysis/flat.js";
import { CaseError } from "../../model/errors.js";
import { describe } from "./fault.js";
import { mapSurface } from "./map.js";
import type { Answer, Job, MethodChoice } from "./messages.js";
import { profile } from "./profile.js";
import { timing } from "./timing.js";
import { trace } from "./trace.js";

/** @param report Takes what a long job has so far. */
export function answer(job: Job, report?: (partial: Answer) => void): Answer {
  let methods: MethodChoice[] | undefined;
  try {
    if (job.kind === "profile") return profile(job, report);
    if (job.kind === "timing") return timing(job);
    if (job.kind === "map") return mapSurface(job);
    const option = checkCase(unflatten(job.flat).option);
    methods = applicableMethods(option).map((method) => ({ name: method.name, exact: method.exact(option) }));
    return { ...trace(job), methods };
  } catch (error) {
    return { flat: job.flat, final: !job.coarse || error instanceof CaseError, methods, fault: describe(error) };
  }
}
