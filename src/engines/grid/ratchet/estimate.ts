/** Refines a ratchet until its price and its surface are within their tolerances, and makes a method's answer of it. */
import { checkTime, type ExerciseSurface } from "../../../model/boundary.js";
import { CaseError } from "../../../model/errors.js";
import type { Estimate, Reading, Settings } from "../../../model/method.js";
import { BOUNDARY_PROBES, climb, climbOn, compare, fineness, LEAST_LEVEL, worst, type Climb } from "../../ladder.js";
import { readEdge } from "../line/boundary.js";
import { readHeld, readTimeValue, VALUE_RULE } from "../line/readings.js";
import { cellCount } from "../mesh.js";
import { checkLoad, checkResolution, isFixed } from "../resolution.js";
import { timeMap } from "../time-steps.js";
import { layOut, type Layout } from "./layout.js";
import { march, type Marched, type Walls } from "./march.js";
import { heightOf, payoffAt, type RatchetProblem } from "./problem.js";

/** Limits on steps × depths × heights, where a step with jumps counts JUMP_COST times. */
const MOST_WORK = 1.5e9;
const MOST_FIXED_WORK = 1e10;
const JUMP_COST = 3;
/** The limit on steps × depths for the few lines that sharpen the surface, where a step with jumps counts likewise. */
const MOST_PRINTABLE_WORK = 6e6;
/** The default tolerance, as a fraction of the spot. */
export const RATCHET_TOLERANCE = 1e-5;
/** The relative error up to which a surface is fit to print. A looser tolerance loosens it in proportion. */
const PRINTABLE = 4e-3;
/** The parts of the surface's range at which that is watched, beside the case's own record. */
const WATCHED = [0.1, 1];

/** A wall's error moves an edge by about as much as the wall below it does. That counts this many times. */
const WALL_MARGIN = 2;

interface Rung extends Marched {
  /** On a coarser grid's wall, what that wall's error may move the edge by. */
  readonly wallError?: Marched["edge"];
}

function work({ law }: RatchetProblem, { depth, height }: Layout, inSpace: number, steps: number): number {
  return steps * cellCount(depth, inSpace) * cellCount(height, inSpace) * (law.rate > 0 ? JUMP_COST : 1);
}

function atResolution(problem: RatchetProblem, layout: Layout, { steps, points }: Settings): Climb<Marched> {
  const cells = cellCount(layout.depth, 1);
  checkResolution({ steps, points }, { steps: [2 * layout.leastSteps, 20_000], points: [4 * cells, 4000] });
  const scale = points === undefined ? Math.max((steps ?? 0) / layout.steps, 4) : points / cells;
  const used = steps ?? Math.ceil(scale * layout.steps);
  checkLoad({ steps, points }, work(problem, layout, scale, used) / MOST_FIXED_WORK);
  return compare(march(problem, layout, scale, used), [march(problem, layout, scale / 2, Math.ceil(used / 2))], 0.75);
}

/** The critical spot, and its error. Lines on a borrowed wall all share its error, so their gaps do not show it. */
function readSpot(problem: RatchetProblem, reached: Climb<Rung>, time: number, record: number): Reading {
  const y = heightOf(problem, record);
  const position = timeMap(problem.maturity).position(problem.maturity - time);
  const { value, error } = readEdge(reached, (rung, at) => rung.edge(y, at), position);
  const spot = record * Math.exp(-problem.direction * value);
  return { value: spot, error: spot * (error + (reached.rungs[0].wallError?.(y, position) || 0)) };
}

export function solveRatchet(
  problem: RatchetProblem, settings: Settings, state: ExerciseSurface["state"],
): Omit<Estimate, "european"> {
  const { direction, spot, record, strike, maturity } = problem;
  const plain = layOut(problem);
  const unit = Math.max(record, strike);
  const height = heightOf(problem, record);
  const furthest = record * Math.exp(direction * (plain.top - height));
  const priceOf = (reached: Climb<Marched>) => {
    const { value, error } = readTimeValue(reached);
    return { price: unit * (payoffAt(height) + value), error: unit * (error + 1e-8 * (1 + value)) };
  };
  const records = [record, ...WATCHED.map((share) => strike + share * (furthest - strike))];
  const edgeError = (reached: Climb<Marched>, relative: boolean) => worst(records.flatMap((level) => (
    BOUNDARY_PROBES.map((share) => readSpot(problem, reached, share * maturity, level))
      .map(({ value, error }) => (relative ? error / value : error))
  )));

  const workAt = (level: number, on = layout) => work(problem, on, fineness(level), fineness(level) * on.steps);
  if (!(workAt(LEAST_LEVEL, plain) <= MOST_WORK)) {
    throw new CaseError("maturity", maturity, "over this time the spot ranges too widely, or jumps too often, for a grid. Shorten it.");
  }
  const pilot = march(problem, plain, fineness(0), fineness(0) * plain.steps);
  const layout = layOut(problem, records.map((level) => (
    [0, 0.25, 0.5, 0.75, 1].map((position) => pilot.edge(heightOf(problem, level), position))
  )));
  const { tolerance, boundaryTolerance } = settings;
  const printable = PRINTABLE * Math.max(tolerance / (RATCHET_TOLERANCE * spot), 1);
  const isSharp = (reached: Climb<Marched>) =>
    edgeError(reached, boundaryTolerance === undefined) <= (boundaryTolerance ?? printable);
  const isSettled = (reached: Climb<Marched>) =>
    priceOf(reached).error <= tolerance && (boundaryTolerance === undefined || isSharp(reached));
  const solved: Marched[] = [];
  const marchAt = (level: number, walls?: Walls) =>
    march(problem, layout, fineness(level), fineness(level) * layout.steps, walls);
  const reached = isFixed(settings) ? atResolution(problem, layout, settings) : climb({
    rule: VALUE_RULE,
    solve: (level) => (solved[level] = marchAt(level)),
    affords: (level) => workAt(level) <= MOST_WORK,
  }, settings, isSettled) as Climb<Marched>;
  const { level, rungs: [finest, below] } = reached;

  // The wall that settles the price serves the surface too, so only single lines climb further.
  let onWallBelow: Marched | undefined;
  const wallError = (y: number, position: number) => {
    onWallBelow ??= marchAt(level ?? 0, below.walls);
    return WALL_MARGIN * Math.abs(finest.edge(y, position) - onWallBelow.edge(y, position));
  };
  const isUnasked = boundaryTolerance === undefined && settings.level === undefined;
  const sharpened = !isUnasked && boundaryTolerance === undefined ? reached : climbOn({
    rule: VALUE_RULE,
    solve: (rung): Rung => solved[rung] ?? { ...marchAt(rung, finest.walls), wallError },
    affords: (rung) => workAt(rung) / cellCount(layout.height, fineness(rung)) <= MOST_PRINTABLE_WORK,
  }, reached, isSharp);

  const reading = (part: keyof Reading) => (time: number, extremum: number) => {
    const within = checkTime(time, maturity);
    const isSolved = direction * (extremum - strike) > 0 && direction * (extremum - furthest) <= 1e-12 * furthest;
    const found = isSolved ? readSpot(problem, sharpened, within, extremum)[part] : NaN;
    return Number.isNaN(found) ? undefined : found;
  };
  const [spotAt, errorAt] = [reading("value"), reading("error")];
  const range = [Math.min(strike, furthest), Math.max(strike, furthest)] as const;
  const slope = (weights: readonly [number, number], scale: number) => {
    const { value, error } = readHeld(reached, (u) => weights[0] * u.slope + weights[1] * u.bend);
    return { value: scale * value, error: scale * (error + 1e-8) };
  };
  const rough = isUnasked ? edgeError(sharpened, true) : 0;
  return {
    ...priceOf(reached), steps: finest.steps, points: finest.points, level,
    surface: { state, range, exerciseWhenSpot: direction > 0 ? "below" : "above", spotAt, errorAt },
    boundary: (time) => spotAt(time, record),
    boundaryError: (time) => errorAt(time, record),
    slopes: () => ({ delta: slope([-direction, 0], unit / spot), gamma: slope([direction, 1], unit / spot ** 2) }),
    warnings: rough > printable ? [`The surface is uncertain by about ${Number((100 * rough).toPrecision(1))}% in places.`] : [],
  };
}
