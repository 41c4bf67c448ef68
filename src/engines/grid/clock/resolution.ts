/** The grids, and the limits on work. */
import type { Settings } from "../../../model/method.js";
import { cellCount, nodesOf, type Axis } from "../mesh.js";
import { checkLoad, checkResolution } from "../resolution.js";
import { Line } from "./line.js";
import { driftInDeviations, type ClockProblem } from "./problem.js";
import type { Scheme } from "./scheme.js";

export type Resolution = Omit<Scheme, "line">;

/** At fineness 1. */
const STEPS = 5;
const CLOCK_STEPS = 5;

/** Node updates in one march, of which a node with jumps counts for JUMP_COST. */
const MOST_WORK = 1e9;
const JUMP_COST = 8;
/** Past this many deviations of drift the steps grow no more, and the error estimate says what that costs. */
const MOST_DRIFT = 30;
const MOST_POINTS = 20_000;
/** Steps times points, which bounds the memory that the jump term's history takes. */
const MOST_HISTORY = 5e7;

/** Drift and jumps each need steps that are short on their own scale. */
function stepFactor(problem: ClockProblem, years: number): number {
  const drift = Math.min(driftInDeviations(problem, years), MOST_DRIFT);
  return Math.max(1, Math.ceil(Math.max(drift / 1.93, (problem.law.rate * years) / 5.87)));
}

export function scaled(problem: ClockProblem, fineness: number): Resolution {
  const { maturity, window } = problem;
  return {
    steps: Math.ceil(fineness * STEPS * stepFactor(problem, maturity)),
    clockSteps: Math.ceil(fineness * CLOCK_STEPS * stepFactor(problem, Math.min(window, maturity))),
    fineness,
  };
}

/** A grid's cost, as a part of the most that is allowed. */
export function load(problem: ClockProblem, axis: Axis, { steps, clockSteps, fineness }: Resolution): number {
  const points = cellCount(axis, fineness);
  const excursions = problem.window > 0 && problem.window < problem.maturity ? clockSteps / 2 : 0;
  const work = steps * points * (2 + excursions);
  const withJumps = Math.max((JUMP_COST * work) / MOST_WORK, (steps * points) / MOST_HISTORY);
  return Math.max(points / MOST_POINTS, problem.law.rate > 0 ? withJumps : work / MOST_WORK);
}

/** The grid that `steps` and `points` ask for. One that is left out, and the clock, follow in proportion. */
export function chosen(problem: ClockProblem, axis: Axis, settings: Settings): Resolution {
  const { steps, points } = settings;
  const cells = cellCount(axis, 1);
  const leastSteps = Math.max(4, Math.ceil(2 * problem.law.rate * problem.maturity));
  // The ends of the axis are rounded outward, by up to a cell each, and a few nodes fewer still span it.
  checkResolution(settings, { steps: [leastSteps, Infinity], points: [Math.ceil(0.8 * cells), MOST_POINTS] });
  const fineness = steps === undefined ? Math.max((points ?? 0) / cells, 2) : steps / scaled(problem, 1).steps;
  const base = scaled(problem, fineness);
  const resolution = {
    steps: steps ?? base.steps,
    clockSteps: Math.max(base.clockSteps, 2),
    fineness: points === undefined ? Math.max(base.fineness, 1) : points / cells,
  };
  checkLoad(settings, load(problem, axis, resolution));
  return resolution;
}

export function halved({ steps, clockSteps, fineness }: Resolution): Resolution {
  return { steps: Math.ceil(steps / 2), clockSteps: Math.ceil(clockSteps / 2), fineness: fineness / 2 };
}

export function makeScheme(problem: ClockProblem, axis: Axis, resolution: Resolution): Scheme {
  return { ...resolution, line: new Line(problem, nodesOf(axis, resolution.fineness), resolution.fineness) };
}
