/** The values of a solve, as they are taken back through one date after another. */
import { rowsAt, Sheet, type Edges, type Layout } from "./layout.js";
import type { Mesh } from "./mesh.js";
import { deposit, greater, type Piece } from "./pieces.js";
import type { Affine, Branch, Problem } from "./problem.js";
import { regionOf } from "./region.js";
import type { Rows } from "./rows.js";
import { crossAtZero } from "./ruin.js";
import { WING } from "./stencil.js";
import { Stepper } from "./step.js";
import type { Stop } from "./timeline.js";

const WHOLE: readonly Branch[] = [{ from: 0, to: Infinity }];

function evaluate(form: Affine, levels: Float64Array, states: Float64Array | number, into: Float64Array): Float64Array {
  const { constant = 0, level = 0, state = 0 } = form;
  if (typeof states === "number") {
    const rest = constant + state * states;
    for (let j = 0; j < into.length; j++) into[j] = rest + level * levels[j];
  } else for (let j = 0; j < into.length; j++) into[j] = constant + state * states[j] + level * levels[j];
  return into;
}

export class Values {
  private readonly mesh: Mesh;
  private readonly stepper: Stepper;
  private readonly regimes: Float64Array;
  /** Scratch rows: the levels or states after a fixing, and the values of holding and of exercise there. */
  private readonly after: Float64Array;
  private readonly hold: Float64Array;
  private readonly reward: Float64Array;
  /** The payoff at the nodes, and the state that it is for. */
  private readonly pay: Float64Array;
  private payState = NaN;
  /** The payoff just before a fixing, and the pieces of the row in hand on which that is strictly best. */
  private readonly early: Float64Array;
  private readonly taken: Piece[] = [];
  /** Their edges on each row, if the last date that was crossed had such a choice. */
  eve: Edges | undefined;
  /** The values just after the date in hand, and their rows. Before a dividend they are `shifted`, or else `ruined`. */
  private held: Sheet;
  private rows: Rows | undefined;
  private next: Sheet;
  private readonly shifted: Sheet;
  private readonly ruined: Sheet;
  /** Each row's value at a level of 0, if the problem is ruinous, and each node's rate of the toll. */
  private atZero: Float64Array | undefined;
  private readonly tollRates: Float64Array | undefined;

  constructor(private readonly problem: Problem, private readonly layout: Layout) {
    const { size } = this.mesh = layout.mesh;
    this.stepper = new Stepper(layout.mesh, problem.motion);
    this.regimes = problem.waiting === undefined ? Float64Array.of(1) : Float64Array.of(0, 1);
    [this.after, this.hold, this.reward, this.pay, this.early] = new Sheet(size).room(5);
    [this.held, this.next, this.shifted, this.ruined] = [0, 1, 2, 3].map(() => new Sheet(size));
    this.rows = rowsAt(problem, layout, layout.stops[layout.stops.length - 1]);
    this.held.room(this.states.length);
    const { toll } = problem;
    this.tollRates = toll && layout.mesh.levels.map((level) => toll.rate(level, layout.mesh.spacing));
  }

  private get states(): Float64Array {
    return this.rows?.states ?? this.regimes;
  }

  private payoff(state: number): Float64Array {
    if (state !== this.payState) evaluate(this.problem.payoff, this.mesh.levels, this.payState = state, this.pay);
    return this.pay;
  }

  /** The row of the problem's own state. */
  atStart(): Float64Array {
    const { rows, held, after, hold, problem: { second } } = this;
    if (!rows || !second) return held.room(0)[0];
    rows.read(held.values, after.fill(second.start), hold, 0, hold.length - 1);
    return hold;
  }

  payDividend(amount: number): void {
    const { mesh, after, states: { length } } = this;
    const [held, shifted, ruined] = [this.held, this.shifted, this.ruined].map((sheet) => sheet.room(length));
    mesh.move({ factor: 1, offset: -amount }, after, 0, mesh.size - 1);
    for (let i = 0; i < length; i++) {
      mesh.read(held[i], after, shifted[i], 0, mesh.size - 1);
      ruined[i].fill(this.atZero?.[i] ?? mesh.valueAt(held[i], 0));
      if (this.atZero) shifted[i].fill(this.atZero[i], 0, Math.max(Math.ceil(mesh.indexOf(amount)), 0));
    }
  }

  /**
   * The regions just after a time, or on its date: after the fixing and before the dividend.
   * @param fixing The stop whose fixing the option has only just survived, if any.
   */
  edges(time: number, fixing: Stop | undefined, dividend = 0): Edges {
    const { problem, mesh, states, rows, hold } = this;
    const [near, far]: number[][] = [[], []];
    for (let i = rows ? 0 : states.length - 1; i < states.length; i++) {
      let row = this.held.room(0)[i];
      if (dividend > 0) {
        const [shifted, ruined] = [this.shifted.room(0)[i], this.ruined.room(0)[i]];
        for (let j = 0; j < mesh.size; j++) hold[j] = mesh.levels[j] > dividend ? shifted[j] : ruined[j];
        row = hold;
      }
      const within = fixing?.share ? problem.survivors?.(fixing, states[i]) : undefined;
      const region = regionOf(mesh, row, this.payoff(states[i]), problem.exercised === "above" ? 1 : -1, within);
      near.push(region[0]);
      far.push(region[1]);
    }
    return { time, rows, near, far };
  }

  /** An index that is too near an end of the mesh for a stencil counts as beyond it. */
  private indexOf(level: number): number {
    const index = this.mesh.indexOf(level);
    return index < WING + 1 ? -Infinity : index > this.mesh.size - WING - 3 ? Infinity : index;
  }

  /** The value, just after a fixing, of the levels in one of its branches that lie between two indices. */
  private survive(i: number, state: number, stop: Stop, branch: Branch, source: Sheet, from: number, to: number) {
    const { problem, mesh, rows, after, hold, layout: { stops } } = this;
    const first = Math.max(Math.floor(from) - WING, 0), last = Math.min(Math.ceil(to) + WING + 1, mesh.size - 1);
    const isLast = stop === stops[stops.length - 1];
    const waits = !rows && state === 0 && !branch.wakes;
    const move = branch.level ?? branch.state;
    if (move) mesh.move(move, after, first, last);
    let values = source.room(0)[branch.wakes ? 1 : i];
    if (isLast) values = hold.fill((waits && problem.waiting) || 0);
    else if (branch.level) mesh.read(values, after, values = hold, first, last);
    else if (rows && (move || rows.states[i] !== state)) {
      rows.read(source.values, move ? after : after.fill(state), values = hold, first, last);
    }
    if (!stop.exercise || waits) return [{ from, to, values }];
    const terminal = isLast ? problem.terminal : undefined;
    const reward = !move && !terminal ? this.payoff(state) : evaluate(
      terminal?.value ?? problem.payoff, branch.level ? after : mesh.levels, branch.state ? after : state, this.reward,
    );
    return terminal?.floored === false ? [{ from, to, values: reward }] : greater([{ from, to, values }], reward);
  }

  /** Adds to a row the value, just before a date, of the levels in one branch of its fixing. */
  private addBranch(row: Float64Array, i: number, state: number, stop: Stop, branch: Branch, source: Sheet): void {
    const from = this.indexOf(branch.from), to = this.indexOf(branch.to);
    if (!(from < to)) return;
    let pieces: readonly Piece[] = branch.worth === undefined ? this.survive(i, state, stop, branch, source, from, to)
      : [{ from, to, values: this.hold.fill(branch.worth) }];
    const forestalls = branch.forestall || (stop.forestall && (this.rows || state === 1));
    if (forestalls) {
      this.early.set(this.payoff(state));
      pieces = greater(pieces, this.early);
      this.taken.push(...pieces.filter(({ values }) => values === this.early));
    }
    for (const piece of pieces) deposit(row, piece, this.layout.corrects(stop));
  }

  /** The near edge of the pieces that were taken, if they reach the end that is deep in the money. It empties them. */
  private takenEdge(): number {
    if (this.taken.length === 0) return NaN;
    const [taken, isHigh] = [this.taken.splice(0), this.problem.exercised === "above"];
    const [deep, shallow] = isHigh ? ["to", "from"] as const : ["from", "to"] as const;
    let edge = isHigh ? Infinity : -Infinity;
    for (const piece of taken.sort((a, b) => (isHigh ? b.from - a.from : a.to - b.to))) {
      if (piece[deep] === edge) edge = piece[shallow];
    }
    const pays = this.early[isHigh ? this.mesh.last : this.mesh.first] > 0;
    return pays && Number.isFinite(edge) ? this.mesh.levelAt(edge) : NaN;
  }

  private payToll(row: Float64Array, years: number): void {
    const { tollRates, problem: { toll } } = this;
    if (!toll || !tollRates) return;
    for (let j = 0; j < row.length; j++) row[j] += toll.loss * Math.expm1(-years * tollRates[j]);
  }

  /** Goes back through a date, and the step before it. */
  cross(stop: Stop, before: Stop | undefined): void {
    const { problem, layout } = this;
    const { share, dividend, step } = stop;
    const moves = share > 0 && (before || problem.second?.wall);
    const rows = moves ? rowsAt(problem, layout, before ?? stop, this.rows, stop) : this.rows;
    const states = rows?.states ?? this.regimes;
    const lines = this.next.room(states.length);
    const near: number[] = [];
    for (let i = 0; i < states.length; i++) {
      const row = lines[i].fill(0);
      for (const branch of (share > 0 && problem.fix?.(stop, states[i])) || WHOLE) {
        if (dividend === 0) this.addBranch(row, i, states[i], stop, branch, this.held);
        else {
          this.addBranch(row, i, states[i], stop, { ...branch, to: Math.min(branch.to, dividend) }, this.ruined);
          this.addBranch(row, i, states[i], stop, { ...branch, from: Math.max(branch.from, dividend) }, this.shifted);
        }
      }
      near[rows ? i : 0] = this.takenEdge();
      this.stepper.apply(row, step);
      this.payToll(row, step);
    }
    if (problem.isRuinous && this.rows) this.atZero = crossAtZero(problem, stop, states, this.rows, this.atZero);
    this.eve = stop.forestall ? { time: stop.time, rows, near, far: [] } : undefined;
    [this.held, this.next, this.rows] = [this.next, this.held, rows];
  }
}
