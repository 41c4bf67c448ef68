/** Hands cases that come together to the methods that price many at once. */
import { contractOf } from "../contracts/index.js";
import type { Quote } from "../model/method.js";
import type { Plan } from "./solve.js";

/** A quote has no curve to hold to a tolerance, no resolution to fix, and no warnings. */
function isQuotable({ option, method, settings }: Plan): boolean {
  return method.quote !== undefined && (settings.steps ?? settings.points ?? settings.boundaryTolerance) === undefined
    && contractOf(option).doubts(option).length === 0;
}

/** A plan that gets no quote is to be solved alone. */
export function quotesOf(plans: readonly (Plan | undefined)[]): (Quote | undefined)[] {
  const quotes = new Array<Quote | undefined>(plans.length).fill(undefined);
  const groups = new Map<Plan["method"], number[]>();
  plans.forEach((job, index) => {
    if (!job || !isQuotable(job)) return;
    if (!groups.get(job.method)?.push(index)) groups.set(job.method, [index]);
  });
  for (const [method, places] of groups) {
    method.quote?.(places.map((index) => plans[index] as Plan)).forEach((quote, k) => { quotes[places[k]] = quote; });
  }
  return quotes;
}
