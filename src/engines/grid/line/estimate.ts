/** Turns an obstacle problem into a method's answer. */
import { CaseError, ConvergenceError } from "../../../model/errors.js";
import type { Estimate, Settings } from "../../../model/method.js";
import type { Climb } from "../../ladder.js";
import { edgesOf, probesOf, worstError, zoomed, type Which } from "./boundary.js";
import type { Marched } from "./march.js";
import { opened } from "./opening.js";
import { steppable, type ObstacleProblem } from "./problem.js";
import { readValue } from "./readings.js";
import { refine, type EdgeTest } from "./refine.js";
import { slopesOf } from "./slopes.js";

/** How W and x translate into the contract's price and boundary variable. */
export interface Units {
  /** The price is this times W. */
  readonly numeraire: number;
  /** A multiple of x or of 1/x. */
  fromRatio(x: number): number;
  /** The powers of the spot to which the numeraire and x are proportional, if nothing else depends on it. */
  readonly powers?: { readonly spot: number; readonly numeraire: number; readonly ratio: number };
  /** The European's price, where a formula saves a second climb. */
  readonly european?: () => number | undefined;
}

export const OBSTACLE_TOLERANCE = 1e-6;

export const MOST_JUMPS = 2000;

/** The relative error up to which a boundary is fit to print, and the work that is spent on that. */
const PRINTABLE = 3e-3;
const MOST_PRINTABLE_WORK = 1e8;
/** While rungs take less than this work, the middle of a boundary is refined to this many tolerances on W. */
const CHEAP_WORK = 2e7;
const EDGE_TOLERANCES = 300;

/** @param life The years left at which the boundary matters. */
export function solveObstacle(
  problem: ObstacleProblem, units: Units, settings: Settings, life = probesOf(problem),
): Estimate {
  const { slope, maturity, american } = problem;
  if (steppable(problem, 1).law.rate * maturity > MOST_JUMPS) {
    const detail = `finite-difference handles up to ${MOST_JUMPS} expected jumps. Shorten the maturity or lower the jump rate.`;
    // Convolution takes such a law at any pace, and takes over if no method was named.
    if (problem.law.spectra) throw new ConvergenceError("finite-difference would need too many steps for this law over this life. Use method convolution.");
    throw new CaseError("maturity", maturity, detail);
  }
  const { boundaryTolerance } = settings;
  const scaled = { ...settings, tolerance: settings.tolerance / units.numeraire };
  const variable = (z: number) => units.fromRatio(Math.exp(slope * z));
  const isMiddling = (left: number) => left === maturity || Math.abs(left / maturity - 0.5) < 0.41;
  let judged: { reached: Climb<Marched>; error: number } | undefined;
  /** The greatest relative error at the times that matter. */
  const errorOf = (reached: Climb<Marched>) => {
    if (judged?.reached !== reached) judged = { reached, error: worstError(edgesOf(problem, reached), life) };
    return judged.error;
  };
  const isSettled: EdgeTest = (reached, nextWork) => {
    if (boundaryTolerance !== undefined) {
      return worstError(edgesOf(problem, reached), life, variable) <= boundaryTolerance;
    }
    const error = errorOf(reached);
    if (error > PRINTABLE) return nextWork > MOST_PRINTABLE_WORK;
    const sharp = Math.max(EDGE_TOLERANCES * scaled.tolerance, 3e-5);
    if (error <= sharp || nextWork > CHEAP_WORK) return true;
    // An average's far edge is many times the spot, or a small part of it, and need only be fit to print.
    const among = problem.reversion && ["near" as const];
    return worstError(edgesOf(problem, reached), life.filter(isMiddling), undefined, among) <= sharp;
  };
  const refined = refine(problem, scaled, american ? isSettled : undefined);
  const { value, error, reached } = refined;
  const { level, rungs: [finest] } = reached;
  const exercised = finest.near.some(Number.isFinite);
  const solveEuropean = () => readValue(problem, refined.repeat({ ...problem, american: false })).value;
  // At a given resolution the two prices share their grid, so that much of its error cancels in the premium.
  const european = !exercised || settings.skipsEuropean ? units.numeraire * value
    : (level === undefined ? undefined : units.european?.()) ?? units.numeraire * solveEuropean();

  const whole = edgesOf(problem, reached);
  const zoomTest = boundaryTolerance === undefined ? undefined : (short: ObstacleProblem): EdgeTest => (closer, work) =>
    work > MOST_PRINTABLE_WORK || worstError(edgesOf(short, closer), probesOf(short), variable) <= boundaryTolerance;
  const edges = opened(problem, exercised && level !== undefined ? zoomed(problem, whole, zoomTest) : whole);
  const curve = (which: Which) => (time: number) => variable(edges.value(which, maturity - time));
  const errorCurve = (which: Which) => (time: number) => curve(which)(time) * edges.error(which, maturity - time);
  const edgeError = exercised && boundaryTolerance === undefined && settings.level === undefined ? errorOf(reached) : 0;
  const warnings = [
    edgeError > PRINTABLE && `The boundary is uncertain by about ${Number((100 * edgeError).toPrecision(1))}% in places.`,
    finest.isSplit && "At some times there is a second exercise region beside the barrier, which the boundary leaves out.",
  ].filter((warning) => warning !== false);
  const isBand = finest.far.some(Number.isFinite);
  return {
    price: units.numeraire * value,
    european,
    error: units.numeraire * error,
    boundary: curve("near"),
    boundaryError: errorCurve("near"),
    ...(isBand && { farBoundary: curve("far"), farBoundaryError: errorCurve("far") }),
    slopes: () => slopesOf(problem, refined, units),
    warnings,
    steps: finest.steps,
    points: finest.points,
    level,
  };
}
