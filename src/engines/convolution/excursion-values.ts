/** The values of a solve with an excursion's clock: a row for no excursion, and one for each pending deadline. */
import { NEVER, type Deadlines } from "./deadlines.js";
import type { Edges, Layout } from "./layout.js";
import type { Mesh } from "./mesh.js";
import { deposit, greater } from "./pieces.js";
import type { Excursion, Problem } from "./problem.js";
import { regionOf } from "./region.js";
import { Stepper } from "./step.js";
import type { Stop } from "./timeline.js";

type Range = readonly [from: number, to: number];

const WHOLE: Range = [-Infinity, Infinity];

export class ExcursionValues {
  private readonly mesh: Mesh;
  private readonly stepper: Stepper;
  /** The indices on each side of the barrier. */
  private readonly safe: Range;
  private readonly beyond: Range;
  private readonly pay: Float64Array;
  private readonly spare: Float64Array[] = [];
  /** The values just after the date in hand, by deadline. No excursion is `NEVER`. */
  private rows = new Map<number, Float64Array>();
  /** The same once it has triggered. */
  private triggered: Float64Array;
  /** The same before the date's dividend, if it has one. */
  private shifted: { rows: Map<number, Float64Array>; triggered: Float64Array } | undefined;

  constructor(
    private readonly problem: Problem, private readonly terms: Excursion, private readonly layout: Layout,
    private readonly deadlines: Deadlines,
  ) {
    const mesh = this.mesh = layout.mesh;
    const { level = 0, constant = 0 } = problem.payoff;
    const cut = mesh.indexOf(terms.barrier);
    const [below, above]: Range[] = [[-Infinity, cut], [cut, Infinity]];
    [this.safe, this.beyond] = terms.beyond === "above" ? [below, above] : [above, below];
    this.stepper = new Stepper(mesh, problem.motion);
    this.pay = mesh.levels.map((each) => constant + level * each);
    this.rows.set(NEVER, this.blank());
    this.triggered = this.blank();
  }

  private blank(): Float64Array {
    return this.spare.pop()?.fill(0) ?? new Float64Array(this.mesh.size);
  }

  private deadlineAt(time: number, clock: number): number {
    return clock > 0 ? this.deadlines.keptAt(time + this.terms.window - clock) : NEVER;
  }

  atStart(): Float64Array {
    return this.rows.get(this.deadlineAt(0, this.terms.clock)) as Float64Array;
  }

  payDividend(amount: number): void {
    const { mesh } = this;
    const after = mesh.levels.map((level) => Math.max(level - amount, 0));
    const shift = (row: Float64Array) => {
      const moved = this.blank();
      mesh.read(row, after, moved, 0, mesh.size - 1);
      return moved;
    };
    const rows = new Map([...this.rows].map(([deadline, row]) => [deadline, shift(row)]));
    this.shifted = { rows, triggered: shift(this.triggered) };
  }

  /**
   * The regions just after a time, or on its date. A knock-in's is its vanilla's.
   * @param fixing The stop whose fixing has only just been taken, if any. The safe side then has no excursion.
   */
  edges(time: number, fixing: Stop | undefined, dividend = 0): Edges {
    const { mesh, pay, problem, terms: { window, knocksIn } } = this;
    const { rows, triggered } = (dividend > 0 && this.shifted) || { rows: this.rows, triggered: this.triggered };
    const pending = knocksIn ? [] : [...rows.keys()].sort((a, b) => b - a);
    const joined = this.blank();
    const [from, to] = this.safe.map((index) => Math.min(Math.max(Math.ceil(index), 0), mesh.size));
    const regionIn = (row: Float64Array) => regionOf(mesh, row, pay, problem.exercised === "above" ? 1 : -1, undefined);
    const regions = knocksIn ? [regionIn(triggered)] : pending.map((deadline) => {
      joined.set(rows.get(deadline) as Float64Array);
      if (fixing?.share) joined.set((rows.get(NEVER) as Float64Array).subarray(from, to), from);
      return regionIn(joined);
    });
    this.spare.push(joined);
    const { deadlines } = this;
    const indexOf = (clock: number, asked = time) => {
      const from = problem.calendar.fixings === "always" ? time : asked;
      const due = clock > 0 ? deadlines.keptAt(from + window - clock) : NEVER;
      return Math.max(pending.findLastIndex((deadline) => deadline >= due), 0);
    };
    return {
      time,
      rows: knocksIn || window === 0 ? undefined : { range: [0, window], indexOf },
      near: regions.map(([near]) => near),
      far: regions.map(([, far]) => far),
    };
  }

  /** Adds to a row the value, just before a date, of the levels in a range. */
  private add(row: Float64Array, [from, to]: Range, values: Float64Array, exercise: boolean, stop: Stop): Float64Array {
    const held = [{ from, to, values }];
    for (const piece of exercise ? greater(held, this.pay) : held) deposit(row, piece, this.layout.corrects(stop));
    return row;
  }

  /** The rows just before a fixing. That of `NEVER` is wanted only if an excursion that opens here has it. */
  private fix(stop: Stop, rows: Map<number, Float64Array>, triggered: Float64Array, due: number, never: boolean) {
    const { problem: { calendar }, terms: { knocksIn } } = this;
    const exercise = stop.exercise && !knocksIn;
    const reset = this.add(this.blank(), this.safe, rows.get(NEVER) as Float64Array, exercise, stop);
    const joined = (values: Float64Array, mayExercise: boolean) => {
      const row = this.blank();
      row.set(reset);
      return this.add(row, this.beyond, values, mayExercise, stop);
    };
    const next = new Map([...rows].filter(([deadline]) => never || deadline !== NEVER)
      .map(([deadline, row]) => [deadline, joined(row, exercise)]));
    // An American's holder sees a knock-out coming.
    next.set(due, joined(triggered, knocksIn ? stop.exercise : calendar.exercises === "always"));
    this.spare.push(reset);
    return next;
  }

  /** Goes back through a date, and the step before it. */
  cross(stop: Stop, before: Stop | undefined): void {
    const { deadlines, stepper, spare, terms: { knocksIn } } = this;
    const { rows, triggered } = this.shifted ?? { rows: this.rows, triggered: this.triggered };
    const due = stop.share > 0 ? deadlines.at(stop) : undefined;
    const shares = due === undefined ? undefined : deadlines.opened(due);
    const next = due === undefined
      ? new Map([...rows].map(([deadline, row]) => (
        [deadline, this.add(this.blank(), WHOLE, row, stop.exercise && !knocksIn, stop)]
      )))
      : this.fix(stop, rows, triggered, due, shares?.some(({ deadline }) => deadline === NEVER) ?? false);
    for (const row of next.values()) stepper.apply(row, stop.step);
    spare.push(...this.rows.values());
    if (shares) {
      const idle = this.blank();
      for (const { deadline, weight } of shares) {
        const row = next.get(deadline) as Float64Array;
        for (let j = 0; j < idle.length; j++) idle[j] += weight * row[j];
      }
      const replaced = next.get(NEVER);
      if (replaced) spare.push(replaced);
      next.set(NEVER, idle);
    }
    for (const [deadline, row] of next) {
      if (deadlines.isPending(deadline, before?.time ?? 0)) continue;
      next.delete(deadline);
      spare.push(row);
    }
    if (knocksIn) {
      this.triggered = this.add(this.blank(), WHOLE, triggered, stop.exercise, stop);
      stepper.apply(this.triggered, stop.step);
      spare.push(triggered);
    }
    [this.rows, this.shifted] = [next, undefined];
  }
}
