/** Raises the degree of the boundary until the price and the boundary have both settled. */
import { CaseError, ConvergenceError } from "../../model/errors.js";
import type { Settings } from "../../model/method.js";
import type { Curve } from "./curve.js";
import { solveCurve } from "./march.js";
import type { PremiumProblem } from "./problem.js";

const DEGREES = [3, 5, 8, 12, 17, 24, 34, 48, 68, 96];
const MOST_STEPS = 128;
/** With a rebalancing cost the system has a row for each node and depth, and grows much faster. */
const MOST_STEPS_WITH_COST = 40;

/** Up to this degree, a coarser solution may be too poor to start from. */
const MOST_TO_RESTART = 17;

export interface Refined {
  readonly curve: Curve;
  /** What `measure` gave on that curve, and an estimate of the greatest error among them. */
  readonly values: readonly number[];
  readonly error: number;
  readonly steps: number;
  readonly level: number | undefined;
}

/** The greatest change in an edge between two solutions. */
function edgeChange(fine: Curve, coarse: Curve): number {
  let change = 0;
  for (let i = 1; i <= fine.degree; i++) {
    const left = fine.clock.left(fine.interpolator.nodes[i]);
    for (let f = 0; f < fine.problem.edges.length; f++) {
      const edge = fine.values[f * (fine.degree + 1) + i];
      change = Math.max(change, Math.abs(edge - (coarse.edge(f, left) ?? edge)));
    }
  }
  return change;
}

function degreesFor({ rebalancing }: PremiumProblem, { steps, level }: Settings): number[] {
  const most = rebalancing ? MOST_STEPS_WITH_COST : MOST_STEPS;
  if (steps === undefined) return DEGREES.filter((degree, rung) => degree <= most && rung <= (level ?? Infinity));
  if (steps < 2 || steps > most) {
    throw new CaseError("steps", steps, `this method's steps are collocation nodes, and a few dozen reach full precision. Give 2 to ${most}, or leave it out.`);
  }
  const degrees = [Math.floor(steps * 0.7), steps];
  while (degrees[0] > 5) degrees.unshift(Math.floor(degrees[0] * 0.6));
  return degrees;
}

/**
 * @param scale The price that a value of 1 stands for.
 * @param measure The values whose error is to be controlled, in the price's units.
 */
export function refine(
  problem: PremiumProblem, settings: Settings, scale: number, measure: (curve: Curve) => number[],
): Refined {
  const degrees = degreesFor(problem, settings);
  const fixed = settings.steps !== undefined || settings.level !== undefined;
  const edgeTolerance = 0.3 * Math.sqrt(settings.tolerance / scale);
  let best: Refined | undefined;
  let coarser: Curve | undefined;
  let earlier: number[] | undefined;
  let lastChange = 0;
  for (const [rung, degree] of degrees.entries()) {
    const curve = solveCurve(problem, degree, coarser)
      ?? (coarser && degree <= MOST_TO_RESTART ? solveCurve(problem, degree, undefined) : undefined);
    if (!curve) {
      if (degree > MOST_TO_RESTART) break;
      continue;
    }
    if (!fixed || rung >= degrees.length - 2) {
      const values = measure(curve);
      if (earlier && coarser) {
        const before = earlier;
        const change = Math.max(...values.map((value, i) => Math.abs(value - before[i])));
        // Two solutions can agree by chance, so the estimate falls no faster than the method converges.
        const error = Math.max(change, lastChange / 50, 1e-14 * scale);
        best = { curve, values, error, steps: degree, level: settings.steps === undefined ? rung : undefined };
        if (!fixed && error <= settings.tolerance && edgeChange(curve, coarser) <= edgeTolerance) break;
        lastChange = change;
      }
      earlier = values;
    }
    coarser = curve;
  }
  if (best && (!fixed || best.steps === degrees.at(-1))) return best;
  throw new ConvergenceError("The premium equation did not converge for this case. Use method finite-difference.");
}
