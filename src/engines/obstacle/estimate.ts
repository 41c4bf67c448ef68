/** Turns an obstacle problem into a method's answer. */
import { CaseError } from "../../model/errors.js";
import type { Estimate, Settings } from "../../model/method.js";
import type { ObstacleProblem } from "./problem.js";
import { refine } from "./refine.js";
import { timeMap } from "./time-map.js";

/** How W and x translate into the contract's price and boundary variable. */
export interface Units {
  /** The price is this times W. */
  readonly numeraire: number;
  fromRatio(x: number): number;
}

export const OBSTACLE_TOLERANCE = 1e-6;

export const MOST_JUMPS = 2000;

export function solveObstacle(problem: ObstacleProblem, units: Units, settings: Settings): Estimate {
  const { slope, maturity, american, jumps } = problem;
  if (jumps.rate * maturity > MOST_JUMPS) {
    const detail = `finite-difference handles up to ${MOST_JUMPS} expected jumps. Shorten the maturity or lower the jump rate.`;
    throw new CaseError("maturity", maturity, detail);
  }
  const scaled = { ...settings, tolerance: settings.tolerance / units.numeraire };
  const { value, error, edgeError, edge, finest, level } = refine(problem, scaled);
  const exercised = finest.near.some(Number.isFinite);
  const european = american && exercised ? refine({ ...problem, american: false }, scaled).value : value;

  const time = timeMap(problem);
  const curve = (which: "near" | "far") => (fromNow: number) =>
    units.fromRatio(Math.exp(slope * edge(which, time.position(maturity - fromNow))));
  const rough = edgeError > Math.max(2e-3, 100 * scaled.tolerance);
  return {
    price: units.numeraire * value,
    european: units.numeraire * european,
    error: units.numeraire * error,
    boundary: curve("near"),
    farBoundary: finest.far.some(Number.isFinite) ? curve("far") : undefined,
    warnings: rough ? [`The boundary is uncertain by about ${(100 * edgeError).toPrecision(1)}% in places.`] : [],
    steps: finest.steps,
    points: finest.points,
    level,
  };
}
