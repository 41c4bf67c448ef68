/** The paths that were beyond a gate at its last fixing: a herd for each fixing at which such a run began. */
import type { Span } from "../../../model/course.js";
import { SAME_DATE } from "../../../model/schedule.js";
import type { StepWeights } from "../../grid/time-steps.js";
import type { Chain } from "./chain.js";
import { farSide, type ByClock, type Clocks, type Flock } from "./excursions.js";
import { Herd, WHOLE, type Exits } from "./herd.js";
import type { Gate } from "./problem.js";

export class Spells implements Clocks {
  private spells: { readonly herd: Herd; readonly since: number }[] = [];
  private readonly exits: Exits;

  constructor(private readonly chain: Chain, private readonly gate: Gate, private readonly flock: Flock) {
    this.exits = { exercise: flock.exercise, pass: () => undefined };
  }

  private begin(since: number): Herd {
    const herd = new Herd(this.chain, WHOLE);
    this.spells.push({ herd, since });
    return herd;
  }

  /** A clock of 0 is one that is not running. */
  private clockAt(time: number, since: number): number {
    return Math.min(Math.max(time - since, Number.MIN_VALUE), this.gate.window);
  }

  start(at: number, region: Span | undefined): void {
    this.begin(-this.gate.clock).start(at, region, this.exits);
  }

  step(weights: StepWeights, time: number, region: ByClock): void {
    for (const { herd, since } of this.spells) {
      herd.open(weights);
      herd.close(weights.weight, region(this.clockAt(time, since)), this.exits);
    }
  }

  fix(time: number): void {
    const { gate, flock: { main, trigger } } = this;
    const [older, begun] = [[...this.spells], this.begin(time)];
    main.take(farSide(gate), (node, mass) => (begun.mass[node] = mass));
    const nearSide = farSide({ ...gate, side: gate.side > 0 ? -1 : 1 });
    for (const { herd } of older) herd.take(nearSide, (node, mass) => (main.mass[node] += mass));
    const isOver = ({ since }: { since: number }) => time - since >= gate.window * (1 - SAME_DATE);
    for (const { herd } of this.spells.filter(isOver)) herd.mass.forEach((mass, node) => trigger(node, mass));
    this.spells = this.spells.filter((spell) => !isOver(spell));
  }

  exercise(time: number, region: ByClock): void {
    for (const { herd, since } of this.spells) herd.exerciseIn(region(this.clockAt(time, since)), this.exits);
  }

  drop(dividend: number, inShares: boolean): void {
    for (const { herd } of this.spells) herd.drop(dividend, inShares);
  }

  total(): Float64Array {
    return this.chain.y.map((_, i) => this.spells.reduce((sum, { herd }) => sum + herd.mass[i], 0));
  }
}
