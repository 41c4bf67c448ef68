/** The value at a level of 0, for each second state, where the mesh's lowest nodes say little of it. */
import type { Affine, Problem } from "./problem.js";
import type { Rows } from "./rows.js";
import type { Stop } from "./timeline.js";

const atZero = ({ constant = 0, state: slope = 0 }: Affine, state: number) => constant + slope * state;

/**
 * Goes back through a date, and the step before it. The level stays at 0, so nothing is random.
 * @param later The values just after the date, on their rows. There are none after the last.
 */
export function crossAtZero(problem: Problem, stop: Stop, states: Float64Array, rows: Rows, later?: Float64Array) {
  const { payoff, terminal, motion } = problem;
  const [at, held] = [new Float64Array(1), new Float64Array(1)];
  return states.map((state) => {
    const branch = stop.share > 0 ? problem.fix?.(stop, state).find(({ to }) => to > 0) : undefined;
    const after = at[0] = branch?.state ? branch.state.offset ?? 0 : state;
    if (later) rows.read(later, at, held, 0, 0);
    const reward = stop.exercise ? atZero((later ? undefined : terminal?.value) ?? payoff, after) : 0;
    const value = Math.max(branch?.worth ?? Math.max(held[0], reward), stop.forestall ? atZero(payoff, state) : 0);
    return value * Math.exp(stop.step * motion.cumulant(0));
  });
}
