import type { Case } from "../contracts/cases.js";
import { boundaryFrame, contractOf } from "../contracts/index.js";
import { timingError } from "../engines/follow/refine.js";
import { BOUNDARY_PROBES } from "../engines/ladder.js";
import { checkTime } from "../model/boundary.js";
import type { Checked } from "../model/case.js";
import type { Fate, Goals, Policy } from "../model/course.js";
import { CaseError, ConvergenceError } from "../model/errors.js";
import type { Reading } from "../model/method.js";
import { datedBy } from "../model/schedule.js";
import type { Solved } from "../model/solution.js";
import { checkCase, checkKeys } from "./check.js";
import { goalsOf, plainFate, trackedFate } from "./follow/fate.js";
import { knownFate } from "./follow/known.js";
import { sharpened, solveForPrice, solveForTiming, toleranceFor } from "./follow/optimum.js";
import { NEVER, optimalPolicy, policyOf, type ExerciseRule } from "./follow/policy.js";
import { LEAST_STRIKE, struck } from "./limits/raised.js";
import { effectOf, isKnown } from "./limits/spread.js";

export type { ExerciseRule };

export interface FollowOptions {
  /** The error to refine the price to, and the optimum too, in the price's own units. */
  readonly tolerance?: number;
  /** The same for the chance of exercise, and for the mean life as a share of the maturity. */
  readonly timingTolerance?: number;
}

/** The chances and the mean are risk-neutral: under the money-market measure. */
export interface Followed {
  /** What the option is worth to a holder who follows the rule. */
  readonly price: number;
  /** The optimal price less `price`. */
  readonly loss: number;
  /** The chance of exercise before expiry. */
  readonly exerciseProbability: number;
  /** The mean of the years until the option ends, by exercise, knock-out or expiry. A perpetual's may be Infinity. */
  readonly meanLife: number;
  /** An estimate of each one's absolute error. */
  readonly errors: Readonly<Record<"price" | "loss" | "exerciseProbability" | "meanLife", number>>;
  /** Of the exercise time: the chance of early exercise at or before some years from now, and its error. */
  readonly distribution: { at(time: number): number; errorAt(time: number): number };
  readonly status: "ok" | "warning";
  readonly warnings: readonly string[];
}

/** The optimal rule's own value is only a check on it, so it is refined to no more than this share of the spot. */
const CHECK = 1e-3;

function checkTolerances(options: FollowOptions): void {
  checkKeys("options", options, ["tolerance", "timingTolerance"]);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || (typeof value === "number" && value > 0 && value < Infinity)) continue;
    throw new CaseError(key, value, "it is out of range. Give a number above 0, such as 1e-4.");
  }
}

/** A reading that is known to lie from 0 to `most`. The move joins the error, where a large one cannot hide. */
function within({ value, error }: Reading, most: number): Reading {
  if (!Number.isFinite(value + error)) throw new ConvergenceError("follow found no finite answer for this case and rule.");
  const kept = Math.min(Math.max(value, 0), most);
  return { value: kept, error: Math.max(error, Math.abs(kept - value)) };
}

function missed(name: string, error: number, goal: number): string[] {
  return error > goal
    ? [`follow did not meet the ${name} ${goal.toPrecision(2)}: the estimated error is ${error.toPrecision(2)}.`] : [];
}

function resultOf(option: Checked, fate: Fate, price: Reading, loss: Reading, warnings: readonly string[]): Followed {
  const isEndless = option.maturity === Infinity && fate.life.value === Infinity;
  const [chance, life] = [within(fate.chance, 1), isEndless ? fate.life : within(fate.life, option.maturity)];
  const by = (time: number) => within(fate.by(checkTime(time, option.maturity)), chance.value);
  return {
    price: price.value,
    loss: loss.value,
    exerciseProbability: chance.value,
    meanLife: life.value,
    errors: { price: price.error, loss: loss.error, exerciseProbability: chance.error, meanLife: life.error },
    distribution: { at: (time) => by(time).value, errorAt: (time) => by(time).error },
    status: warnings.length > 0 ? "warning" : "ok",
    warnings,
  };
}

const optimumOf = ({ price, error = 0 }: Solved): Reading => ({ value: price, error });

function timingWarnings(option: Checked, fate: Fate, goals: Goals): string[] {
  return missed("timing tolerance", timingError(fate, option.maturity), goals.timing);
}

function followOptimum(input: Case, option: Checked, { tolerance, timingTolerance: timing }: FollowOptions): Followed {
  const usual = tolerance ?? toleranceFor(input, goalsOf(option, NEVER, {}).price);
  const solution = solveForTiming(input, option, usual, timing);
  const [optimum, none] = [optimumOf(solution), { value: 0, error: 0 }];
  if (isKnown(option)) {
    const fate = knownFate(option, undefined);
    const doubts = timingWarnings(option, fate, goalsOf(option, NEVER, { timing }));
    return resultOf(option, fate, optimum, none, [...solution.warnings, ...doubts]);
  }

  const isRough = timing === undefined && option.law.spectra !== undefined && !datedBy(option);
  const policy = optimalPolicy(sharpened(input, solution), option, isRough);
  const plain = plainFate(option, policy, optimum);
  // Only a barrier can split the region, so no other case is marched for its price alone.
  const price = contractOf(option).spotBarrier(option) === undefined ? Infinity : CHECK * option.spot;
  const goals = goalsOf(option, policy, { price, timing });
  const fate = plain ?? trackedFate(option, policy, goals);
  const shortfall = option.maturity < Infinity ? optimum.value - fate.price.value : 0;
  const isShort = shortfall > 3 * (optimum.error + fate.price.error) + 1e-6 * option.spot;
  return resultOf(option, fate, optimum, none, [
    ...solution.warnings,
    ...timingWarnings(option, fate, goals),
    ...(isShort ? [`The boundary leaves out part of the exercise region, since following it loses ${shortfall.toPrecision(2)}. The timing is the boundary's, and not the optimal holder's.`] : []),
  ]);
}

/** What is seldom meant: a level in the wrong units, or the boundary of a solution that has none. */
function doubtsOf(option: Checked, policy: Policy, { price, chance, life }: Fate, loss: Reading): string[] {
  if (loss.value <= loss.error) return [];
  if (chance.value === 1 && life.value === 0 && price.value === 0) {
    return [`The rule exercises now, for nothing. Its levels are read in ${boundaryFrame(option).variable}.`];
  }
  const isEmpty = policy.isSolved && chance.value === 0 && option.maturity < Infinity
    && (policy.dates ?? BOUNDARY_PROBES.map((share) => share * option.maturity))
      .every((time) => time > option.maturity || !policy.region(time));
  return isEmpty ? ["The rule has no edge, so it never exercises early."] : [];
}

/** @param stated The case as it was given, before a strike of 0 was raised. */
function followPolicy(stated: Checked, option: Checked, policy: Policy, solution: Solved, goals: Goals): Followed {
  const optimum = optimumOf(solution);
  const known = plainFate(option, policy, optimum) ?? (isKnown(option) ? knownFate(option, policy) : undefined);
  const fate = known ?? trackedFate(option, policy, goals);
  const price = within(fate.price, Infinity);
  const loss = within({ value: optimum.value - price.value, error: optimum.error + price.error }, Infinity);
  return resultOf(option, fate, price, loss, [
    ...solution.warnings,
    ...doubtsOf(stated, policy, fate, loss),
    ...missed("tolerance", fate.price === optimum ? 0 : price.error, goals.price),
    ...timingWarnings(option, fate, goals),
  ]);
}

/** `follow` for one case and many rules, whose losses share one solve. */
export function follower(given: Case, options: FollowOptions = {}): (rule?: ExerciseRule) => Followed {
  const stated = checkCase(given);
  checkTolerances(options);
  const { tolerance, timingTolerance: timing } = options;
  const [input, option] = [struck(given), struck(stated)];
  const solutions = new Map<number | undefined, Solved>();
  const followRule = (rule: ExerciseRule) => {
    const policy = policyOf(rule, stated, option);
    const goals = goalsOf(option, policy, { price: tolerance, timing });
    const allowed = tolerance ?? toleranceFor(input, goals.price);
    const solution = solutions.get(allowed) ?? solveForPrice(input, allowed);
    solutions.set(allowed, solution);
    return followPolicy(stated, option, policy, solution, goals);
  };
  return (rule) => {
    const found = rule === undefined ? followOptimum(input, option, options) : followRule(rule);
    if (option === stated) return found;
    return { ...found, errors: { ...found.errors, price: found.errors.price + effectOf(LEAST_STRIKE, option) } };
  };
}

/**
 * What comes of exercising a case by a rule, which is by default the optimal one.
 * @throws CaseError if the case or the rule is impossible, and ConvergenceError if no answer is found.
 */
export function follow(input: Case, rule?: ExerciseRule, options: FollowOptions = {}): Followed {
  return follower(input, options)(rule);
}
