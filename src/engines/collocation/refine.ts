/** Raises the degree of the boundary until the price and the boundary have both settled. */
import { CaseError, ConvergenceError } from "../../model/errors.js";
import type { Estimate, Settings } from "../../model/method.js";
import type { Curve } from "./curve.js";
import { solveCurve } from "./march.js";
import type { PremiumProblem } from "./problem.js";

/** The default tolerance, as a fraction of the spot. Without jumps digits are cheap, and `refine` gives one more. */
export const COLLOCATION_TOLERANCE = 1e-6;

const DEGREES = [3, 5, 8, 12, 17, 24, 34, 48, 68, 96];
const MOST_STEPS = 128;
/** With a rebalancing cost the system has a row for each node and depth, and grows much faster. */
const MOST_STEPS_WITH_COST = 40;


export interface Refined {
  readonly curve: Curve;
  /** What `measure` gave on that curve, and an estimate of the greatest error among them. */
  readonly values: readonly number[];
  readonly error: number;
  /** The same for the edges, relatively. It is 0 where the resolution is fixed. */
  readonly edgeError: number;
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
  const tolerance = settings.tolerance / (problem.rebalancing ? 1 : 10);
  const edgeTolerance = (problem.rebalancing ? 0.15 : 0.25) * Math.sqrt(tolerance / scale);
  // Rounding, or with jumps the tails that are dropped at every degree.
  const leastError = (problem.rebalancing ? 1e-10 : 1e-14) * scale;
  // Up to this degree, a coarser solution may be too poor to start from.
  const mostToRestart = problem.rebalancing ? 8 : 17;
  let best: Refined | undefined;
  let coarser: Curve | undefined;
  let earlier: number[] | undefined;
  let lastChange = 0;
  for (const [rung, degree] of degrees.entries()) {
    const curve = solveCurve(problem, degree, coarser)
      ?? (coarser && degree <= mostToRestart ? solveCurve(problem, degree, undefined) : undefined);
    if (!curve) {
      if (degree > mostToRestart) break;
      continue;
    }
    if (!fixed || rung >= degrees.length - 2) {
      const values = measure(curve);
      if (earlier && coarser) {
        const before = earlier;
        const change = Math.max(...values.map((value, i) => Math.abs(value - before[i])));
        // Two solutions can agree by chance, so the estimate falls no faster than the method converges.
        const error = Math.max(1.5 * change, lastChange / 50, leastError);
        const edgeError = fixed ? 0 : edgeChange(curve, coarser);
        const level = settings.steps === undefined ? rung : undefined;
        best = { curve, values, error, edgeError, steps: degree, level };
        if (!fixed && error <= Math.max(tolerance, leastError) && edgeError <= edgeTolerance) break;
        lastChange = change;
      }
      earlier = values;
    }
    coarser = curve;
  }
  if (best && (!fixed || best.steps === degrees.at(-1))) return best;
  throw new ConvergenceError("The premium equation did not converge for this case. Use method finite-difference.");
}

/** An option now. */
export interface Position {
  readonly spot: number;
  readonly state: number;
  /** The price that a value of 1 stands for. */
  readonly unit: number;
  /** The European's value, in that unit. */
  readonly european: number;
  /** A state in the variable of the contract's boundary. */
  variable(y: number): number;
}

/** Prices an American and finds its boundary. */
export function collocate(problem: PremiumProblem, settings: Settings, position: Position): Estimate {
  const { spot, state, unit, european, variable } = position;
  const price = (trial: Curve) => [unit * trial.value(problem.maturity, state, european)];
  const { curve, values, error, edgeError, steps, level } = refine(problem, settings, spot, price);
  const { boundary, farBoundary } = curve.boundaries(variable);
  const warnings = edgeError > Math.max(Math.sqrt(settings.tolerance / spot), 1e-3)
    ? [`The boundary did not settle: parts of it may be off by ${(100 * edgeError).toPrecision(2)}%.`] : undefined;
  return { price: values[0], european: unit * european, error, steps, level, boundary, farBoundary, warnings };
}
