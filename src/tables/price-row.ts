/** Prices the rows of a table. Whatever goes wrong becomes a row's status and message. */
import { follow } from "../analysis/follow.js";
import { UNMEASURED } from "../analysis/gap.js";
import { greeksOf } from "../analysis/greeks.js";
import { quotesOf } from "../analysis/quotes.js";
import { plan, planAndEstimate, solutionOf, type Plan } from "../analysis/solve.js";
import type { FlatCase } from "../model/field.js";
import type { Quote } from "../model/method.js";
import { whyNoCriticalSpot } from "./empty-boundary.js";
import { caseOf, explain, type Describe, type FlatRow } from "./flat-case.js";
import { annotated, GREEK_COLUMNS, type Extras, type Outcome } from "./outcome.js";

type Values = Omit<Outcome, "status">;
type Planned = { readonly given: ReturnType<typeof caseOf>; readonly first: Plan; readonly describe: Describe };

function planRow({ flat, describe }: FlatRow): Planned | Outcome {
  try {
    const given = caseOf(flat, describe);
    return { given, first: plan(given.option, given.options), describe };
  } catch (error) {
    return { status: "failed", message: explain(error, describe) };
  }
}

function valuesOf(found: Partial<Quote> & Pick<Quote, "price" | "european">, method: string): Values {
  const { price, european, error, criticalSpot, criticalSpotError } = found;
  const premium = price - european;
  return { price, european, premium, boundary: criticalSpot, boundary_error: criticalSpotError, error, method };
}

/** A row with a quote keeps it when Greeks are asked for, so that they change no other column. */
function finishRow({ given, first, describe }: Planned, quote: Quote | undefined, extras: Extras): Outcome {
  const { option, options, warnings } = given;
  const remarks: string[] = [];
  let values = quote ? valuesOf(quote, first.method.name) : {};
  let stage = "";
  try {
    const solved = quote && !extras.greeks ? undefined : planAndEstimate(option, options, first);
    if (solved && !quote) {
      const solution = solutionOf(solved[0], options, solved[1]);
      const reason = solution.criticalSpot === undefined ? whyNoCriticalSpot(option, solution) : undefined;
      values = valuesOf(solution, solution.method);
      if (option.exercise !== "european") Object.assign(values, { noBoundary: reason });
      warnings.push(...solution.warnings);
      if (!solution.exact) remarks.push(UNMEASURED);
      if (reason) remarks.push(`boundary is empty: ${reason}`);
    }
    if (solved && extras.greeks) {
      stage = "the price stands, but the Greeks failed: ";
      const found = greeksOf(solved[0], options, solved[1]);
      for (const name of GREEK_COLUMNS) Object.assign(values, { [name]: found[name], [`${name}_error`]: found.errors[name] });
      warnings.push(...found.warnings);
    }
    if (extras.timing) {
      stage = "the price stands, but the timing failed: ";
      const { exerciseProbability, meanLife, errors, warnings: doubts } = follow(option);
      values = {
        ...values, exercise_probability: exerciseProbability, mean_life: meanLife,
        exercise_probability_error: errors.exerciseProbability, mean_life_error: errors.meanLife,
      };
      warnings.push(...doubts);
    }
    return annotated<Outcome>(Object.assign(values, { status: "ok" as const }), warnings, remarks);
  } catch (error) {
    return { ...values, status: "failed", message: stage + explain(error, describe) };
  }
}

/** The rows that a method takes together are priced first, and each of the others when it is asked for. */
export function* priceRows(rows: readonly FlatRow[], extras: Extras): Generator<Outcome, void> {
  const planned = rows.map(planRow);
  const quotes = quotesOf(planned.map((row) => ("first" in row ? row.first : undefined)));
  for (const [index, row] of planned.entries()) yield "first" in row ? finishRow(row, quotes[index], extras) : row;
}

export const priceRow = (flat: FlatCase, extras: Extras, describe: Describe) =>
  priceRows([{ flat, describe }], extras).next().value as Outcome;
