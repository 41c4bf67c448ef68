/** Prices one row by every method that applies, and compares them. */
import type { Case } from "../contracts/cases.js";
import { PRICE, type FlatCase } from "../model/field.js";
import type { MethodName, SolveOptions } from "../model/solution.js";
import { checkCase } from "../analysis/check.js";
import { applicableMethods, canBeDefault } from "../analysis/choose.js";
import { describeGap, UNMEASURED } from "../analysis/gap.js";
import { methodsFor, plan, type Plan } from "../analysis/solve.js";
import { caseOf, explain, type Describe } from "./flat-case.js";
import { annotated, type Outcome } from "./outcome.js";
import { priceRow } from "./price-row.js";

export interface Verdict extends Outcome {
  readonly exact?: boolean;
  /** This price less that of the exact method with the smallest error. */
  readonly gap?: number;
  /** For an exact method that has another to compare with: whether every gap is within the two errors. */
  readonly agrees?: boolean;
  readonly seconds?: number;
}

/** Rounding, as a fraction of the prices involved. A closed form reports no error of its own. */
const ROUNDING = 1e-10;

const ALONE = "No other exact method priced this case, so this price is unchecked.";

type Priced = Verdict & { readonly price: number };

export function compare(verdicts: readonly Verdict[], spot: number): Verdict[] {
  const exact = verdicts.filter((verdict): verdict is Priced => verdict.exact === true && verdict.price !== undefined)
    .sort((a, b) => (a.error ?? 0) - (b.error ?? 0));
  return verdicts.map((verdict) => {
    const { price, error = 0 } = verdict;
    if (price === undefined || exact.length === 0) return verdict;
    const gap = price - exact[0].price;
    if (!verdict.exact) {
      const against = { value: gap, error: exact[0].error ?? 0, method: exact[0].method as MethodName };
      const rest = verdict.message?.replace(UNMEASURED, "").replace("  ", " ");
      return { ...verdict, gap, message: [describeGap({ ...verdict, price }, against), rest].join(" ").trim() };
    }
    if (exact.length === 1) return annotated({ ...verdict, gap }, [ALONE], []);
    const allowed = (other: Priced) => error + (other.error ?? 0) + ROUNDING * Math.max(spot, price);
    const rival = exact.find((other) => Math.abs(price - other.price) > allowed(other));
    if (!rival) return { ...verdict, gap, agrees: true };
    const dispute = `${verdict.method} differs from ${rival.method} by ${Math.abs(price - rival.price).toPrecision(2)}, and their errors allow ${allowed(rival).toPrecision(2)}. Try a smaller tolerance.`;
    return { ...verdict, gap, agrees: false, status: "failed", message: [dispute, verdict.message].join(" ").trim() };
  });
}

/** The method that the row's settings are for: the one that it names, the default, or else the first that applies. */
function ownMethod(given: Case, options: SolveOptions): string {
  const option = checkCase(given), methods = applicableMethods(option);
  const usual = methods.find((method) => canBeDefault(method, option)) ?? methods.at(0);
  return plan(given, { ...options, method: options.method ?? usual?.name }).method.name;
}

/** An error is an estimate, and now and then too small. It is taken to be so by at most this factor. */
const MOST_UNDERESTIMATE = 20;
const MOST_RETRIES = 2;
/** A simulation that is within this share of the price is a good check, however great the price. */
const GOOD_CHECK = 0.01;

/** Whether a price differs from another by more than their errors, but by no more than a poor estimate explains. */
function isInDoubt({ exact, price = NaN, error = 0 }: Verdict, all: readonly Verdict[], spot: number): boolean {
  return exact === true && all.some((other) => {
    const excess = Math.abs(price - (other.price ?? NaN)) - (other.error ?? 0) - ROUNDING * Math.max(spot, price);
    return other.exact && excess > error && excess <= MOST_UNDERESTIMATE * error;
  });
}

function verdictOf(flat: FlatCase, { option, method }: Plan, isOwn: boolean, describe: Describe): Verdict {
  const exact = method.exact(option);
  const start = performance.now();
  const outcome = priceRow({ ...flat, method: method.name }, {}, describe);
  const seconds = Number(((performance.now() - start) / 1000).toPrecision(3));
  // That a published approximation or a simulation has no answer casts no doubt on the price.
  const excused = outcome.status === "failed" && (!exact || method.isRandom) && !isOwn;
  return { ...outcome, method: method.name, exact, seconds, status: excused ? "warning" : outcome.status };
}

/** The verdict at a fifth of its error, if the method gets any nearer to that. */
function refined(before: Verdict, flat: FlatCase, job: Plan, describe: Describe): Verdict {
  const { price, error = 0, seconds = 0 } = before;
  const after = verdictOf({ ...flat, tolerance: error / 5 }, job, false, describe);
  const spent = Number((seconds + (after.seconds ?? 0)).toPrecision(3));
  if (after.price === undefined || after.price === price) return { ...before, seconds: spent };
  const remark = `Refined further, since ${price?.toPrecision(9)} ± ${error.toPrecision(2)} was in dispute.`;
  return annotated({ ...after, seconds: spent }, [], [remark]);
}

export function verifyRow(flat: FlatCase, describe: Describe): Verdict[] {
  let option: Case, named: string;
  try {
    const row = caseOf(flat, describe);
    option = row.option;
    named = ownMethod(option, row.options);
  } catch (error) {
    return [{ status: "failed", message: explain(error, describe) }];
  }
  const jobs = methodsFor(option).map((method) => plan(option, { method }));
  const verdicts: Verdict[] = [];
  const rowFor = ({ method, settings }: Plan): FlatCase => {
    if (method.name === named) return flat;
    // Steps and points mean something different to each method, so only the row's own takes them.
    const free = { ...flat, steps: undefined, points: undefined };
    if (!method.isRandom) return free;
    // No simulation could meet a tolerance that was meant for a grid.
    const price = verdicts.find(({ exact }) => exact)?.price ?? 0;
    return { ...free, tolerance: Math.min(Math.max(settings.tolerance, GOOD_CHECK * price), PRICE.max) };
  };
  for (const job of jobs) verdicts.push(verdictOf(rowFor(job), job, job.method.name === named, describe));

  const retries = jobs.map((job) => {
    const { steps, points } = rowFor(job), { defaultTolerance, isRandom } = job.method;
    return defaultTolerance === undefined || isRandom || (steps ?? points) !== undefined ? 0 : MOST_RETRIES;
  });
  for (;;) {
    const [k] = [...verdicts.keys()].filter((i) => retries[i] > 0 && isInDoubt(verdicts[i], verdicts, option.spot))
      .sort((i, j) => (verdicts[j].error ?? 0) - (verdicts[i].error ?? 0));
    if (k === undefined) return compare(verdicts, option.spot);
    retries[k]--;
    verdicts[k] = refined(verdicts[k], rowFor(jobs[k]), jobs[k], describe);
  }
}
