/** What comes of the paths from some time on, for ever, under a rule that no longer changes. */
import type { Span } from "../../../model/course.js";
import { solveDense } from "../../../numerics/dense-solve.js";
import { bisect } from "../../../numerics/search.js";
import { bdf2 } from "../../grid/time-steps.js";
import type { Run } from "./grids.js";
import { Herd, type Exits } from "./herd.js";
import type { Measure } from "./problem.js";

const STEEPEST = 1e3;

/**
 * The rate at which the discounted chance of ever going some distance in a direction falls with that distance: the
 * greater root of Lundberg's equation.
 */
export function decayOf({ drift, volatility, law }: Measure, discount: number, direction: number): number {
  const exponent = (k: number) => direction * k * drift + (volatility * k) ** 2 / 2 + law.cumulant(direction * k);
  const isPast = (k: number) => {
    const here = exponent(k);
    return here < Infinity ? here > discount && exponent(k + 1e-9) > here : k > 0;
  };
  const root = bisect(isPast, discount < 0 ? -STEEPEST : 0, STEEPEST, 1e-13)[1];
  return Math.abs(root) < 1e-8 ? 0 : root;
}

export interface Tail {
  /** The discounted chance of exercise, and what that pays. */
  readonly exercised: number;
  readonly paid: number;
  /** Infinite if some paths are never exercised, or wander without a drift. */
  readonly life: number;
}

/**
 * The discounted time that paths spend at each node is the fixed point of one step, and is solved for directly. A path
 * that leaves the mesh comes back by Lundberg's law, in the time that Wald's identity gives.
 * @param wall The side from which paths are reflected.
 * @returns The tail, given how far past the edge a path that comes back lands.
 */
export function tailOf(run: Run, discount: number, region: Span | undefined, wall: number | undefined) {
  const { chain, chain: { y }, measure, left } = run;
  if (!region) return (): Tail => ({ exercised: 0, paid: 0, life: left.some((mass) => mass > 1e-100) ? Infinity : 0 });
  const size = y.length;
  const isOpen = (end: 0 | 1) => wall !== 2 * end - 1 && Number.isFinite(region[end]);
  const herd = new Herd(chain, [isOpen(0) ? y[0] : -Infinity, isOpen(1) ? y[size - 1] : Infinity]);
  const weights = bdf2(1 / (1 + measure.law.rate + Math.abs(discount)), 0);
  const step = (source: number, exits: Exits) => {
    herd.open(weights);
    for (let i = 0; i < size; i++) herd.mass[i] += weights.weight * (source * left[i] - discount * herd.before[i]);
    herd.close(weights.weight, region, exits);
    return herd.mass;
  };
  const unseen: Exits = { exercise: () => undefined, pass: () => undefined };
  const matrix = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    herd.mass.fill(0)[j] = 1;
    const column = step(0, unseen);
    for (let i = 0; i < size; i++) matrix[i * size + j] = Number(i === j) - column[i];
  }
  herd.mass.fill(0);
  const spent = step(1, unseen).slice();
  solveDense(matrix, spent, size);

  const inner = { exercised: 0, paid: 0, life: spent.reduce((sum, years) => sum + years) };
  const escaped = [0, 0];
  herd.mass.set(spent);
  step(1, {
    exercise(mass, paid) {
      inner.exercised += mass / weights.weight;
      inner.paid += paid / weights.weight;
    },
    pass: (node, mass) => (escaped[Number(node > 0)] += mass / weights.weight),
  });
  const mean = measure.drift + measure.law.moments[0];
  return (overshoot: number): Tail => escaped.reduce((tail, mass, end) => {
    if (Math.abs(mass) < 1e-100) return tail;
    const [back, edge] = [1 - 2 * end, region[end]];
    const distance = Math.abs(edge - y[end * (size - 1)]) + overshoot;
    const returned = mass * Math.exp(-decayOf(measure, discount, back) * distance);
    return {
      exercised: tail.exercised + returned,
      paid: tail.paid + returned * chain.payoffAt(edge + back * overshoot),
      life: back * mean > 1e-14 ? tail.life + (mass * distance) / Math.abs(mean) : Infinity,
    };
  }, inner);
}
