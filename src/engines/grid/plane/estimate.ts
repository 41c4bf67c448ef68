/** The price and the exercise surface of a problem on the plane, each with its error. */
import type { Estimate, Settings } from "../../../model/method.js";
import { climb, type Climb } from "../../ladder.js";
import { isFixed } from "../resolution.js";
import { layOut } from "./layout.js";
import type { Marched } from "./march.js";
import type { PlaneProblem } from "./problem.js";
import { atResolution, checkSpan, ladderOf } from "./refine.js";
import { settler, sliceErrors, surfaceOf, type SliceErrors } from "./surface.js";
import { priceOf, slopesOf } from "./today.js";

export type PlaneEstimate = Omit<Estimate, "european"> & { readonly error: number };

/** The relative error up to which a boundary is fit to print. A loose tolerance allows this many times its own. */
const PRINTABLE = 4e-3;
const EDGE_TOLERANCES = 80;
/** The most work that a plane may take for that. */
const MOST_BOUNDARY_WORK = 8e7;

export function solvePlane(problem: PlaneProblem, settings: Settings): PlaneEstimate {
  const { average, american } = problem;
  const { tolerance, boundaryTolerance } = settings;
  const layout = layOut(problem);
  checkSpan(problem, layout);
  const ladder = ladderOf(problem, layout);
  const printable = Math.max(PRINTABLE, (EDGE_TOLERANCES * tolerance) / problem.spot);
  const isSharp = ({ absolute, relative }: SliceErrors) =>
    (boundaryTolerance === undefined ? relative <= printable : absolute <= boundaryTolerance);
  const isSettled = (reached: Climb<Marched>) => {
    if (priceOf(problem, reached).error > tolerance) return false;
    const isCostly = boundaryTolerance === undefined && ladder.workAt((reached.level ?? 0) + 1) > MOST_BOUNDARY_WORK;
    return !american || isCostly || isSharp(sliceErrors(problem, reached, average));
  };
  // No plane fails, so there is always a climb.
  const reached = isFixed(settings)
    ? atResolution(problem, layout, settings) : climb(ladder, settings, isSettled) as Climb<Marched>;
  const { value: price, error } = priceOf(problem, reached);
  const { level, rungs: [{ steps, points }] } = reached;
  const found = { price, error, steps, points, level, slopes: () => slopesOf(problem, reached) };
  if (!american) return found;

  const surface = surfaceOf(problem, layout.range, settler(problem, layout, ladder, reached, isSharp));
  const isUnasked = boundaryTolerance === undefined && settings.level === undefined && level !== undefined;
  const rough = isUnasked ? sliceErrors(problem, reached, average).relative : 0;
  return {
    ...found,
    surface,
    boundary: (time) => surface.spotAt(time, average),
    boundaryError: (time) => surface.errorAt(time, average),
    warnings: rough > printable ? [`The boundary is uncertain by about ${Number((100 * rough).toPrecision(1))}% in places.`] : [],
  };
}
