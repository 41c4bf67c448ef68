/**
 * Steps V(t, S, A) back from expiry on one grid, in units of today's spot. The average has no diffusion, so time is
 * differenced along its characteristics, by BDF2. That leaves one tridiagonal obstacle problem in the spot for each
 * average, all with the same matrix, which Brennan and Schwartz's sweep solves.
 */
import { growthRate } from "../../../model/law.js";
import { jumpOperator, type JumpOperator } from "../jump-operator.js";
import { rowSum } from "../jump-sums.js";
import { nodesOf } from "../mesh.js";
import { bdf2 } from "../time-steps.js";
import { edgeReader, type EdgeReader } from "./edge.js";
import { paster, type Contact } from "./exercise.js";
import { averageFineness, type Layout } from "./layout.js";
import { payoffAt, type PlaneProblem } from "./problem.js";
import { makeStepper } from "./stepper.js";
import { diffusionWeights } from "./weights.js";

export interface Marched {
  /** The z of three nodes about the spot, and today's excess over the payoff there, at the case's average. */
  readonly z: Float64Array;
  readonly excess: Float64Array;
  /** The excess that is expected after a jump from the spot. */
  readonly jumped: number;
  readonly contact?: Contact;
  readonly steps: number;
  readonly points: number;
  /** Absent for a European. */
  readonly edge?: EdgeReader;
}

/** Added to the payoff at expiry, so that no value decays into the subnormal numbers, which are slow. */
const TINY = 1e-100;

/** The deviations past which a smooth law's jumps count for less than the grid's ends do. */
const JUMP_REACH = 5.4;

/** The jump operator is most of a step's work, so it is made no finer than the plane's own error calls for. */
function jumpsOn({ law, slope }: PlaneProblem, z: Float64Array, fineness: number): JumpOperator {
  const { smooth, exponentials } = law.scaled(slope);
  const grid = { z: z.map((node) => slope * node), kink: 0, fineness, perScale: 1 + Math.sqrt(fineness) / 2.5 };
  return jumpOperator(grid, {
    smooth: smooth && { ...smooth, reach: Math.min(smooth.reach, JUMP_REACH + smooth.scale) }, exponentials,
  });
}

/** The mean of `values` after a jump from one row. */
function afterJump({ gather, spread, sweeps }: JumpOperator, values: Float64Array, row: number): number {
  let total = spread.length > 0 ? rowSum(spread[row], Float64Array.from(gather, (band) => rowSum(band, values))) : 0;
  let running = 0;
  for (const step of sweeps) {
    running = step.decay * running + rowSum(step, values);
    if (step.node === row) total += running;
  }
  return total;
}

export function march(problem: PlaneProblem, layout: Layout, fineness: number, timeFineness: number): Marched {
  const { spot, rate, elapsed, law, american, geometric, slope, knockOut } = problem;
  const growth = growthRate(problem);
  const times = nodesOf(layout.time, timeFineness);
  // Rows run from the side that is exercised: low spots if the payoff rises, and otherwise high ones.
  const z = nodesOf(layout.spot, fineness);
  if (slope < 0) z.reverse();
  const logAverages = nodesOf(layout.average, averageFineness(problem, fineness));
  const [rows, nodes, steps] = [z.length, logAverages.length, times.length - 1];
  // One more column holds the case's own average, so that the price needs no interpolation of its own.
  const logs = Float64Array.of(...logAverages, Math.log(problem.average / spot));
  const coordinate = (log: number) => (geometric ? log : Math.exp(log));
  const payoff = (log: number) => payoffAt(problem, spot * Math.exp(log)) / spot;
  const [coordinates, payoffs] = [logs.map(coordinate), logs.map(payoff)];

  const jumps = jumpsOn(problem, z, fineness);
  const stepper = makeStepper(rows, coordinates, jumps);
  const { stride, values, ahead, floor, levels, links, weights } = stepper;
  const least = american ? payoffs : payoffs.map(() => -Infinity);
  floor.set(least.subarray(0, nodes));
  const atExpiry = payoffs.map((paid) => paid + TINY);
  for (let i = 0; i < rows; i++) values.set(atExpiry, i * stride);
  // An American holder exercises just before the average reaches the barrier.
  const level = Math.log((knockOut?.level ?? NaN) / spot);
  stepper.setBarrier(knockOut?.side ?? 0, coordinate(level), american ? payoff(level) : 0, rate);

  const { before, after } = diffusionWeights(z, problem.volatility);
  const spots = z.map(coordinate);
  const logSpots = new Float32Array(american ? steps * nodes : 0);
  // Over a step, the average's coordinate moves the share `fresh` of the way to its row's spot.
  const fresh = new Float64Array(1);
  const paidAhead = (i: number, j: number) => {
    const next = coordinates[j] + fresh[0] * (levels[i] - coordinates[j]);
    return slope * ((geometric ? Math.exp(next) : next) - problem.strike / spot);
  };
  const paste = paster({ z, before, after, links, values, ahead, stride, payoffs, paidAhead });
  let contact: Contact | undefined;
  for (let n = steps - 1; n >= 0; n--) {
    if (n === 0) {
      // An average with no past follows the spot at once, so no row keeps today's payoff: each is a claim of its own.
      floor[nodes] = elapsed > 0 ? least[nodes] : -Infinity;
      stepper.widen();
    }
    const step = times[n + 1] - times[n];
    const { weight, ratio } = bdf2(step, n === steps - 1 ? 0 : times[n + 2] - times[n + 1]);
    // The mean over the step of the spot's growth, in the average's coordinate.
    const drift = growth * step;
    const moved = geometric ? growth * times[n] + drift / 2
      : Math.exp(growth * times[n]) * (Math.expm1(drift) / drift || 1);
    const age = elapsed + times[n];
    fresh[0] = step / (age + step);
    for (let i = 0; i < rows; i++) levels[i] = geometric ? spots[i] + moved : spots[i] * moved;
    stepper.follow(age, step, ratio);

    // The jump term λ(E[V(S·X)] − V) is taken on the values extrapolated along the characteristics.
    const jump = weight * law.rate;
    // BDF2's history is this share of the way from the value one step ahead to the guess.
    const lead = ratio / (1 + 2 * ratio);
    for (let i = rows - 1, link = 0; i >= 0; i--) {
      const pivot = 1 / (1 + weight * (rate + before[i] + after[i] * (1 - link)));
      weights[4 * i] = pivot * (1 - lead);
      weights[4 * i + 1] = pivot * (lead - jump);
      weights[4 * i + 2] = pivot * jump;
      weights[4 * i + 3] = pivot * weight * after[i];
      link = links[i] = pivot * weight * before[i];
    }
    stepper.eliminate();

    for (let j = 0; american && j < nodes; j++) logSpots[n * nodes + j] = paste(j, weight).edge + growth * times[n];
    if (american && n === 0 && elapsed > 0) contact = paste(nodes, weight);
    stepper.substitute();
  }
  const first = z.indexOf(0) - 1;
  const near = z.slice(first, first + 3);
  const all = z.map((_, i) => values[i * stride + nodes] - (american ? payoffs[nodes] : 0));
  const excess = all.slice(first, first + 3);
  return {
    z: near, excess: excess.map((found) => (Math.abs(found) < Math.sqrt(TINY) ? 0 : found)),
    jumped: afterJump(jumps, all.map((found) => Math.max(found, 0)), first + 1),
    contact: Number.isNaN(contact?.touch) ? undefined : contact,
    steps, points: rows, edge: american ? edgeReader(problem, { times, logAverages, logSpots }) : undefined,
  };
}
