import { curveRows } from "./curve-rows.js";
import type { FlatRow } from "./flat-case.js";
import { impliedRow } from "./implied-row.js";
import type { Job } from "./job.js";
import type { Outcome } from "./outcome.js";
import { priceRows } from "./price-row.js";
import { verifyRow } from "./verify-row.js";

/** The rows of results for each case in turn. */
export function* runJob(job: Job, cases: readonly FlatRow[]): Generator<Outcome[], void> {
  if (job.kind === "price") {
    for (const outcome of priceRows(cases, job)) yield [outcome];
    return;
  }
  for (const { flat, describe } of cases) {
    if (job.kind === "implied") yield [impliedRow(flat, job.between, describe)];
    else yield job.kind === "boundary" ? curveRows(flat, job.sampling, describe) : verifyRow(flat, describe);
  }
}
