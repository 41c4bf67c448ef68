/** The ladder of grids, and the limits on work. */
import { CaseError } from "../../../model/errors.js";
import type { Settings } from "../../../model/method.js";
import { JumpTerm } from "./jump-term.js";
import { Line } from "./line.js";
import { extent, makeMesh, type Layout } from "./mesh.js";
import { driftInDeviations, type ClockProblem } from "./problem.js";
import type { Scheme } from "./vanilla.js";

export interface Resolution {
  readonly steps: number;
  readonly clockSteps: number;
  /** Between nodes, in the mesh's stretched coordinate. */
  readonly spacing: number;
}

/** The rung of fineness 1. */
const STEPS = 4;
const CLOCK_STEPS = 4;
const SPACING = 1;

/** Node updates in one march, of which a node with jumps counts for JUMP_COST. */
const MOST_WORK = 6e8;
const JUMP_COST = 8;
/** Past this many deviations of drift the steps grow no more, and the error estimate says what that costs. */
const MOST_DRIFT = 30;
const MOST_POINTS = 20_000;
/** Steps times points, which bounds the memory that the jump term's history takes. */
const MOST_HISTORY = 4e7;

/** Drift and jumps each need steps that are short on their own scale. */
function stepFactor(problem: ClockProblem, years: number): number {
  const drift = Math.min(driftInDeviations(problem, years), MOST_DRIFT);
  return Math.max(1, Math.ceil(Math.max(drift / 1.93, (problem.jumps.rate * years) / 5.87)));
}

export function scaled(problem: ClockProblem, scale: number): Resolution {
  const { maturity, window } = problem;
  return {
    steps: Math.ceil(scale * STEPS * stepFactor(problem, maturity)),
    clockSteps: Math.ceil(scale * CLOCK_STEPS * stepFactor(problem, Math.min(window, maturity))),
    spacing: SPACING / scale,
  };
}

/** A grid's cost, as a part of the most that is allowed. */
export function load(problem: ClockProblem, layout: Layout, { steps, clockSteps, spacing }: Resolution): number {
  const points = extent(layout) / spacing;
  const excursions = problem.window > 0 && problem.window < problem.maturity ? clockSteps / 2 : 0;
  const work = steps * points * (2 + excursions);
  const withJumps = Math.max((JUMP_COST * work) / MOST_WORK, (steps * points) / MOST_HISTORY);
  return Math.max(points / MOST_POINTS, problem.jumps.rate > 0 ? withJumps : work / MOST_WORK);
}

/** The grid that `steps` and `points` ask for. One that is left out, and the clock, follow in proportion. */
export function chosen(problem: ClockProblem, layout: Layout, { steps, points }: Settings): Resolution {
  const unit = scaled(problem, 1);
  const leastPoints = Math.ceil(extent(layout) / SPACING);
  const leastSteps = Math.max(4, Math.ceil(2 * problem.jumps.rate * problem.maturity));
  if (points !== undefined && points < leastPoints) {
    throw new CaseError("points", points, `it is too few to span this case. Give at least ${leastPoints}.`);
  }
  if (steps !== undefined && steps < leastSteps) {
    throw new CaseError("steps", steps, `it is too few for a stable answer. Give at least ${leastSteps}.`);
  }
  const spacing = points === undefined ? undefined : extent(layout) / points;
  const base = scaled(problem, steps === undefined ? Math.max(SPACING / (spacing ?? SPACING), 2) : steps / unit.steps);
  const resolution = {
    steps: steps ?? base.steps,
    clockSteps: Math.max(base.clockSteps, 2),
    spacing: spacing ?? Math.min(base.spacing, SPACING),
  };
  if (load(problem, layout, resolution) <= 1) return resolution;
  const [field, value] = steps === undefined || (points ?? 0) > MOST_POINTS ? ["points", points] : ["steps", steps];
  throw new CaseError(field, value, "with the clock as a third dimension, this grid would take minutes. Give fewer steps or points, or a tolerance instead.");
}

export function makeScheme(problem: ClockProblem, layout: Layout, { steps, clockSteps, spacing }: Resolution): Scheme {
  const line = new Line(problem, makeMesh(layout, spacing));
  const jumps = problem.jumps.rate > 0 ? new JumpTerm(line, SPACING / spacing) : undefined;
  return { line, jumps, steps, clockSteps };
}
