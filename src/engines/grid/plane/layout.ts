/**
 * Where the grid goes: in time, in z = ln(S/S₀) − νt, and in ln(A/S₀). Moving with ν, the spot's growth between jumps,
 * leaves the equation no drift in z to approximate.
 */
import { growthRate } from "../../../model/law.js";
import { makeAxis, type Axis } from "../mesh.js";
import { reach } from "../reach.js";
import { blend, byUnits, cusp, fade, focus, type Units } from "../stretch.js";
import { expirySpot, type PlaneProblem } from "./problem.js";

export interface Layout {
  readonly time: Axis;
  readonly spot: Axis;
  readonly average: Axis;
  /** The averages that are far enough from the grid's free ends to be trusted. */
  readonly range: readonly [number, number];
}

/** −ln of the chance that a path leaves the grid, and that it leaves the reported range of averages. */
const ESCAPE = 16;
const UNUSUAL = 2;
/** Values can grow like the spot, so no unit is longer than this in a logarithm, nor any focus wider. */
const LONGEST_UNIT = 7;
const WIDEST_FOCUS = 1.5;
/** Cells much shorter than this would be lost to rounding. */
const NARROWEST_FOCUS = 1e-8;
/** However little the volatility, the average's mean path takes no more units than this. */
const MOST_PATH_UNITS = 30;
/** The grid follows the boundary at most this far from the average, in logarithms. */
const FARTHEST_EDGE = 3;
/** An arithmetic average this far below the spot and the strike, in logarithms, is as good as zero. */
const VANISHED = 10;

/**
 * Interpolation between averages is of third order, which extrapolation would not remove. With this many cells in a
 * unit, its error falls as the others do. A European's value can break at its barrier, where the order is lower.
 */
export const averageFineness = ({ american }: PlaneProblem, fineness: number) =>
  (american ? 4 * (fineness / 4) ** (2 / 3) : fineness);

/** That break also calls for shorter units. So do many jumps, whose steps make a higher level costly. */
const density = (problem: PlaneProblem) => (problem.american ? clamp((evenUnits(problem) / 5) ** 0.15, 1.4) : 1.7);

const clamp = (factor: number, most: number) => Math.min(Math.max(factor, 1), most);

/** The units of time that are spread evenly. The jump term is explicit, so a step must hold well under one jump. */
export function evenUnits({ american, law, rate, maturity, elapsed }: PlaneProblem): number {
  // A young American has most of its units near its start.
  const least = american ? 1.3 + (1.2 * elapsed) / (elapsed + maturity) : 3;
  const events = (law.rate + Math.abs(rate)) * maturity;
  return Math.max(least, events + Math.min(0.35 * events, 2));
}

/** The mean and variance of z at expiry, on paths weighted by the spot to the power `tilt`, 0 or 1. */
function spread({ volatility, maturity, law }: PlaneProblem, tilt: number) {
  const [mean, variance] = (tilt ? law.tilted() : law).moments;
  const square = volatility ** 2;
  return { mean: maturity * ((tilt - 0.5) * square + mean), variance: maturity * (square + variance) };
}

/** How far z goes in a direction before expiry with chance at most e^{−escape}. */
function travel({ volatility, maturity, law }: PlaneProblem, direction: number, tilt: number, escape: number): number {
  const motion = { drift: -(volatility ** 2) / 2, volatility, law, years: maturity };
  return direction * reach(motion, direction, tilt, escape);
}

/** The scales on which the value varies. */
function scalesOf(problem: PlaneProblem) {
  const { spot, maturity, elapsed, volatility, rate, american, knockOut } = problem;
  const growth = growthRate(problem) * maturity;
  const start = Math.log(problem.average / spot);
  // A rising payoff's value comes from paths weighted by the spot, unless a barrier caps it.
  const tilt = problem.slope > 0 && knockOut?.side !== 1 ? 1 : 0;
  const { mean, variance } = spread(problem, 0);
  const means = [0, mean, spread(problem, tilt).mean];
  const diffusion = Math.min(volatility * Math.sqrt(maturity), WIDEST_FOCUS);

  // The years within which the claim's fate may be settled: by a barrier close at hand, by drift, or by interest.
  const gap = knockOut ? Math.abs(Math.log(knockOut.level / problem.average)) : Infinity;
  const toBarrier = Math.max((gap / volatility) ** 2, (elapsed && (gap * elapsed) / volatility) ** (2 / 3));
  const drift = american ? Math.max(Math.abs(growth + mean) / maturity, Math.abs(rate)) : 0;
  const early = Math.max(Math.min(maturity, toBarrier, (volatility / drift) ** 2), 1e-8 * maturity);
  // A young average swings widely, which makes the exercise boundary sharp and quick while the spot is near S₀.
  const opening = Math.min(volatility * Math.sqrt(Math.min(elapsed + early / 20, early / 4)), diffusion);

  // The grid also reaches the boundary at the case's average, however unlikely a spot that is.
  const last = Math.log(Math.max(expirySpot(problem, problem.average) / problem.average, 0));
  const edge = start + Math.min(Math.max(last, -FARTHEST_EDGE), FARTHEST_EDGE);
  const centres = american ? [0, start, edge, edge - growth] : [0];
  const [[low, high], usual] = [ESCAPE, UNUSUAL].map((escape) => (
    [Math.min(...centres) + travel(problem, -1, 0, escape), Math.max(...centres) + travel(problem, 1, tilt, escape)]
  ));
  return {
    american, growth, start, diffusion, gap, early, opening, edge, low, high, usual,
    width: Math.min(Math.sqrt(variance), WIDEST_FOCUS),
    lowMean: Math.min(...means),
    highMean: Math.max(...means),
  };
}

type Scales = ReturnType<typeof scalesOf>;

function timeAxis(problem: PlaneProblem, { american, early }: Scales): Axis {
  const { maturity, elapsed } = problem;
  // Beside many even units, more of the others cost little.
  const more = clamp(Math.sqrt(evenUnits(problem) / 2.5), 2.5);
  const units = blend([
    [american ? 0.65 * more : 1, cusp(0, early)],
    [american ? 2.3 * more : 0, (t) => Math.log(elapsed + t + early / 50)],
    // The edge moves fastest just before expiry.
    american ? [0.65 * more, cusp(maturity, maturity / 16)] : [2, cusp(maturity, maturity)],
    [evenUnits(problem), (t) => t / maturity],
  ]);
  return makeAxis(byUnits(units), 0, maturity, [0, maturity]);
}

function spotAxis(problem: PlaneProblem, scales: Scales): Axis {
  const { american, growth, start, diffusion, opening, edge, width, lowMean, highMean, low, high, usual } = scales;
  const onEdge = american ? 0.255 * density(problem) ** 3 : 0;
  const inner = blend([
    [0.85, focus(0, 0, opening)],
    [0.45, focus(lowMean, highMean, width)],
    [onEdge, focus(start, start, diffusion)],
    [onEdge, focus(edge - growth, edge - growth, diffusion)],
    [0.3, (z) => z],
  ]);
  const units = blend([[density(problem), fade(inner, usual[0], 0, usual[1], 0.6)], [1, (z) => z / LONGEST_UNIT]]);
  return makeAxis(byUnits(units), low, high, [0]);
}

function averageAxis(problem: PlaneProblem, scales: Scales): Pick<Layout, "average" | "range"> {
  const { spot, maturity, elapsed, geometric, knockOut } = problem;
  const { american, growth, start, diffusion, gap, opening, width, lowMean, highMean, low, high } = scales;
  const share = maturity / (elapsed + maturity);
  const strike = Math.log(problem.strike / spot);
  /** ln(A/S₀) at expiry if it is y now, and ln(S/S₀) stays at x. */
  const settle = (x: number, y = start) =>
    (geometric ? y + share * (x - y) : Math.log((1 - share) * Math.exp(y) + share * Math.exp(x)));
  /** The average's deviation, given the spot's. */
  const scale = (deviation: number) => Math.max(settle(deviation / Math.sqrt(3)) - settle(0), NARROWEST_FOCUS);
  const floor = geometric ? -Infinity : Math.min(start, strike, 0) - VANISHED;
  /** The averages that z between `bottom` and `top` can lead to, from those between `lowest` and `highest`. */
  const span = (bottom: number, top: number, [lowest, highest]: readonly number[] = [start, start]) => [
    Math.max(Math.min(lowest, settle(bottom + Math.min(growth, 0), lowest)), floor),
    Math.max(highest, settle(top + Math.max(growth, 0), highest)),
  ];
  const usual = span(
    Math.min(start, 0) + travel(problem, -1, 0, UNUSUAL), Math.max(start, 0) + travel(problem, 1, 0, UNUSUAL),
  );
  // The surface is read even today at the usual averages that pay, so the grid holds all that they lead to.
  const read = usual.map((y) => (american && problem.slope * (y - strike) > 0 ? y : start));
  let [least, most] = span(Math.min(start, low), Math.max(start, high), read);

  const path = [start, settle((lowMean + growth) / 2), settle((highMean + growth) / 2)];
  const [from, to] = [Math.min(...path), Math.max(...path)];
  // The edge runs off as the average nears the strike, so cells there must be shorter than the case's distance from it.
  const depth = american && problem.slope * (start - strike) > 0 ? Math.abs(start - strike) : Infinity;
  const atStrike = Math.min(0.14 * scale(diffusion), Math.max(depth, 0.01 * scale(diffusion)));
  const onPath = Math.max(scale(width), Math.abs(settle(0) - start) / 4, (to - from) / MOST_PATH_UNITS);
  const inner = blend([
    [knockOut ? 0.45 : 0.35, focus(from, to, onPath)],
    [american ? 0.28 * share : 0, focus(start, start, scale(0.7 * opening))],
    [0.53, focus(strike, strike, atStrike)],
    [0.43, (y) => y],
  ]);
  const [bottom, top] = span(Math.min(start, scales.usual[0]), Math.max(start, scales.usual[1]));
  const parts: [number, Units][] = [
    [density(problem), fade(inner, Math.min(bottom, strike), start, Math.max(top, strike), 0.55)],
    [1, (y) => y / LONGEST_UNIT],
  ];
  const fixed: number[] = [];
  const barrier = Math.log((knockOut?.level ?? NaN) / spot);
  if (barrier > least && barrier < most) {
    fixed.push(barrier);
    parts.push([0.7 * density(problem), cusp(barrier, Math.max(Math.min(scale(diffusion), gap), NARROWEST_FOCUS))]);
    if (knockOut?.side === 1) most = barrier;
    else least = barrier;
  }
  const units = blend(parts);
  const roomy = fixed.every((y) => Math.abs(units(y) - units(strike)) > 1);
  if (strike > least && strike < most && roomy) fixed.push(strike);

  return {
    average: makeAxis(byUnits(units), least, most, fixed.length > 0 ? fixed : [start]),
    range: [spot * Math.exp(Math.max(usual[0], least)), spot * Math.exp(Math.min(usual[1], most))],
  };
}

/** The weights in each axis were fitted to settle prices and surfaces for the least work, over seeded cases. */
export function layOut(problem: PlaneProblem): Layout {
  const scales = scalesOf(problem);
  return { time: timeAxis(problem, scales), spot: spotAxis(problem, scales), ...averageAxis(problem, scales) };
}
