/** Many prices at once, as columns. */
import type { Case } from "../contracts/cases.js";
import { CaseError, ConvergenceError } from "../model/errors.js";
import type { MethodName, Solved, SolveOptions } from "../model/solution.js";
import { checkCase, checkOptions } from "./check.js";
import { UNMEASURED } from "./gap.js";
import { quotesOf } from "./quotes.js";
import { planAndEstimate, planFor, solutionOf, type Plan } from "./solve.js";

/** Each column has a slot for each case. A number is NaN where `solve` would give undefined, or the case failed. */
export interface Prices {
  readonly price: Float64Array;
  readonly european: Float64Array;
  readonly premium: Float64Array;
  readonly error: Float64Array;
  readonly criticalSpot: Float64Array;
  readonly criticalSpotError: Float64Array;
  readonly method: readonly (MethodName | undefined)[];
  readonly status: readonly ("ok" | "warning" | "failed")[];
  /** The warnings, or why the case failed. */
  readonly message: readonly (string | undefined)[];
  /** The number of cases that failed. */
  readonly failures: number;
}

/** The cases that are planned at a time, and so can share a boundary. */
const PART = 2048;

type Numbers = Pick<Solved, "price" | "european" | "error" | "criticalSpot" | "criticalSpotError">;

/**
 * Prices every case with the same options, and finds its critical spot now. A case that cannot be priced marks its own
 * slot. American vanillas with no jumps are solved side by side, and agree with `solve` to within the two errors.
 * @throws CaseError if the options are impossible, or `cases` is not a list.
 */
export function prices(cases: Iterable<Case>, options: SolveOptions = {}): Prices {
  if (typeof cases !== "object" || typeof cases?.[Symbol.iterator] !== "function") {
    throw new CaseError("cases", cases, "it is not a list. Give an array of cases, or call solve for one.");
  }
  checkOptions(options);
  const all = Array.from(cases);
  const [price, european, premium, error, criticalSpot, criticalSpotError] =
    Array.from({ length: 6 }, () => new Float64Array(all.length).fill(NaN));
  const method = all.map((): MethodName | undefined => undefined);
  const status = all.map((): Prices["status"][number] => "ok");
  const message = all.map((): string | undefined => undefined);
  let failures = 0;

  function attempt<Result>(slot: number, work: (slot: number) => Result): Result | undefined {
    try {
      return work(slot);
    } catch (fault) {
      if (!(fault instanceof CaseError || fault instanceof ConvergenceError)) throw fault;
      [status[slot], message[slot]] = ["failed", fault.message];
      failures++;
      return undefined;
    }
  }

  function write(slot: number, name: MethodName, found: Numbers): void {
    method[slot] = name;
    price[slot] = found.price;
    european[slot] = found.european;
    premium[slot] = found.price - found.european;
    error[slot] = found.error ?? NaN;
    criticalSpot[slot] = found.criticalSpot ?? NaN;
    criticalSpotError[slot] = found.criticalSpotError ?? NaN;
  }

  function solveSlot(slot: number, first: Plan): void {
    const [job, found] = planAndEstimate(all[slot], options, first);
    const solution = solutionOf(job, options, found);
    write(slot, solution.method, solution);
    status[slot] = solution.status;
    message[slot] = [...solution.warnings, ...(solution.exact ? [] : [UNMEASURED])].join(" ") || undefined;
  }

  const planSlot = (slot: number) => planFor(checkCase(all[slot]), options);
  for (let start = 0; start < all.length; start += PART) {
    const plans = all.slice(start, start + PART).map((_, k) => attempt(start + k, planSlot));
    quotesOf(plans).forEach((quote, k) => {
      const job = plans[k];
      if (job && quote) write(start + k, job.method.name, quote);
      else if (job) attempt(start + k, (slot) => solveSlot(slot, job));
    });
  }
  return { price, european, premium, error, criticalSpot, criticalSpotError, method, status, message, failures };
}
