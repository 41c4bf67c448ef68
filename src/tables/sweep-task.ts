/** The work of a sweep, on whichever thread does it. */
import type { FlatCase } from "../model/field.js";
import type { Work } from "./batch.js";
import { describeByColumn } from "./flat-case.js";
import type { Job } from "./job.js";
import type { Outcome } from "./outcome.js";
import { runJob } from "./run-job.js";

export interface SweepContext {
  readonly base: FlatCase;
  readonly job: Job;
}

export default function sweepTask({ base, job }: SweepContext): Work<FlatCase, Outcome[]> {
  return (all) => runJob(job, all.map((changes) => ({ flat: { ...base, ...changes }, describe: describeByColumn })));
}
