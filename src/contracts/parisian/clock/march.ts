/**
 * The systems 𝒜₁ and 𝒜₂ of Zhu et al. (2015, eq. 2.2), stepped back from expiry. Time is counted as slack, τ − D: with
 * none, a new excursion cannot trigger. Each step solves the excursion that begins then, and joins it to the safe side.
 */
import { findCell, interpolateLocally } from "../../../numerics/lagrange.js";
import { Excursion } from "./excursion.js";
import { History } from "./history.js";
import { graded, Layers } from "./layers.js";
import type { Line } from "./line.js";
import { moneyness } from "./problem.js";
import { marchVanilla, type Scheme } from "./vanilla.js";

const NEWTON_STEPS = 4;

/** The value at the spot, from the nodes `from`..`to`. */
export function atSpot({ x, payoff, problem }: Line, values: Float64Array, from: number, to: number): number {
  const cell = findCell(x, problem.spot);
  const exercised = (i: number) => payoff[i] > 0 && values[i] === payoff[i];
  // Between two exercised nodes, a polynomial would only carry in the kink at the region's edge.
  if (exercised(cell) && exercised(cell + 1)) return -problem.unit * Math.expm1(moneyness(problem, problem.spot));
  return problem.unit * interpolateLocally(x, values, problem.spot, 6, from, to);
}

export class March {
  /** The last window before expiry, and the life before it. */
  readonly early: History;
  readonly late: History;
  private readonly excursion: Excursion;
  private readonly safe: Layers;
  private readonly zeros: Float64Array;
  /** Whether this option can be exercised. A knock-in cannot: only the vanilla that it becomes. */
  private readonly exercisable: boolean;
  private readonly cliff: Float64Array | undefined;

  /** `visit` is shown the safe side's values after each step of a knock-out. */
  constructor(
    private readonly scheme: Scheme, private readonly american: boolean,
    private readonly visit?: (values: Float64Array) => void,
  ) {
    const { line, jumps, steps } = scheme;
    const { maturity, window, knocksIn } = line.problem;
    this.exercisable = american && !knocksIn;
    this.early = new History(Math.min(window, maturity), steps);
    this.late = new History(Math.max(maturity - window, 0), steps);
    this.excursion = new Excursion(line, jumps, this.exercisable, scheme.clockSteps, this.early, this.late);
    this.safe = new Layers(line.x.length);
    this.zeros = new Float64Array(line.x.length);
    this.cliff = this.exercisable && window === 0 ? jumps?.cliffExcess() : undefined;
    if (knocksIn) this.marchKnockIn();
    else this.marchKnockOut();
  }

  price(): number {
    const { line } = this.scheme;
    const { spot, maturity, windowLeft, knocksIn } = line.problem;
    if (spot >= 0) return atSpot(line, this.safe.now, line.barrier, line.last);
    const terminal = knocksIn ? marchVanilla(this.scheme, this.american, maturity - windowLeft) : this.knockedOut();
    return atSpot(line, this.beyond(maturity, windowLeft, terminal), 1, line.barrier);
  }

  /** The values beyond the barrier, with these years left to expiry and to the trigger. */
  beyond(yearsLeft: number, windowLeft: number, terminal = this.knockedOut()): Float64Array {
    return this.excursion.run(terminal, yearsLeft - this.early.length, Math.min(windowLeft, yearsLeft), 1);
  }

  /** The value an instant before the knock-out, when an American takes what it can. */
  private knockedOut(): Float64Array {
    return this.american ? this.scheme.line.expiry : this.zeros;
  }

  private marchKnockIn(): void {
    this.record(this.late, this.zeros);
    marchVanilla(this.scheme, this.american, this.late.length, (vanilla, step) => this.step(step, vanilla));
  }

  private marchKnockOut(): void {
    const { scheme, early, late, safe } = this;
    const { expiry, payoff, problem } = scheme.line;
    this.record(early, expiry);
    const vanilla = marchVanilla(scheme, this.american, early.length, (values) => {
      this.record(early, values);
      this.visit?.(values);
    });
    safe.start(problem.window > 0 ? vanilla : expiry);
    this.record(late, safe.now);
    const terminal = this.american && problem.window === 0 ? payoff : this.knockedOut();
    for (let step = 1; step <= scheme.steps && late.length > 0; step++) {
      this.step(step, terminal);
      this.visit?.(safe.now);
    }
  }

  private record(history: History, values: Float64Array, entry = history.values.length): void {
    const { line, jumps } = this.scheme;
    history.values[entry] = values[line.barrier];
    if (!jumps) return;
    history.landings[entry] ??= new Float64Array(jumps.anchors);
    jumps.gather(values, line.barrier, line.last, history.landings[entry].fill(0));
  }

  /** One step of the safe side. `terminal` is the value at the trigger of an excursion that begins at its end. */
  private step(step: number, terminal: Float64Array): void {
    const { safe, late, scheme: { line, jumps, steps } } = this;
    const shift = safe.prepare(step, steps, late.length, line.barrier, line.last);
    const guess = safe.guess(line.barrier, jumps ? line.last : line.barrier);
    if (line.problem.window === 0) this.touch(step, shift, guess, terminal);
    else this.join(step, shift, guess, terminal);
    safe.advance();
    this.record(late, safe.now, step);
  }

  /** With no window the barrier's value is given. A jump across it leaves a knock-out no time to exercise. */
  private touch(step: number, shift: number, guess: Float64Array, terminal: Float64Array): void {
    const { safe, cliff, scheme: { line } } = this;
    const reset = (guess[line.barrier] = terminal[line.barrier]);
    this.record(this.late, guess, step);
    this.addJumps(step, line.problem.knocksIn ? terminal : this.zeros);
    if (cliff) for (let i = line.barrier; i <= line.last; i++) safe.rhs[i] -= reset * cliff[i];
    line.step(shift, safe.rhs, safe.next, line.barrier + 1, line.last, this.exercisable);
  }

  /**
   * Solves for W so that the barrier's own row holds, which is the connectivity condition (2.3). The excursion is
   * linear in W, so one of Newton's steps is exact, unless W moves the excursion's exercise boundary.
   */
  private join(step: number, shift: number, guess: Float64Array, terminal: Float64Array): void {
    const { safe, late, excursion, exercisable, scheme: { line, steps } } = this;
    const { barrier, problem } = line;
    const floor = exercisable ? line.payoff[barrier] : -Infinity;
    let reset = (guess[barrier] = Math.max(guess[barrier], floor));
    this.record(late, guess, step);
    for (let iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      const beyond = excursion.run(terminal, late.length * graded(step, steps), problem.window, excursion.nearest);
      if (iteration === 0) this.addJumps(step, beyond);
      const { slope } = excursion;
      line.stepSafeSide(shift, safe.rhs, safe.next, beyond[barrier - 1] - slope * reset, slope, exercisable);
      const found = safe.next[barrier];
      if (!exercisable || Math.abs(found - reset) <= 0.1 * Math.abs(found - floor) + 1e-12) return;
      reset = late.values[step] = found;
    }
  }

  /** Adds the safe side's jump term. A jump that lands beyond the barrier starts the clock from 0. */
  private addJumps(step: number, beyond: Float64Array): void {
    const { line, jumps } = this.scheme;
    if (!jumps) return;
    jumps.sums.set(this.late.landings[step]);
    jumps.gather(beyond, 1, line.barrier - 1, jumps.sums);
    jumps.spread(jumps.sums, this.safe.rhs, line.barrier, line.last);
  }
}
