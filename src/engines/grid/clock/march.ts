/**
 * The systems 𝒜₁ and 𝒜₂ of Zhu et al. (2015, eq. 2.2), stepped back from expiry. Time is counted as slack, τ − D: with
 * none, a new excursion cannot fill the clock. Each step solves the excursion that begins then, and joins it to the
 * safe side. What can be exercised is solved for its time value. A knock-in cannot be: only the put that it becomes.
 */
import { atSpot, type AtSpot } from "./at-spot.js";
import { Column } from "./columns.js";
import { Excursion } from "./excursion.js";
import { History } from "./history.js";
import { graded, Layers } from "./layers.js";
import type { Line } from "./line.js";
import { atExpiry, marchWithoutClock, type Scheme } from "./scheme.js";
import { Stepper } from "./stepper.js";

const NEWTON_STEPS = 4;

/** A history's entry for the safe side's values. */
export function entryOf({ level, jumps }: Line, values: Float64Array): Float64Array {
  const entry = new Float64Array(1 + (jumps?.size ?? 0));
  entry[0] = values[level];
  jumps?.land(values, entry);
  return entry;
}

export class March {
  /** The last window before expiry, and the life before it. */
  readonly early: History;
  readonly late: History;
  readonly spot: AtSpot;
  /** Whether any node was exercised while the put had no clock. */
  exercised = false;
  private readonly excursion: Excursion;
  private readonly stepper: Stepper;
  private readonly safe: Layers;
  private readonly zeros: Float64Array;

  /** `visit` is shown the safe side after each step of a knock-out, and the history that the step joins. */
  constructor(
    private readonly scheme: Scheme, private readonly american: boolean,
    private readonly visit?: (history: History, values: Float64Array, stepper: Stepper) => void,
  ) {
    const { line, steps } = scheme;
    const { maturity, window, knocksIn } = line.problem;
    const exercises = american && !knocksIn;
    this.stepper = new Stepper(line, exercises);
    this.early = new History(Math.min(window, maturity), steps);
    this.late = new History(Math.max(maturity - window, 0), steps);
    this.excursion = new Excursion(line, exercises, scheme.clockSteps, this.early, this.late);
    this.safe = new Layers(line, Column.Safe, this.stepper.waiting);
    this.zeros = new Float64Array(line.x.length);
    if (knocksIn) this.marchKnockIn();
    else this.marchKnockOut();
    this.spot = this.atSpot();
  }

  private atSpot(): AtSpot {
    const { line } = this.scheme;
    const { spot, maturity, windowLeft, knocksIn } = line.problem;
    if (spot >= 0) return atSpot(line, this.stepper, this.safe.now, line.level, line.last);
    const outlives = windowLeft > maturity * (1 + 1e-12);
    const terminal = knocksIn ? this.marchBorn(maturity - windowLeft)
      : outlives ? atExpiry(line, this.stepper) : this.knockedOut();
    const beyond = this.excursion.run(terminal, maturity - this.early.length, Math.min(windowLeft, maturity), 1);
    return atSpot(line, this.excursion.stepper, beyond, 1, line.level);
  }

  /** The values an instant before the knock-out, when an American takes what it can. */
  private knockedOut(): Float64Array {
    return this.american ? this.scheme.line.corner : this.zeros;
  }

  /** Marches the put that a knock-in becomes, in whole values. */
  private marchBorn(length: number, visit?: (values: Float64Array, step: number) => void): Float64Array {
    const { scheme, scheme: { line } } = this;
    if (!this.american) return marchWithoutClock(scheme, new Stepper(line, false), length, visit);
    const stepper = new Stepper(line, true);
    const whole = line.payoff.slice();
    marchWithoutClock(scheme, stepper, length, (values, step) => {
      for (let i = 1; i <= line.level; i++) whole[i] = line.payoff[i] + values[i];
      this.exercised ||= stepper.edges.length > 0;
      visit?.(whole, step);
    });
    return whole;
  }

  private marchKnockIn(): void {
    this.safe.start(this.zeros);
    this.early.entries[0] = this.late.entries[0] = entryOf(this.scheme.line, this.zeros);
    this.marchBorn(this.late.length, (born, step) => this.step(step, born));
  }

  private marchKnockOut(): void {
    const { scheme, scheme: { line, steps }, stepper, early, late, safe } = this;
    const expiry = atExpiry(line, stepper);
    early.entries[0] = entryOf(line, expiry);
    const free = marchWithoutClock(scheme, stepper, early.length, (values, step) => {
      early.entries[step] = entryOf(line, values);
      this.visit?.(early, values, stepper);
    });
    safe.start(line.problem.window > 0 ? free : expiry);
    late.entries[0] = entryOf(line, safe.now);
    const terminal = line.problem.window > 0 ? this.knockedOut() : this.zeros;
    for (let step = 1; step <= steps && late.length > 0; step++) {
      this.step(step, terminal);
      this.visit?.(late, safe.now, stepper);
    }
  }

  /** One step of the safe side. `terminal` is the value at the full clock of an excursion that begins at its end. */
  private step(step: number, terminal: Float64Array): void {
    const { safe, late, stepper, scheme: { line, steps } } = this;
    const shift = safe.prepare(step, steps, late.length, line.level, line.last);
    const guess = safe.next;
    if (line.problem.window > 0) this.join(step, shift, guess, terminal);
    else {
      guess[line.level] = terminal[line.level];
      this.addJumps(terminal, guess);
      stepper.step(shift, safe.rhs, safe.next, line.level + 1, line.last);
    }
    safe.advance();
    late.entries[step] = entryOf(line, safe.now);
  }

  /**
   * Solves for W so that the level's own row holds, which is the connectivity condition (2.3). The excursion is linear
   * in W, so one of Newton's steps is exact, unless W moves the excursion's exercise boundary.
   */
  private join(step: number, shift: number, guess: Float64Array, terminal: Float64Array): void {
    const { safe, late, excursion, stepper, scheme: { line, steps } } = this;
    const { level, problem } = line;
    let reset = stepper.waiting ? (guess[level] = Math.max(guess[level], 0)) : guess[level];
    late.entries[step] = entryOf(line, guess);
    for (let iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      const beyond = excursion.run(terminal, late.length * graded(step, steps), problem.window, excursion.nearest);
      if (iteration === 0) this.addJumps(beyond, guess);
      safe.next[level - 1] = beyond[level - 1] - excursion.slope * reset;
      stepper.step(shift, safe.rhs, safe.next, level, line.last, excursion.slope);
      const found = safe.next[level];
      if (!stepper.waiting || Math.abs(found - reset) <= 0.1 * Math.abs(found) + 1e-12) return;
      reset = late.entries[step][0] = Math.max(found, 0);
    }
  }

  /** Adds the safe side's jump term. A jump that lands beyond the level starts the clock from 0. */
  private addJumps(beyond: Float64Array, guess: Float64Array): void {
    const { jumps, level } = this.scheme.line;
    if (!jumps) return;
    guess.set(beyond.subarray(0, level));
    jumps.add(guess, this.safe.rhs, level);
  }
}
