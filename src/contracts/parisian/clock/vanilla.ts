/** The embedded vanilla, on the Parisian's own mesh. */
import type { JumpTerm } from "./jump-term.js";
import { Layers } from "./layers.js";
import type { Line } from "./line.js";

/** One grid, in space, time and clock. */
export interface Scheme {
  readonly line: Line;
  readonly jumps: JumpTerm | undefined;
  readonly steps: number;
  readonly clockSteps: number;
}

/** Steps from expiry to `length` years before it, and shows `visit` the values after each step. */
export function marchVanilla(
  { line, jumps, steps }: Scheme, american: boolean, length: number,
  visit?: (values: Float64Array, step: number) => void,
): Float64Array {
  if (!(length > 0)) return line.payoff;
  const layers = new Layers(line.x.length).start(line.expiry);
  for (let step = 1; step <= steps; step++) {
    const shift = layers.prepare(step, steps, length, 1, line.last);
    if (jumps) {
      jumps.gather(layers.guess(1, line.last), 1, line.last, jumps.sums.fill(0));
      jumps.spread(jumps.sums, layers.rhs, 1, line.last);
    }
    line.step(shift, layers.rhs, layers.next, 1, line.last, american);
    layers.advance();
    visit?.(layers.now, step);
  }
  return layers.now;
}
