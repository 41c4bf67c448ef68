/**
 * A window so short that steps within it cannot be afforded. Every result is then a series in the root of the window,
 * and is interpolated between the limit at 0 and two longer windows.
 */
import type { Fate, Policy } from "../../../model/course.js";
import type { Reading } from "../../../model/method.js";
import { lagrangeWeight } from "../../../numerics/lagrange.js";
import type { Gate, Passage } from "./problem.js";

/** The most windows that a life may hold, and those that stand in for a shorter one, as shares of the life. */
const MOST_WINDOWS = 400;
const STAND_INS = [0, 1 / 200, 1 / 50];
const ROOTS = STAND_INS.map(Math.sqrt);

export function isTooShort(gate: Gate | undefined, maturity: number): boolean {
  return gate !== undefined && !gate.isDated && gate.window > 0 && gate.window * MOST_WINDOWS < maturity;
}

/** The rule for a longer window, whose clock runs slower to match. With no window, a clock is either 0 or full. */
function slowed(policy: Policy, own: number, window: number): Policy {
  return {
    ...policy,
    region: (time, clock = 0) => policy.region(time, own * Math.min(clock / window || 0, 1)),
    moved: policy.moved && slowed(policy.moved, own, window),
  };
}

/** The value is the parabola's. Its error is their own, and its gap to the line through the two shortest. */
export function throughLongerWindows(
  passage: Passage, policy: Policy, maturity: number, follow: (passage: Passage, policy: Policy) => Fate,
): Fate {
  const gate = passage.gate as Gate;
  const fates = STAND_INS.map((share) => {
    const window = share * maturity;
    const longer = { ...gate, window, clock: (gate.clock * window) / gate.window, lingers: window === 0 };
    return follow({ ...passage, gate: longer }, slowed(policy, gate.window, window));
  });
  const root = Math.sqrt(gate.window / maturity);
  const read = (quantity: (fate: Fate) => Reading): Reading => {
    const readings = fates.map(quantity);
    const sum = (size: number, term: (weight: number, reading: Reading) => number) => readings.slice(0, size)
      .reduce((total, reading, k) => total + term(lagrangeWeight(ROOTS, 0, size, k, root), reading), 0);
    const [value, line] = [3, 2].map((size) => sum(size, (weight, reading) => weight * reading.value));
    return { value, error: Math.abs(value - line) + sum(3, (weight, { error }) => Math.abs(weight) * error) };
  };
  return {
    price: read(({ price }) => price),
    chance: read(({ chance }) => chance),
    life: read(({ life }) => life),
    by: (time) => read(({ by }) => by(time)),
  };
}
