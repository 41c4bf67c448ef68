/** Prices one row of a table. Whatever goes wrong becomes the row's status and message. */
import { follow } from "../analysis/follow.js";
import { UNMEASURED } from "../analysis/gap.js";
import { greeksOf } from "../analysis/greeks.js";
import { planAndEstimate, solutionOf } from "../analysis/solve.js";
import type { FlatCase } from "../model/field.js";
import { whyNoCriticalSpot } from "./empty-boundary.js";
import { caseOf, explain, type Describe } from "./flat-case.js";
import { annotated, GREEK_COLUMNS, type Extras, type Outcome } from "./outcome.js";

export function priceRow(flat: FlatCase, extras: Extras, describe: Describe): Outcome {
  let values: Omit<Outcome, "status"> = {};
  let stage = "";
  try {
    const { option, options, warnings } = caseOf(flat, describe);
    const [job, base] = planAndEstimate(option, options);
    const solution = solutionOf(job, options, base);
    const { price, european, premium, criticalSpot: boundary, criticalSpotError, error, method } = solution;
    const reason = boundary === undefined ? whyNoCriticalSpot(option, solution) : undefined;
    const noBoundary = option.exercise === "european" ? undefined : reason;
    values = { price, european, premium, boundary, boundary_error: criticalSpotError, error, method, noBoundary };
    warnings.push(...solution.warnings);
    if (extras.greeks) {
      stage = "the price stands, but the Greeks failed: ";
      const found = greeksOf(job, options, base);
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
    const remarks = [...(solution.exact ? [] : [UNMEASURED]), ...(reason ? [`boundary is empty: ${reason}`] : [])];
    return annotated<Outcome>({ ...values, status: "ok" }, warnings, remarks);
  } catch (error) {
    return { ...values, status: "failed", message: stage + explain(error, describe) };
  }
}
