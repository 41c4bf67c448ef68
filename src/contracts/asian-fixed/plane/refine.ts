/** Solves on finer and finer planes, and extrapolates, until the tolerance is met. */
import { CaseError } from "../../../model/errors.js";
import type { Settings } from "../../../model/method.js";
import { fineness, LEAST_LEVEL, richardson } from "../../../numerics/richardson.js";
import { cellCount } from "./axis.js";
import { layOut, type Layout, type Option } from "./layout.js";
import { march, type Marched } from "./march.js";

export interface Refined extends Marched {
  readonly error: number;
  readonly range: Layout["range"];
  readonly level?: number;
}

/** The level with 64 cells in each unit of every axis. */
const LAST_LEVEL = 10;

/** Limits on steps × spots × averages, where a step with jumps counts JUMP_COST times. */
const MOST_REFINED_WORK = 3e9;
const MOST_FIXED_WORK = 1e10;
const JUMP_COST = 4;
/** Limits that bound memory. */
const MOST_POINTS = 4000;
const MOST_STEPS = 20_000;
/** The greatest logarithm of a price on the grid, over today's spot, whose cube fits in a double. */
const LOG_SPAN = 200;

function work(option: Option, layout: Layout, spaceFineness: number, timeFineness = spaceFineness): number {
  const plane = cellCount(layout.spot, spaceFineness) * cellCount(layout.average, spaceFineness);
  return plane * cellCount(layout.time, timeFineness) * (option.jumps.rate > 0 ? JUMP_COST : 1);
}

/** The plain scheme at the given resolution. Its error is gauged against half of that. */
function atResolution(option: Option, layout: Layout, { steps, points }: Settings): Refined {
  const [unitSteps, unitCells] = [cellCount(layout.time, 1), cellCount(layout.spot, 1)];
  // Even at half the steps, each must hold under one jump.
  const events = (option.jumps.rate + Math.abs(option.rate)) * option.maturity;
  const leastSteps = Math.max(8, Math.ceil(2 * unitSteps * Math.min(events / 3, 1)));
  const limits = [["steps", steps, leastSteps, MOST_STEPS], ["points", points, unitCells + 1, MOST_POINTS]] as const;
  for (const [field, value, least, most] of limits) {
    if (value !== undefined && (value < least || value > most)) {
      const fault = value < least ? "the grid is too coarse for this case" : "the grid would need too much memory";
      throw new CaseError(field, value, `${fault}. Use ${value < least ? `at least ${least}` : `at most ${most}`} ${field}.`);
    }
  }
  const inSpace = points === undefined ? Math.max((steps as number) / unitSteps, 2) : (points - 1) / unitCells;
  const inTime = steps === undefined ? Math.max(inSpace, 2) : steps / unitSteps;
  if (work(option, layout, inSpace, inTime) > MOST_FIXED_WORK) {
    throw new CaseError(points ? "points" : "steps", points ?? steps, "the grid would take too long. Use fewer, or give a tolerance.");
  }
  const finest = march(option, layout, inSpace, inTime);
  // Errors in time and in space can cancel, so each is measured alone. Coarse grids converge at barely first order.
  const changes = [march(option, layout, inSpace / 2, inTime), march(option, layout, inSpace, inTime / 2)]
    .map(({ price }) => Math.abs(price - finest.price));
  return { ...finest, error: 1.25 * (changes[0] + changes[1]), range: layout.range };
}

export function refine(option: Option, settings: Settings): Refined {
  const layout = layOut(option);
  const workAt = (level: number) => work(option, layout, fineness(level));
  const highest = Math.max(...layout.average.anchors, ...layout.spot.anchors);
  if (!(highest < LOG_SPAN && workAt(LEAST_LEVEL) < MOST_REFINED_WORK)) {
    throw new CaseError("maturity", option.maturity, "over this time the spot ranges too widely, or jumps too often, for a grid of spots and averages. Shorten it.");
  }
  if (settings.steps !== undefined || settings.points !== undefined) return atResolution(option, layout, settings);

  const marchAt = (level: number) => march(option, layout, fineness(level), fineness(level));
  const extrapolated: number[] = [];
  const first = Math.max((settings.level ?? 0) - LEAST_LEVEL, 0);
  for (let level = first + 1, coarse = marchAt(first); ; level++) {
    const finest = marchAt(level);
    extrapolated.unshift(richardson(finest.price, coarse.price, fineness(level) / fineness(level - 1)));
    coarse = finest;
    if (level < first + LEAST_LEVEL) continue;
    // A free boundary or a barrier leaves terms of order 3/2, and noise. Two levels seldom both agree by chance.
    const [price, second, third] = extrapolated;
    const error = Math.max(1.5 * Math.abs(price - second), 0.6 * Math.abs(price - third))
      + 1e-7 * Math.max(price, option.spot);
    const done = settings.level === undefined
      ? error <= settings.tolerance || level === LAST_LEVEL || !(workAt(level + 1) <= MOST_REFINED_WORK)
      : level >= settings.level;
    if (done) return { ...finest, price, error, range: layout.range, level };
  }
}
