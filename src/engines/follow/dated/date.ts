/** One date's events, applied to the chances: exercise before the fixing, the fixing, exercise, and the dividend. */
import { SAME_DATE } from "../../../model/schedule.js";
import type { Layout } from "../../convolution/layout.js";
import { deposit } from "../../convolution/pieces.js";
import type { Branch, Problem } from "../../convolution/problem.js";
import type { Rows } from "../../convolution/rows.js";
import { WING } from "../../convolution/stencil.js";
import type { Stop } from "../../convolution/timeline.js";
import { moved, worthOf, type Fixing } from "./fixing.js";
import { scatterOverRows, type Flow } from "./flow.js";
import { holds, NOWHERE, runsOf, testAt, widen, type LevelRule, type Test } from "./regions.js";

/** What stays the same from date to date. */
export interface Setting {
  readonly problem: Problem;
  readonly layout: Layout;
  readonly flow: Flow;
  readonly rule: LevelRule;
  readonly volatility: number;
  /** Whether a barrier that is touched is exercised at, whatever the rule. */
  readonly forestalls: boolean;
}

/** The chances on each row, one row after another. */
export interface Chances {
  readonly rows: Rows | undefined;
  readonly states: ArrayLike<number>;
  readonly mass: Float64Array;
}

/** What becomes of a level on a date is a sum of these. Within one kind, what it is worth is smooth. */
const [FORESTALLED, EXERCISED, PAYS, RUINED] = [1, 2, 4, 8];

/** A chance below this is not searched for an edge, and is not moved. */
export const NEGLIGIBLE = 1e-13;

/** The deviations of a step by which a diffusion overshoots an edge (Broadie, Glasserman and Kou 1997). */
const OVERSHOOT = 0.5826;

export class Crossing {
  /** What the date pays, and the chances that it exercises early and knocks out. All are discounted. */
  paid = 0;
  exercised = 0;
  knockedOut = 0;
  private readonly isLast: boolean;
  private readonly before: Test;
  private readonly after: Test;
  /** The nodes between probes for a change of kind. With one state and no band, no kind comes back. */
  private readonly stride: number;
  private readonly piece: Float64Array;
  /** The chances that the dividend will take to 0. */
  private spent: Float64Array | undefined;

  constructor(
    private readonly setting: Setting, private readonly stop: Stop, from: Chances, private readonly into: Chances,
  ) {
    const { rule, problem: { calendar: { end, exercises }, second }, layout } = setting;
    this.isLast = stop.time === end;
    const justBefore = stop.time - end * SAME_DATE * (this.isLast && !stop.forestall ? 1e-3 : 3);
    // An American that is found in the region at expiry came into it before then.
    const isEarly = this.isLast ? exercises === "always" && !stop.forestall : stop.exercise;
    const isStep = exercises === "always" && !stop.marked;
    const widened = widen(rule, isStep ? OVERSHOOT * setting.volatility * Math.sqrt(stop.step) : 0);
    const time = this.isLast ? justBefore : stop.time;
    if (second) {
      this.before = stop.forestall ? testAt(rule, justBefore, from.rows) : NOWHERE;
      this.after = isEarly ? testAt(widened, time, into.rows) : NOWHERE;
      this.stride = 4;
    } else {
      const spans = [stop.forestall ? rule(justBefore, 1) : undefined, isEarly ? widened(time, 1) : undefined];
      [this.before, this.after] = spans.map((span) => (level: number) => holds(span, level));
      this.stride = spans.some((span) => span && span[0] > 0 && span[1] < Infinity) ? 1 : Infinity;
    }
    this.piece = new Float64Array(layout.mesh.size);
  }

  /** @param i The row's place, which it keeps unless the fixing moves it. */
  take(row: Float64Array, i: number, state: number, branches: readonly Fixing[]): void {
    const { stop, setting: { problem, layout }, piece } = this;
    const { mesh } = layout;
    let [first, last] = [0, row.length - 1];
    while (first < last && Math.abs(row[first]) < NEGLIGIBLE) first++;
    while (first < last && Math.abs(row[last]) * Math.max(mesh.levels[last] / problem.start, 1) < NEGLIGIBLE) last--;
    const [low, high] = [WING + 1, mesh.size - WING - 3];
    const indexOf = (level: number) => {
      const index = mesh.indexOf(level);
      return index < low ? -Infinity : index > high ? Infinity : index;
    };
    for (const branch of branches) {
      const [from, to] = [indexOf(branch.from), indexOf(branch.to)];
      if (!(from < to && from < last + WING && to > first - WING)) continue;
      const kindAt = (index: number) => this.kindOf(branch, mesh.levelAt(index), state);
      const [start, end] = [Math.min(Math.max(first - WING, low), high), Math.max(Math.min(last + WING, high), low)];
      for (const run of runsOf(kindAt, from, to, start, end, this.stride)) {
        deposit(piece, { from: run.from, to: run.to, values: row }, layout.corrects(stop));
        const lowest = Math.max(Math.floor(run.from) - WING, first), highest = Math.min(Math.ceil(run.to) + WING, last);
        const isHeld = !(run.kind & (FORESTALLED | EXERCISED)) && branch.worth === undefined && !this.isLast;
        if (isHeld) this.hold(branch, run.kind, i, state, lowest, highest);
        else this.settle(branch, run.kind, state, lowest, highest);
        piece.fill(0);
      }
    }
  }

  private reward(level: number, state: number): number {
    const { terminal, payoff, waiting = 0 } = this.setting.problem;
    return this.isOpen(state) ? worthOf((this.isLast && terminal?.value) || payoff, level, state) : waiting;
  }

  private isOpen(state: number): boolean {
    return this.setting.problem.waiting === undefined || state === 1;
  }

  private kindOf(branch: Branch, level: number, state: number): number {
    const { payoff, terminal } = this.setting.problem;
    const isDoomed = this.setting.forestalls && this.stop.forestall
      && worthOf(payoff, level, state) > (branch.worth ?? Infinity);
    if (this.isOpen(state) && (isDoomed || this.before(level, state))) {
      return FORESTALLED + (worthOf(payoff, level, state) > 0 ? PAYS : 0);
    }
    if (branch.worth !== undefined) return branch.rebate !== undefined && this.takesTouch(state) ? EXERCISED : 0;
    const at = moved(branch.level, level, level);
    const next = moved(branch.state, level, branch.wakes ? 1 : state);
    const kind = this.isOpen(next) && this.after(at, next) ? EXERCISED : 0;
    if (kind === 0 && !this.isLast) return at <= this.stop.dividend && this.stop.dividend > 0 ? RUINED : 0;
    return kind + ((this.isLast && terminal?.floored === false) || this.reward(at, next) > 0 ? PAYS : 0);
  }

  private takesTouch(state: number): boolean {
    const { forestalls, problem: { cut = NaN } } = this.setting;
    return forestalls || this.after(cut * (1 - SAME_DATE), state) || this.after(cut * (1 + SAME_DATE), state);
  }

  /** Ends the paths of a run, which are in `piece` from one node to another. */
  private settle(branch: Branch, kind: number, state: number, from: number, to: number): void {
    const { piece, setting: { problem, layout: { mesh: { levels } } } } = this;
    let total = 0, paid = 0;
    for (let j = from; j <= to; j++) total += piece[j];
    for (let j = from; kind & PAYS && j <= to; j++) {
      const level = levels[j];
      paid += piece[j] * (kind & FORESTALLED ? worthOf(problem.payoff, level, state)
        : this.reward(moved(branch.level, level, level), moved(branch.state, level, branch.wakes ? 1 : state)));
    }
    if (kind & (FORESTALLED | EXERCISED)) this.exercised += total;
    if (kind & FORESTALLED || branch.worth === undefined) this.paid += paid;
    else {
      this.paid += total * (kind & EXERCISED ? branch.worth : branch.rebate ?? branch.worth);
      if (kind === 0) this.knockedOut += total;
    }
  }

  /** The same for a run that is held, on the i-th row. */
  private hold({ onward, wakes }: Fixing, kind: number, i: number, state: number, from: number, to: number): void {
    const { piece, setting: { flow, layout: { mesh: { levels, size } } }, stop, into: { rows, mass } } = this;
    const sheet = kind & RUINED ? (this.spent ??= new Float64Array(mass.length)) : mass;
    const first = (wakes ? 1 : i) * size;
    const { level } = onward;
    if (level) {
      const row = mass.subarray(first, first + size);
      if (level.factor !== 0) for (let j = from; j <= to; j++) flow.put(row, moved(level, levels[j], NaN), piece[j]);
      else flow.put(row, moved(level, 1, NaN), piece.subarray(from, to + 1).reduce((sum, amount) => sum + amount, 0));
    } else if (rows && stop.share > 0) {
      for (let j = from; j <= to; j++) {
        scatterOverRows(rows, sheet, moved(onward.state, levels[j], state), piece[j], size, j);
      }
    } else for (let j = from; j <= to; j++) sheet[first + j] += piece[j];
  }

  /** Comes after every row has been taken. */
  payDividend(): void {
    const { setting: { flow, layout: { mesh: { levels, size } } }, stop: { dividend }, into: { mass }, spent } = this;
    for (let first = 0; dividend > 0 && first < mass.length; first += size) {
      const row = mass.subarray(first, first + size);
      const held = row.slice();
      row.fill(0);
      held.forEach((amount, j) => amount !== 0 && flow.put(row, levels[j] - dividend, amount));
      if (spent) flow.put(row, 0, spent.subarray(first, first + size).reduce((sum, amount) => sum + amount));
    }
  }
}
