/**
 * The exercise surface and its error, from a climb of planes. The planes that settle the price settle most of the
 * surface too, but not averages beside the strike or far from the case's. Those climb higher when they are first read,
 * and failing that get planes of their own.
 */
import { checkTime, type SolvedSurface } from "../../../model/boundary.js";
import { findCell } from "../../../numerics/lagrange.js";
import { BOUNDARY_PROBES, climb, climbOn, LEAST_LEVEL, secondOrder, worst, type Climb } from "../../ladder.js";
import { nodesOf } from "../mesh.js";
import { layOut, type Layout } from "./layout.js";
import type { Marched } from "./march.js";
import { payoffAt, type PlaneProblem } from "./problem.js";
import { ladderOf, type PlaneLadder } from "./refine.js";

/** The most work that a plane may take if only a reading of the surface asks for it: the case's, and a band's own. */
const MOST_SHARED_WORK = 5e7;
const MOST_OWN_WORK = 1e8;
/** Averages are settled together in bands, each a cell of the axis at this fineness. */
const BAND_FINENESS = 8;

const EDGE_RULE = secondOrder({ back: 2, weights: [2.4, 1, 0.5] });
/** Planes can agree by chance at one time, so the error is also gauged this share of the life before and after. */
const NEARBY = 0.1;

function spotAt(reached: Climb<Marched>, time: number, average: number): number {
  return average * Math.exp(reached.read(({ edge }) => edge?.(time, average) ?? NaN, EDGE_RULE).value);
}

function relativeError({ maturity }: PlaneProblem, reached: Climb<Marched>, time: number, average: number): number {
  const at = (when: number) => reached.read(({ edge }) => edge?.(when, average) ?? NaN, EDGE_RULE).error;
  const step = NEARBY * Math.min(maturity - time, time + maturity / 10);
  return Math.expm1(Math.max(at(time), worst([at(Math.max(time - step, 0)), at(time + step)])));
}

/** The greatest error over the life at one average: in the spot, and relative to it. */
export interface SliceErrors {
  readonly absolute: number;
  readonly relative: number;
}

export function sliceErrors(problem: PlaneProblem, reached: Climb<Marched>, average: number): SliceErrors {
  const times = payoffAt(problem, average) > 0 ? BOUNDARY_PROBES.map((share) => share * problem.maturity) : [];
  const errors = times.map((time) => relativeError(problem, reached, time, average));
  const absolute = worst(times.map((time, i) => errors[i] * spotAt(reached, time, average)));
  return { relative: worst(errors), absolute };
}

const within = (ladder: PlaneLadder, work: number): PlaneLadder => (
  { ...ladder, affords: (level) => ladder.workAt(level) <= work }
);

/** The surface does not depend on today's state, so a case that starts between two averages finds it sharply there. */
function climbAbout(
  problem: PlaneProblem, low: number, high: number, isSettled: (trial: Climb<Marched>) => boolean,
): Climb<Marched> | undefined {
  const middle = (low + high) / 2;
  const moved = { ...problem, spot: middle, average: middle };
  const layout = layOut(moved);
  const ladder = within(ladderOf(moved, layout), MOST_OWN_WORK);
  const [least, most] = [0, -1].map((end) => middle * Math.exp(layout.average.anchors.at(end) as number));
  const holds = least <= low * (1 + 1e-12) && most >= high * (1 - 1e-12);
  return holds && ladder.affords(LEAST_LEVEL) ? climb(ladder, {}, isSettled) : undefined;
}

/** The climb from which each average is read. The case's own is read from the one that gave the price. */
export function settler(
  problem: PlaneProblem, layout: Layout, ladder: PlaneLadder, priced: Climb<Marched>,
  isSharp: (errors: SliceErrors) => boolean,
): (average: number) => Climb<Marched> {
  const ends = nodesOf(layout.average, BAND_FINENESS).map((log) => problem.spot * Math.exp(log));
  const bands: Climb<Marched>[] = [];
  const settle = (band: number) => {
    const [low, high] = [ends[band], ends[band + 1]];
    const errorsOf = (trial: Climb<Marched>) => [0.25, 0.75].map((share) => (
      sliceErrors(problem, trial, low + share * (high - low))
    ));
    const isSettled = (trial: Climb<Marched>) => errorsOf(trial).every(isSharp);
    const shared = climbOn(within(ladder, MOST_SHARED_WORK), priced, isSettled);
    const own = priced.level === undefined || isSettled(shared) ? undefined : climbAbout(problem, low, high, isSettled);
    const roughness = (trial: Climb<Marched>) => worst(errorsOf(trial).map(({ relative }) => relative));
    return own && roughness(own) < roughness(shared) ? own : shared;
  };
  return (average) => {
    const band = findCell(ends, average);
    return average === problem.average ? priced : (bands[band] ??= settle(band));
  };
}

export function surfaceOf(
  problem: PlaneProblem, range: Layout["range"], climbAt: (average: number) => Climb<Marched>,
): SolvedSurface {
  const reader = (read: typeof spotAt) => (time: number, average: number) => {
    const checked = checkTime(time, problem.maturity);
    const isSolved = average >= range[0] * (1 - 1e-12) && average <= range[1] * (1 + 1e-12);
    const found = isSolved && payoffAt(problem, average) > 0 ? read(climbAt(average), checked, average) : NaN;
    return Number.isFinite(found) ? found : undefined;
  };
  return {
    state: "average",
    range,
    exerciseWhenSpot: problem.slope > 0 ? "below" : "above",
    spotAt: reader(spotAt),
    errorAt: reader((...point) => spotAt(...point) * relativeError(problem, ...point)),
  };
}
