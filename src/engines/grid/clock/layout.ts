/** The axis in x, with a node on the level. Only its extent depends on the spot, so prices are smooth in that. */
import { makeAxis, type Axis } from "../mesh.js";
import { reach } from "../reach.js";
import { bySpacing } from "../stretch.js";
import { bandAtExpiry } from "./band.js";
import { driftInDeviations, driftOf, moneyness, type ClockProblem } from "./problem.js";

/** Nodes gather within `width` of `centre`, and thin out as the inverse of the distance from it. */
interface Cluster {
  readonly centre: number;
  readonly width: number;
  readonly weight: number;
}

/** −ln of the chance that a path leaves the axis. */
const ESCAPE = 16;
/** Nodes gather at the limit of the exercise boundary, up to this depth in the money. */
const DEEPEST_EXERCISE = 4;
/** The share of its usual nodes that the axis keeps where a knock-out is all but lost. */
const IDLE_SHARE = 0.3;

/** @param zoom What the widths at the level, the strike and the boundary's limit are multiplied by. */
export function layOut(problem: ClockProblem, zoom = 1): Axis {
  const { american, maturity: T, window, windowLeft, volatility, rate, dividend, direction, strike, spot } = problem;
  const drift = direction * driftOf(problem);
  // Against a drift, the level and an exercise boundary are felt only through a layer about σ²/|drift| thick.
  const width = 0.7 / Math.hypot(1 / (volatility * Math.sqrt(T)), drift / volatility ** 2, 1);
  const shortest = window > 0 ? Math.min(windowLeft, Math.abs(T - window) + window / 50) : T;
  // A kink or a step that starts at `start` is carried along by the drift, and needs nodes all the way.
  const path = (start: number, years: number, weight: number) => ({
    centre: start - (drift * years) / 2,
    width: volatility * Math.sqrt(years) + Math.abs(drift * years) / 2,
    weight: Math.min(weight * driftInDeviations(problem, years), 6),
  });
  const clusters: Cluster[] = [
    { centre: 0, width: Math.min(zoom * width, Math.max(volatility * Math.sqrt(shortest), 1e-6 * width)), weight: 1 },
    { centre: strike, width: zoom * width, weight: 1 },
    path(0, T, 0.2),
    path(strike, T, 0.2),
  ];
  if (window > 0) clusters.push(path(0, Math.min(window, T), 0.3));
  const marks = [0, spot, strike];
  if (american) {
    // The limit without jumps, which unlike the true one moves the nodes continuously as a rate passes through 0.
    const ratio = dividend === 0 ? 1 : Math.min(1, Math.max(rate / dividend, Math.exp(-DEEPEST_EXERCISE)));
    const band = bandAtExpiry(problem);
    const limits = Object.values(band ?? {}).filter(Number.isFinite).map((y) => strike + direction * y);
    // But jumps can put the true one many deviations away, and a knock-out's surface needs its nodes there.
    const depth = band && problem.law.rate > 0 && !problem.knocksIn ? band.near : Math.log(ratio);
    const centres = zoom < 1 ? limits : [strike + direction * Math.max(depth, -DEEPEST_EXERCISE)];
    clusters.push(...centres.map((centre) => ({ centre, width: zoom * width, weight: 1 })));
    marks.push(...centres, ...limits);
  }

  // A knock-out's exercise surface is read from this axis, so it gets twice the nodes in the money.
  const extra = american && !problem.knocksIn ? 1 : 0;
  const fading = Math.hypot(width, drift * T) / 2;
  // A knock-out that is well beyond the level and the strike has only a window to live, and little to resolve,
  // unless it may be exercised there.
  const idle = problem.knocksIn || (american && direction > 0) ? -Infinity : Math.min(strike, 0);
  const stay = window > 0 ? Math.min(window, T) : T;
  const spread = Math.sqrt((volatility ** 2 + problem.law.moments[1]) * stay) + Math.abs(drift) * stay;
  // The thinning is never more abrupt than the cluster at which it begins.
  const travel = Math.max(2 * spread, clusters[idle < 0 ? 1 : 0].width);
  const spacing = (x: number) => {
    let sum = 0;
    for (const { centre, width, weight } of clusters) sum += weight / Math.sqrt((x - centre) ** 2 + width * width);
    const share = x < idle ? IDLE_SHARE + (1 - IDLE_SHARE) / (1 + ((idle - x) / travel) ** 2) : 1;
    const surplus = extra / (1 + (Math.max(moneyness(problem, x), 0) / fading) ** 2);
    return 1 / ((1 + surplus) * share * sum);
  };
  const motion = { drift: driftOf(problem), volatility, law: problem.law, years: T };
  const margin = Math.max(reach(motion, 1, 0, ESCAPE), reach(motion, -1, 0, ESCAPE));
  return makeAxis(bySpacing(spacing), Math.min(...marks) - margin, Math.max(...marks) + margin, [0]);
}
