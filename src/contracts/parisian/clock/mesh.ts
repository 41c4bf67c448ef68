/** Nodes in x, with one on the barrier. Only their extent depends on the spot, so prices are smooth in it. */
import { driftInDeviations, type ClockProblem } from "./problem.js";

/** Nodes gather within `width` of `centre`, and thin out as the inverse of the distance from it. */
interface Cluster {
  readonly centre: number;
  readonly width: number;
  readonly weight: number;
}

export interface Layout {
  readonly clusters: readonly Cluster[];
  readonly from: number;
  readonly to: number;
}

export interface Mesh {
  /** Ascending. The first and last are ghosts, on which nothing depends. */
  readonly x: Float64Array;
  /** The index of x = 0. */
  readonly barrier: number;
}

const DEVIATIONS = 5.5;
/** An exercise boundary is followed to this |ln(S/K)| at expiry. */
const DEEPEST_EXERCISE = 4;

export function layOut(problem: ClockProblem, american: boolean): Layout {
  const { maturity: T, window, windowLeft, volatility, rate, dividend, jumps, direction, strike, spot } = problem;
  const drift = direction * (problem.growth - volatility ** 2 / 2);
  const deviation = volatility * Math.sqrt(T);
  // Against a drift, the barrier and an exercise boundary are felt only through a layer about σ²/|drift| thick.
  const width = 0.7 / Math.hypot(1 / deviation, drift / volatility ** 2, 1);
  const shortest = window > 0 ? Math.min(windowLeft, Math.abs(T - window) + window / 50) : T;
  // A kink or a step that starts at `start` is carried along by the drift, and needs nodes all the way.
  const path = (start: number, years: number, weight: number) => ({
    centre: start - (drift * years) / 2,
    width: volatility * Math.sqrt(years) + Math.abs(drift * years) / 2,
    weight: Math.min(weight * driftInDeviations(problem, years), 6),
  });
  const clusters = [
    { centre: 0, width: Math.min(width, Math.max(volatility * Math.sqrt(shortest), 1e-6 * width)), weight: 1 },
    { centre: strike, width, weight: 1 },
    path(0, T, 0.2),
    path(strike, T, 0.2),
  ];
  if (window > 0) clusters.push(path(0, Math.min(window, T), 0.3));
  const ratio = dividend === 0 ? 1 : Math.min(1, Math.max(rate / dividend, Math.exp(-DEEPEST_EXERCISE)));
  const firstExercise = strike + direction * Math.log(ratio);
  if (american) clusters.push({ centre: firstExercise, width, weight: 1 });

  const jumpSize = Math.hypot(jumps.mean, jumps.sd);
  const reach = DEVIATIONS * Math.sqrt(deviation ** 2 + jumps.rate * T * jumpSize ** 2)
    + Math.abs(drift * T) + Math.abs(jumps.rate * T * jumps.mean) + 4 * jumpSize;
  const marks = [0, spot, strike, american ? firstExercise : strike];
  // A knock-out's exercise surface is read from this mesh, so it gets more nodes than its price would need.
  const extra = american && !problem.knocksIn ? 2 : 1;
  return {
    clusters: clusters.map(({ centre, width, weight }) => ({ centre, width, weight: extra * weight })),
    from: Math.min(...marks) - reach,
    to: Math.max(...marks) + reach,
  };
}

/** The coordinate in which nodes are evenly spaced. */
function stretch(clusters: readonly Cluster[], x: number): number {
  let sum = 0;
  for (const { centre, width, weight } of clusters) sum += weight * Math.asinh((x - centre) / width);
  return sum;
}

function density(clusters: readonly Cluster[], x: number): number {
  let sum = 0;
  for (const { centre, width, weight } of clusters) sum += weight / Math.sqrt((x - centre) ** 2 + width ** 2);
  return sum;
}

/** The layout's length in the stretched coordinate. */
export function extent({ clusters, from, to }: Layout): number {
  return stretch(clusters, to) - stretch(clusters, from);
}

/** The nodes from the barrier to `end` and a ghost, by Runge–Kutta steps of dx/dξ = 1/density. */
function nodesTowards(clusters: readonly Cluster[], end: number, spacing: number): number[] {
  const h = Math.sign(end) * spacing;
  const nodes = [];
  for (let x = 0, inside = true; inside;) {
    inside = nodes.length < 4 || Math.abs(x) < Math.abs(end);
    const k1 = h / density(clusters, x);
    const k2 = h / density(clusters, x + k1 / 2);
    const k3 = h / density(clusters, x + k2 / 2);
    x += (k1 + 2 * k2 + 2 * k3 + h / density(clusters, x + k3)) / 6;
    nodes.push(x);
  }
  return nodes;
}

export function makeMesh({ clusters, from, to }: Layout, spacing: number): Mesh {
  const beyond = nodesTowards(clusters, from, spacing).reverse();
  return { x: Float64Array.from([...beyond, 0, ...nodesTowards(clusters, to, spacing)]), barrier: beyond.length };
}
