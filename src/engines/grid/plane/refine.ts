/** The planes to solve on: a ladder of them, or those at a resolution that was given. */
import { CaseError } from "../../../model/errors.js";
import type { Settings } from "../../../model/method.js";
import { compare, fineness, LEAST_LEVEL, secondOrder, type Climb, type Ladder } from "../../ladder.js";
import { cellCount } from "../mesh.js";
import { checkLoad, checkResolution } from "../resolution.js";
import { averageFineness, evenUnits, type Layout } from "./layout.js";
import { march, type Marched } from "./march.js";
import type { PlaneProblem } from "./problem.js";

/** The level with 128 cells in each unit of time and of the spot. */
const LAST_LEVEL = 12;
/** Limits on steps × spots × averages, where a step with jumps counts JUMP_COST times. */
const MOST_REFINED_WORK = 3e9;
const MOST_FIXED_WORK = 1e10;
const JUMP_COST = 2;
/** Limits that bound memory. */
const MOST_POINTS = 4000;
const MOST_STEPS = 20_000;
/** The greatest logarithm of a price on the grid, over today's spot, whose cube fits in a double. */
const LOG_SPAN = 200;

export interface PlaneLadder extends Ladder<Marched> {
  workAt(level: number): number;
}

function work(problem: PlaneProblem, layout: Layout, inSpace: number, inTime = inSpace): number {
  const plane = cellCount(layout.spot, inSpace) * cellCount(layout.average, averageFineness(problem, inSpace));
  return plane * cellCount(layout.time, inTime) * (problem.law.rate > 0 ? JUMP_COST : 1);
}

export function checkSpan(problem: PlaneProblem, layout: Layout): void {
  const highest = Math.max(...layout.average.anchors, ...layout.spot.anchors);
  if (highest < LOG_SPAN && work(problem, layout, fineness(LEAST_LEVEL)) < MOST_REFINED_WORK) return;
  throw new CaseError("maturity", problem.maturity, "over this time the spot ranges too widely, or jumps too often, for a grid of spots and averages. Shorten it.");
}

/** The plain scheme at the given resolution. Its error is gauged against half of that. */
export function atResolution(problem: PlaneProblem, layout: Layout, settings: Settings): Climb<Marched> {
  const { steps, points } = settings;
  const [unitSteps, unitCells] = [cellCount(layout.time, 1), cellCount(layout.spot, 1)];
  // Even at half the steps, each must hold under one jump.
  const events = (problem.law.rate + Math.abs(problem.rate)) * problem.maturity;
  const leastSteps = Math.max(8, Math.ceil((2 * unitSteps * events) / evenUnits(problem)));
  checkResolution(settings, { steps: [leastSteps, MOST_STEPS], points: [unitCells + 1, MOST_POINTS] });
  const inSpace = points === undefined ? Math.max((steps as number) / unitSteps, 2) : (points - 1) / unitCells;
  const inTime = steps === undefined ? Math.max(inSpace, 2) : steps / unitSteps;
  checkLoad(settings, work(problem, layout, inSpace, inTime) / MOST_FIXED_WORK);
  // Errors in time and in space can cancel, so each is measured alone. Coarse grids converge at barely first order.
  const halves = [march(problem, layout, inSpace / 2, inTime), march(problem, layout, inSpace, inTime / 2)];
  return compare(march(problem, layout, inSpace, inTime), halves, 1.25);
}

/** Each plane is solved once, however many climbs reach it. */
export function ladderOf(problem: PlaneProblem, layout: Layout): PlaneLadder {
  const solved: Marched[] = [];
  const workAt = (level: number) => (level > LAST_LEVEL ? Infinity : work(problem, layout, fineness(level)));
  return {
    rule: secondOrder({ back: 1, weights: [1.9, 0.75, 0] }),
    solve: (level) => (solved[level] ??= march(problem, layout, fineness(level), fineness(level))),
    affords: (level) => workAt(level) <= MOST_REFINED_WORK,
    workAt,
  };
}
