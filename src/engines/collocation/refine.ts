/** Raises the degree of the boundary until the price and the boundary have both settled. */
import type { Curves } from "../../model/boundary.js";
import { CaseError, ConvergenceError } from "../../model/errors.js";
import type { Settings } from "../../model/method.js";
import { BOUNDARY_PROBES, climb, spectral, worst, type Climb, type Ladder, type Rule } from "../ladder.js";
import type { Curve } from "./curve.js";
import { Gaps } from "./gaps.js";
import { solveCurve } from "./march.js";
import type { PremiumProblem } from "./problem.js";

const DEGREES = [3, 5, 8, 12, 17, 24, 34, 48, 68, 96];
const MOST_STEPS = 128;
/** With a rebalancing cost the system has a row for each node and depth, and grows much faster. */
const MOST_STEPS_WITH_COST = 40;
const DEGREES_WITH_COST = DEGREES.filter((degree) => degree <= MOST_STEPS_WITH_COST);

const USUAL_RULE = spectral({ factor: 1.5, fall: 50 });
/** The lowest two rungs have none below to show that they agree by chance, so their change counts for more. */
const FIRST_RULE = spectral({ factor: 5, fall: 50 });
const RULE: Rule = {
  ...USUAL_RULE, read: (values, level) => (values.length > 2 ? USUAL_RULE : FIRST_RULE).read(values, level),
};
/** At a given resolution no stop can come too early, so only two rungs are priced. */
const FIXED_RULE = { ...USUAL_RULE, most: 2 };

/** An edge's error is this many times its gap to another solution, and at least its rounding. */
const ERROR_PER_GAP = 2;
const LEAST_EDGE_ERROR = 1e-13;

/** What is wanted of a solution. */
export interface Aim {
  /** The price that a value of 1 stands for. */
  readonly scale: number;
  /** The values whose error is to be controlled, in the price's units. */
  measure(curve: Curve): number[];
  /** A state in the variable of the contract's boundary, which is a multiple of e^y or of e^{−y}. */
  variable(y: number): number;
}

interface Rung {
  readonly curve: Curve;
  values?: readonly number[];
  /** The solution at the next degree, if the edges' errors have needed it. */
  above?: Curve;
}

export interface Refined {
  readonly curve: Curve;
  /** The solution at the degree below. */
  readonly below: Curve;
  /** What `measure` gave on that curve, and an estimate of the greatest error among them. */
  readonly values: readonly number[];
  readonly error: number;
  /** What it gave at the degree below. */
  readonly valuesBelow: readonly number[];
  /** The greatest change in an edge, in y, from the degree below. */
  readonly edgeChange: number;
  /** The edges and their errors, against the years from now and in the contract's variable. */
  readonly curves: Curves;
  readonly level: number | undefined;
}

const mostSteps = ({ rebalancing }: PremiumProblem) => (rebalancing ? MOST_STEPS_WITH_COST : MOST_STEPS);

function degreesFor(problem: PremiumProblem, steps: number | undefined): readonly number[] {
  if (steps === undefined) return problem.rebalancing ? DEGREES_WITH_COST : DEGREES;
  const most = mostSteps(problem);
  if (steps < 2 || steps > most) {
    throw new CaseError("steps", steps, `this method's steps are collocation nodes, and a few dozen reach full precision. Give 2 to ${most}, or leave it out.`);
  }
  const degrees = [Math.floor(steps * 0.7), steps];
  while (degrees[0] > 5) degrees.unshift(Math.floor(degrees[0] * 0.6));
  return degrees;
}

function ladderOf(problem: PremiumProblem, degrees: readonly number[], top: number, rule: Rule): Ladder<Rung> {
  // Up to this degree, a coarser solution may be too poor to start from. Beyond it, a failure ends the climb.
  const mostToRestart = problem.rebalancing ? 8 : 17;
  return {
    rule,
    chained: true,
    affords: (level) => level <= top,
    solve(level, below) {
      if (level > top) return undefined;
      const degree = degrees[level];
      const curve = (below?.above ?? solveCurve(problem, degree, below?.curve))
        ?? (below && degree <= mostToRestart ? solveCurve(problem, degree, undefined) : undefined);
      if (!curve && degree > mostToRestart) top = level;
      return curve && { curve };
    },
  };
}

/** At about √2 times the degree, which from a rung of the usual ladder is the next rung. */
function curveAbove(curve: Curve): Curve | undefined {
  const { problem, degree } = curve;
  const next = DEGREES[DEGREES.indexOf(degree) + 1 || Infinity] ?? Math.ceil(1.42 * degree) + 1;
  return next > mostSteps(problem) ? undefined : solveCurve(problem, next, curve);
}

/**
 * The gaps to the degree below are mostly that degree's error, which may be twice this one's or fifty times. So the
 * degree above is solved too, when an error is first read. The error now, which every solution carries, does without.
 */
function curvesOf(rung: Rung, below: Gaps, variable: Aim["variable"]): Curves {
  const { curve } = rung;
  const { maturity, edges } = curve.problem;
  let gaps: Gaps | undefined;
  const gapAt = (index: number, left: number) => {
    if (left === maturity) return below.now(index);
    if (!gaps) {
      rung.above = curveAbove(curve);
      gaps = rung.above ? new Gaps(rung.above, curve) : below;
    }
    return gaps.near(index, left);
  };
  const along = (index: number, isError: boolean) => (time: number) => {
    const left = Math.max(maturity - time, 0);
    const y = curve.edge(index, left);
    if (y === undefined) return undefined;
    return variable(y) * (isError ? Math.expm1(ERROR_PER_GAP * gapAt(index, left) + LEAST_EDGE_ERROR) : 1);
  };
  const [boundary, boundaryError] = [along(0, false), along(0, true)];
  if (edges.length === 1) return { boundary, boundaryError };
  return { boundary, boundaryError, farBoundary: along(1, false), farBoundaryError: along(1, true) };
}

/** Without jumps digits are cheap, so the goal is this much below the tolerance. */
export const SPARE = 10;

/** The errors to refine to, in the price and in an edge's y. */
export function goalsOf(asked: number, scale: number, jumps: boolean): { tolerance: number; edgeTolerance: number } {
  const tolerance = asked / (jumps ? 1 : SPARE);
  return { tolerance, edgeTolerance: (jumps ? 0.15 : 0.25) * Math.sqrt(tolerance / scale) };
}

export function refine(problem: PremiumProblem, settings: Settings, { scale, measure, variable }: Aim): Refined {
  const { steps, boundaryTolerance } = settings;
  const degrees = degreesFor(problem, steps);
  const fixed = steps !== undefined || settings.level !== undefined;
  const top = steps === undefined ? Math.min(settings.level ?? Infinity, degrees.length - 1) : degrees.length - 1;
  const { tolerance, edgeTolerance } = goalsOf(settings.tolerance, scale, problem.rebalancing !== undefined);
  // Rounding, or with jumps the tails that are dropped at every degree.
  const leastError = (problem.rebalancing ? 1e-10 : 1e-14) * scale;

  const valuesOf = (rung: Rung) => rung.values ??= measure(rung.curve);
  const errorOf = ({ rungs, read }: Climb<Rung>) =>
    valuesOf(rungs[0]).reduce((most, _, i) => Math.max(most, read((rung) => valuesOf(rung)[i]).error), leastError);
  const conclude = (reached: Climb<Rung>, error = errorOf(reached)): Refined => {
    const [finest, below] = reached.rungs;
    const { curve } = finest;
    const gaps = new Gaps(curve, below.curve);
    const level = steps === undefined ? reached.level : undefined;
    const curves = curvesOf(finest, gaps, variable);
    const [values, valuesBelow] = [valuesOf(finest), valuesOf(below)];
    return { curve, below: below.curve, values, valuesBelow, error, edgeChange: gaps.most, curves, level };
  };
  const meets = ({ boundaryError, farBoundaryError }: Curves, most: number) => BOUNDARY_PROBES.every((share) => (
    worst([boundaryError, farBoundaryError].map((errorAt) => errorAt?.(share * problem.maturity))) <= most
  ));

  let settled: Refined | undefined;
  const ladder = ladderOf(problem, degrees, top, fixed ? FIXED_RULE : RULE);
  const reached = climb(ladder, { level: fixed ? top : undefined }, (trial) => {
    const error = errorOf(trial);
    if (!(error <= Math.max(tolerance, leastError))) return false;
    const refined = conclude(trial, error);
    if (refined.edgeChange > edgeTolerance) return false;
    if (boundaryTolerance === undefined || meets(refined.curves, boundaryTolerance)) settled = refined;
    return settled !== undefined;
  });
  if (reached && (!fixed || reached.level === top)) return settled ?? conclude(reached);
  throw new ConvergenceError("The premium equation did not converge for this case. Use method finite-difference.");
}
