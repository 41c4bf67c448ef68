import type { Case } from "../contracts/cases.js";
import { boundaryFrame, contractOf, payoff } from "../contracts/index.js";
import { BOUNDARY_PROBES, worst } from "../engines/ladder.js";
import { makeBoundary, makeSurface, spotErrorAt, type SolvedBoundary } from "../model/boundary.js";
import type { Checked } from "../model/case.js";
import { CaseError, ConvergenceError } from "../model/errors.js";
import { ANY_BOUNDARY, type Estimate, type Method, type Settings } from "../model/method.js";
import type { Gap, MethodName, Solved, SolveOptions } from "../model/solution.js";
import { checkCase, checkOptions } from "./check.js";
import { applicableMethods, canBeDefault, chooseMethod } from "./choose.js";
import { withGap } from "./gap.js";

/** A checked case, with the method and the settings that will price it. */
export interface Plan {
  readonly option: Checked;
  readonly method: Method;
  readonly settings: Settings;
}

export function plan(input: Case, options: SolveOptions): Plan {
  const option = checkCase(input);
  checkOptions(options);
  return planFor(option, options);
}

export function planFor(option: Checked, options: SolveOptions): Plan {
  const method = chooseMethod(option, options.method);
  const tolerance = options.tolerance ?? (method.defaultTolerance ?? Infinity) * option.spot;
  const { boundaryTolerance, steps, points, seed } = options;
  return { option, method, settings: { tolerance, boundaryTolerance, steps, points, seed } };
}

/** Runs a plan, and lets no NaN out. */
export function estimate({ option, method, settings }: Plan): Estimate {
  const result = method.solve(option, settings);
  if (![result.price, result.european, result.error ?? 0].every(Number.isFinite)) {
    throw new ConvergenceError(`${method.name} found no finite price for this case. Try another method.`);
  }
  return result;
}

/** Runs the plan for a case. If no method was named and the default does not converge, another exact one takes over. */
export function planAndEstimate(input: Case, options: SolveOptions, job = plan(input, options)): [Plan, Estimate] {
  try {
    return [job, estimate(job)];
  } catch (error) {
    const next = applicableMethods(job.option)
      .find((method) => method !== job.method && canBeDefault(method, job.option));
    // Steps and points mean something else to another method.
    const free = options.method === undefined && options.steps === undefined && options.points === undefined;
    if (!(error instanceof ConvergenceError && free && next)) throw error;
    return planAndEstimate(input, { ...options, method: next.name });
  }
}

/**
 * The true values obey 0 ≤ European ≤ price and payoff ≤ American, so an exact method's are moved into that range.
 * The move joins the error, where a large one cannot hide. A published approximation is left as it comes.
 */
function withinBounds(option: Checked, result: Estimate): Estimate {
  const european = Math.max(result.european, 0);
  const now = option.exercise === "american" ? payoff(option) : 0;
  const price = option.exercise === "european" ? european : Math.max(result.price, european, now);
  if (price === result.price && european === result.european) return result;
  return { ...result, price, european, error: Math.max(result.error ?? 0, Math.abs(price - result.price)) };
}

/** The method's own warnings, and one for a missed tolerance. */
export function warningsOf({ method, settings }: Plan, options: SolveOptions, result: Estimate): readonly string[] {
  const { error, warnings = [] } = result;
  const fixed = settings.steps !== undefined || settings.points !== undefined;
  if (error === undefined || error <= settings.tolerance || (fixed && options.tolerance === undefined)) return warnings;
  const cause = fixed || method.defaultTolerance === undefined ? "at this resolution" : "at its finest resolution";
  return [...warnings, `${method.name} did not meet the tolerance ${settings.tolerance.toPrecision(2)}: ${cause} the estimated error is ${error.toPrecision(2)}.`];
}

/** A warning, if the boundary misses a tolerance that was given. */
function boundaryWarnings({ option, method, settings }: Plan, boundary: SolvedBoundary): string[] {
  const { boundaryTolerance } = settings;
  if (boundaryTolerance === undefined) return [];
  const times = boundary.dates
    ?? (option.maturity < Infinity ? BOUNDARY_PROBES.map((share) => share * option.maturity) : [0]);
  const errors = [boundary, boundary.far].flatMap((edge) => (
    times.filter((time) => edge?.at(time) !== undefined).map((time) => edge?.errorAt(time))
  ));
  const missed = `${method.name} did not meet the boundary tolerance ${boundaryTolerance.toPrecision(2)}`;
  const error = worst(errors);
  if (error > boundaryTolerance) return [`${missed}: the estimated error reaches ${error.toPrecision(2)}.`];
  return errors.includes(undefined) ? [`${missed}: at some times it has no estimate of the error.`] : [];
}

/** Makes a method's answer a solution. */
export function solutionOf(job: Plan, options: SolveOptions, found: Estimate): Solved {
  const { option, method } = job;
  const contract = contractOf(option);
  const exact = method.exact(option);
  const result = exact ? withinBounds(option, found) : found;
  const boundary = makeBoundary(boundaryFrame(option), result);
  const warnings = contract.doubts(option).concat(warningsOf(job, options, result), boundaryWarnings(job, boundary));
  const exercisable = !contract.isFresh(option) && contract.standing(option) !== "waiting";
  return {
    price: result.price,
    european: result.european,
    premium: result.price - result.european,
    error: result.error,
    ...(result.bounds && { bounds: result.bounds }),
    boundary,
    criticalSpot: exercisable ? boundary.spotAt(0) : undefined,
    criticalSpotError: exercisable ? spotErrorAt(boundary, 0) : undefined,
    surface: result.surface && makeSurface(result.surface),
    method: method.name,
    exact,
    status: warnings.length > 0 ? "warning" : "ok",
    warnings,
    resolution: { steps: result.steps, points: result.points },
  };
}

/** `solve`, without ever measuring an approximate method's gap. */
export function solveAlone(input: Case, options: SolveOptions): Solved {
  const [job, found] = planAndEstimate(input, options);
  return solutionOf(job, options, found);
}

/** The tolerance of the price that an approximate one is held against, as a fraction of the spot. */
const GAP_TOLERANCE = 5e-5;

function gapOf(option: Checked, price: number): Gap | undefined {
  const settings = { tolerance: GAP_TOLERANCE * option.spot, boundaryTolerance: ANY_BOUNDARY, skipsEuropean: true };
  for (const method of applicableMethods(option).filter((each) => canBeDefault(each, option))) {
    try {
      const exact = estimate({ option, method, settings });
      return { value: price - exact.price, error: exact.error ?? 0, method: method.name };
    } catch (error) {
      if (!(error instanceof ConvergenceError || error instanceof CaseError)) throw error;
    }
  }
  return undefined;
}

/**
 * Prices a case and finds its exercise boundary.
 * @throws CaseError if the input is impossible, and ConvergenceError if the method finds no answer.
 */
export function solve(input: Case, options: SolveOptions = {}): Solved {
  const [job, found] = planAndEstimate(input, options);
  const solution = solutionOf(job, options, found);
  return solution.exact ? solution : withGap(solution, () => gapOf(job.option, solution.price));
}

/** The methods that can price a case, fastest first. */
export function methodsFor(input: Case): MethodName[] {
  return applicableMethods(checkCase(input)).map((method) => method.name);
}
