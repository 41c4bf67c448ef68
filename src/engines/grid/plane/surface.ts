/**
 * The exercise surface and its error, from a climb of planes. The planes that settle the price settle most of the
 * surface too, but not averages beside the strike or far from the case's. Those climb higher when they are first read.
 */
import { checkTime, type SolvedSurface } from "../../../model/boundary.js";
import { findCell } from "../../../numerics/lagrange.js";
import { BOUNDARY_PROBES, climbOn, secondOrder, worst, type Climb } from "../../ladder.js";
import { nodesOf } from "../mesh.js";
import type { Layout } from "./layout.js";
import type { Marched } from "./march.js";
import { payoffAt, type PlaneProblem } from "./problem.js";
import type { PlaneLadder } from "./refine.js";

/** The most work that a plane may take, if only a reading of the surface asks for it. */
const MOST_READING_WORK = 2e8;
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

/** The climb from which each average is read. The case's own is read from the one that gave the price. */
export function settler(
  problem: PlaneProblem, layout: Layout, ladder: PlaneLadder, priced: Climb<Marched>,
  isSharp: (errors: SliceErrors) => boolean,
): (average: number) => Climb<Marched> {
  const ends = nodesOf(layout.average, BAND_FINENESS).map((log) => problem.spot * Math.exp(log));
  const bands: Climb<Marched>[] = [];
  const forReading = { ...ladder, affords: (level: number) => ladder.workAt(level) <= MOST_READING_WORK };
  const settle = (band: number) => {
    const probes = [0.25, 0.75].map((share) => ends[band] + share * (ends[band + 1] - ends[band]));
    return climbOn(forReading, priced, (trial) => probes.every((at) => isSharp(sliceErrors(problem, trial, at))));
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
    const within = checkTime(time, problem.maturity);
    const isSolved = average >= range[0] * (1 - 1e-12) && average <= range[1] * (1 + 1e-12);
    const found = isSolved && payoffAt(problem, average) > 0 ? read(climbAt(average), within, average) : NaN;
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
