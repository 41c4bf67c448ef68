/** One grid, in space, time and clock, and the put without a clock on it. */
import { Column } from "./columns.js";
import { Layers } from "./layers.js";
import type { Line } from "./line.js";
import type { Stepper } from "./stepper.js";

export interface Scheme {
  readonly line: Line;
  readonly fineness: number;
  readonly steps: number;
  readonly clockSteps: number;
}

/** The values at expiry, which for a stepper that exercises are time values. */
export function atExpiry({ payoff, corner }: Line, { waiting }: Stepper): Float64Array {
  return waiting ? corner : payoff.map((value, i) => value + corner[i]);
}

/** Steps from expiry to `length` years before it, and shows `visit` the values after each step. */
export function marchWithoutClock(
  { line, steps }: Scheme, stepper: Stepper, length: number, visit?: (values: Float64Array, step: number) => void,
): Float64Array {
  if (!(length > 0)) return stepper.waiting ? new Float64Array(line.x.length) : line.payoff;
  const layers = new Layers(line, Column.Free, stepper.waiting).start(atExpiry(line, stepper));
  for (let step = 1; step <= steps; step++) {
    const shift = layers.prepare(step, steps, length, 1, line.last);
    line.jumps?.add(layers.next, layers.rhs, 1);
    stepper.step(shift, layers.rhs, layers.next, 1, line.last);
    layers.advance();
    visit?.(layers.now, step);
  }
  return layers.now;
}
