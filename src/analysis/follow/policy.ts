/** Checks a rule, and turns it into what the engines read. */
import { boundaryFrame, contractOf, ownState } from "../../contracts/index.js";
import type { Boundary, BoundaryFrame, ExerciseSurface } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import type { Policy, Span } from "../../model/course.js";
import { CaseError } from "../../model/errors.js";
import { datedBy, hasFixings } from "../../model/schedule.js";
import type { Solution } from "../../model/solution.js";

/**
 * When to exercise. A function gives, for the years from now, the level in the boundary's variable at or beyond which
 * to exercise, or undefined to hold. Where the boundary is a surface, it is also given the average, extremum or clock.
 */
export type ExerciseRule = ((time: number, state: number) => number | undefined) | Boundary | ExerciseSurface;

export const NEVER: Policy = { region: () => undefined };

const KINDS = "Give a function from the years to a level, or the boundary or surface of a solution.";

function level(read: () => unknown, time: number, { variable, maturity }: BoundaryFrame): number | undefined {
  const name = () => `rule(${Number(time.toPrecision(6))})`;
  let value: unknown;
  try {
    value = read();
  } catch (error) {
    if (!(error instanceof CaseError && error.field === "time")) throw error;
    throw new CaseError("maturity", maturity, `the rule's life is shorter: it has no value at ${Number(time.toPrecision(6))} years. Solve for it at this maturity.`);
  }
  if (value === undefined || (typeof value === "number" && value >= 0)) return value;
  throw new CaseError(name(), value, `it is not a level of ${variable}. Return a number from 0 up, or undefined to hold.`);
}

/** The span from an edge to the far edge, or else to the end on the side where the spot is exercised. */
function spanOf(frame: BoundaryFrame, near: number | undefined, far?: number): Span | undefined {
  if (near === undefined) return undefined;
  const isHigh = (frame.exerciseWhenSpot === "above") !== frame.variable.endsWith("/S");
  const span: Span = isHigh ? [near, far ?? Infinity] : [far ?? 0, near];
  return span[0] <= span[1] && span[0] < Infinity && span[1] > 0 ? span : undefined;
}

/** @param errors How many of its own errors to move each edge toward the money. */
function ofBoundary(boundary: Boundary, frame: BoundaryFrame, errors: number): Policy {
  const edge = (curve: Boundary | undefined, time: number, sign: number) => {
    const value = level(() => curve?.at(time), time, frame);
    return value && errors ? value * Math.exp((sign * errors * (curve?.errorAt?.(time) ?? 0)) / value) : value;
  };
  const region = (time: number) => spanOf(frame, edge(boundary, time, 1), edge(boundary.far, time, -1));
  return { region, dates: boundary.dates, isSolved: true };
}

function ofSurface(surface: ExerciseSurface, option: Checked, frame: BoundaryFrame, errors: number): Policy {
  const { range: [least, most], dates } = surface;
  const solved = (time: number, state: number) => {
    const spot = level(() => surface.spotAt(time, state), time, frame);
    return spot && errors ? spot * Math.exp((errors * (surface.errorAt?.(time, state) ?? 0)) / spot) : spot;
  };
  // Past its range, a surface's ratio of spot to state keeps its trend and levels off. How soon is part of its error.
  const spotAt = (time: number, state: number) => {
    const end = Math.min(Math.max(state, least), most);
    const spot = solved(time, end);
    if (!spot || end === state || least === 0) return spot;
    const width = Math.log(most / least);
    const [depth, step] = [Math.abs(Math.log(state / end)), Math.min(width, 1) / 8];
    const inner = end * Math.exp(Math.sign(end - state) * step);
    const trend = Math.log((spot * inner) / (end * (solved(time, inner) ?? NaN))) / step || 0;
    return spot * (state / end) * Math.exp((trend * depth) / (1 + ((1 - errors) * depth) / width));
  };
  const own = ownState(option);
  const region = (time: number, state = own) => {
    const spot = spotAt(time, state);
    return spanOf(frame, spot && (frame.variable.endsWith("/S") ? state / spot : spot / frame.scale));
  };
  // A solved edge only tends to the barrier as the clock fills, but its holder never lets a payoff be knocked out.
  const forestalls = surface.state === "clock" && Boolean(surface.errorAt) && option.exercise === "american" && !dates;
  return { region, dates, isSolved: true, isSurface: true, forestalls };
}

function checkSide({ exerciseWhenSpot }: Boundary | ExerciseSurface, frame: BoundaryFrame, { side }: Checked): void {
  if (exerciseWhenSpot === frame.exerciseWhenSpot) return;
  throw new CaseError("rule.exerciseWhenSpot", exerciseWhenSpot, `this ${side} is exercised when the spot is ${frame.exerciseWhenSpot} its boundary. Give the rule of a ${side} of this contract.`);
}

function read(rule: ExerciseRule, option: Checked, frame: BoundaryFrame): Policy {
  if (typeof rule === "function") {
    const own = ownState(option);
    return { region: (time, state = own) => spanOf(frame, level(() => rule(time, state), time, frame)) };
  }
  const has = (key: string) => typeof (rule as unknown as Record<string, unknown> | null)?.[key] === "function";
  if (has("at") && "variable" in Object(rule)) {
    const boundary = rule as Boundary;
    if (boundary.variable !== frame.variable) {
      throw new CaseError("rule.variable", boundary.variable, `this case's boundary is in ${frame.variable}. Give one in that variable, or a function that converts it.`);
    }
    checkSide(boundary, frame, option);
    return ofBoundary(boundary, frame, 0);
  }
  if (!has("spotAt") || !Array.isArray((rule as ExerciseSurface).range)) {
    const isSolution = typeof rule === "object" && rule !== null && "boundary" in rule;
    throw new CaseError("rule", isSolution ? "a solution" : rule, `it is not a rule. ${KINDS}`);
  }
  const surface = rule as ExerciseSurface;
  if (surface.state !== contractOf(option).state?.key) {
    throw new CaseError("rule.state", surface.state, `the ${option.contract} contract has no such state. Give a rule of this contract.`);
  }
  checkSide(surface, frame, option);
  return ofSurface(surface, option, frame, 0);
}

/** @param priced The case that stands in for it, if its strike of 0 has been raised. */
export function policyOf(rule: ExerciseRule, option: Checked, priced: Checked): Policy {
  const frame = boundaryFrame(option);
  const policy = read(rule, option, frame);
  if (option.exercise === "european") {
    throw new CaseError("exercise", option.exercise, "it has no early exercise for a rule to decide. Make it american or bermudan, or leave out the rule.");
  }
  // A solved boundary or surface of a shorter life fails here, and not midway.
  if (typeof rule !== "function") policy.region(option.maturity);
  const { variable, scale } = boundaryFrame(priced);
  if (variable === frame.variable) return policy;
  const inStrikes = (span: Span | undefined): Span | undefined => span && [span[0] / scale, span[1] / scale];
  return { ...policy, region: (time, state) => inStrikes(policy.region(time, state)) };
}

/** An edge this near a level, as a share of it, is on it. */
const ON_EDGE = 1e-12;

/** Whether a rule exercises a case as it stands at some time. */
export function isExercised(option: Checked, policy: Policy, time: number, state?: number): boolean {
  const contract = contractOf(option);
  if (contract.standing(option) !== "alive" || (hasFixings(option) && contract.isFresh(option))) return false;
  const { variable, scale } = boundaryFrame(option);
  const level = variable.endsWith("/S") ? scale / option.spot : option.spot / scale;
  const span = policy.region(time, state);
  return span !== undefined && level >= span[0] * (1 - ON_EDGE) && level <= span[1] * (1 + ON_EDGE);
}

/** A boundary's error is a bound at each time, and its sign varies. All of it moves by this share of that bound. */
const DOUBT = 0.5;
/** The share to fill of a dated surface's gap. Its error is the effect of filling none. */
const BRIDGED = DOUBT;

/** The last share of the life. Within it, a grid places its boundary by solving shorter problems. */
const CLOSE = 1 / 390;

/** A rule whose edges close on those at expiry like a power of the time left, which is read from further off. */
function closedByPower(policy: Policy, maturity: number, errors: number): Policy {
  const [end, near, far] = [0, 1, 4].map((closes) => policy.region(maturity * (1 - closes * CLOSE)));
  if (!end || !near || !far) return policy;
  const edge = (side: 0 | 1, left: number) => {
    if (end[side] === near[side]) return end[side];
    const power = Math.log((far[side] - end[side]) / (near[side] - end[side])) / Math.log(4) || 0;
    return end[side] + (near[side] - end[side]) * left ** (Math.min(Math.max(power, 0.3), 1) * (1 + errors / 2));
  };
  const region = (time: number): Span | undefined => {
    const left = (1 - time / maturity) / CLOSE;
    return left < 1 ? [edge(0, left), edge(1, left)] : policy.region(time);
  };
  return Number.isFinite(end[1]) === Number.isFinite(near[1]) ? { ...policy, region } : policy;
}

/**
 * The optimal rule, as far as a solution knows it.
 * @param isRough Whether to spare the solves that place its edges just before expiry.
 */
export function optimalPolicy({ boundary, surface }: Solution, option: Checked, isRough: boolean): Policy {
  if (option.exercise === "european") return NEVER;
  const frame = boundaryFrame(option);
  const curve = (errors: number) => {
    const policy = ofBoundary(boundary, frame, errors);
    return isRough ? closedByPower(policy, option.maturity, errors) : policy;
  };
  const at = (errors: number) => ({
    ...(surface ? ofSurface(surface, option, frame, errors) : curve(errors)),
    bridges: surface && datedBy(option) && BRIDGED - errors,
    forestalls: option.exercise === "american",
  });
  const moved = at(DOUBT);
  // However great its error, an edge in a ratio that is exercised below it is no higher than 1.
  const region = (time: number, state?: number): Span | undefined => {
    const span = moved.region(time, state);
    return span && frame.variable !== "S" && span[0] === 0 && span[1] < Infinity ? [0, Math.min(span[1], 1)] : span;
  };
  return { ...at(0), moved: { ...moved, region } };
}
