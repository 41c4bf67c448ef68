/** Prices an American and finds its boundary. */
import type { Estimate, Reading, Settings } from "../../model/method.js";
import { Curve } from "./curve.js";
import { solveNearby } from "./march.js";
import { linearPayoff, type PremiumProblem } from "./problem.js";
import { refine, type Refined } from "./refine.js";

/** The default tolerance, as a fraction of the spot. */
export const COLLOCATION_TOLERANCE = 1e-6;

/** An option now. */
export interface Position {
  readonly spot: number;
  readonly state: number;
  /** The price that a value of 1 stands for. */
  readonly unit: number;
  /** The powers of the spot to which the unit and e^y are proportional. */
  readonly powers: readonly [number, number];
  /** The European's value at a state, in that unit. */
  european(y: number): number;
  /** A state in the variable of the contract's boundary. */
  variable(y: number): number;
}

/**
 * Within an edge's error of it, two rungs can both give the payoff where the option is really held. It is then worth
 * more by as much as the curve's own option is, that far outside its edge.
 */
function doubtBesideEdges({ curve, edgeChange }: Refined, { state, european }: Position): number {
  const { maturity, edges, sign, forgets } = curve.problem;
  let doubt = 0;
  for (let index = 0; index < edges.length && !forgets; index++) {
    const edge = curve.edge(index, maturity) ?? NaN;
    if (!(Math.abs(state - edge) < edgeChange)) continue;
    const outside = edge + (index === 0 ? -1 : 1) * edgeChange;
    doubt = Math.max(doubt, Math.abs(curve.value(maturity, outside, european(outside)) - linearPayoff(sign, outside)));
  }
  return doubt;
}

/** The boundary does not depend on the spot, so it serves for any. */
function priceAt({ curve, below, values, valuesBelow, error }: Refined, position: Position, moved: number): Reading {
  const { spot, state, unit, powers, european } = position;
  const y = state + powers[1] * Math.log(moved / spot);
  const [held, scale] = [european(y), unit * (moved / spot) ** powers[0]];
  const [value, coarser] = moved === spot ? [values[0], valuesBelow[0]]
    : [curve, below].map((each) => scale * each.value(curve.problem.maturity, y, held));
  return { value, error: 2 * Math.abs(value - coarser) + error / 2 };
}

export function collocate(problem: PremiumProblem, settings: Settings, position: Position): Estimate {
  const { spot, state, unit, variable } = position;
  const european = position.european(state);
  const measure = (trial: Curve) => [unit * trial.value(problem.maturity, state, european)];
  const nearby = settings.start instanceof Curve && solveNearby(problem, settings.start);
  if (nearby) return { price: measure(nearby)[0], european: unit * european };
  const refined = refine(problem, settings, { scale: spot, measure, variable });
  const { curve, values: [price], edgeChange, level } = refined;
  const { boundary, boundaryError, farBoundary, farBoundaryError } = refined.curves;
  const error = Math.max(refined.error, unit * doubtBesideEdges(refined, position));
  const isFree = settings.steps === undefined && settings.level === undefined;
  const warnings = isFree && edgeChange > Math.max(Math.sqrt(settings.tolerance / spot), 1e-3)
    ? [`The boundary did not settle: parts of it may be off by ${(100 * edgeChange).toPrecision(2)}%.`] : undefined;
  return {
    price, european: unit * european, error, steps: curve.degree, level, warnings,
    boundary, boundaryError, farBoundary, farBoundaryError,
    start: level === undefined || farBoundary ? undefined : curve,
    priceAt: (moved) => priceAt(refined, position, moved),
  };
}
