/** Carries the chances from now to expiry on one grid, under one measure, and tallies the paths as they end. */
import type { Span } from "../../../model/course.js";
import { findCell } from "../../../numerics/lagrange.js";
import { bdf2 } from "../../grid/time-steps.js";
import type { Chain } from "./chain.js";
import { Excursions, farSide, type Clocks } from "./excursions.js";
import { covers, Herd, Tally, WHOLE, type Exits } from "./herd.js";
import { isBeyond, type Measure, type Passage } from "./problem.js";
import type { Reader } from "./reader.js";
import type { Moment, Occasion } from "./seasons.js";
import { Spells } from "./spells.js";

/** Its values are in the passage's terms. They add up to the price only under the passage's own measure. */
export interface Marched {
  /** What is paid before expiry, and at it. */
  readonly early: number;
  readonly atExpiry: number;
  readonly life: number;
  /** The chance of exercise by each moment. */
  readonly exercised: Float64Array;
  /** The chance at each node at expiry, of the paths that have not triggered. */
  readonly left: Float64Array;
}

/** Σ mass·payoff, less the part of the trapezoid rule's error that depends on where the kink falls in its cell. */
function expectation({ payoff, kink }: Passage, y: Float64Array, mass: Float64Array): number {
  const paid = (i: number) => Math.max(payoff(Math.exp(y[i])), 0);
  const sum = mass.reduce((total, chance, i) => total + chance * paid(i), 0);
  const cell = findCell(y, kink);
  const part = (kink - y[cell]) / (y[cell + 1] - y[cell]);
  if (!(part > 0 && part < 1)) return sum;
  const rise = Math.abs(payoff(Math.exp(y[cell + 1])) - payoff(Math.exp(y[cell])));
  return sum - (rise * part * (1 - part) * (mass[cell] + part * (mass[cell + 1] - mass[cell]))) / 2;
}

export function march(
  passage: Passage, measure: Measure, chain: Chain, moments: readonly Moment[], rule: Reader,
): Marched {
  const { gate, inShares, unit, power } = passage;
  const { y, payoffs } = chain;
  const start = Math.log(passage.start);
  const [exercised, knockedOut, paid] = [new Tally(), new Tally(), new Tally()];
  const rebate = (gate?.rebate ?? 0) / unit;
  const rebates = y.map((at) => (inShares && rebate ? rebate * Math.exp(power * (start - at)) : rebate));
  let discount = 1;
  /** Where the rule exercises as a window runs out. */
  let atTrigger: Span | undefined;

  // Paths start in `main`. Those that knock in move to `admitted`, and only those may then be exercised.
  const hasClock = gate !== undefined && (gate.window > 0 || gate.isDated === true);
  const main = new Herd(chain, !gate || hasClock ? WHOLE : farSide({ ...gate, side: gate.side > 0 ? -1 : 1 }));
  const admitted = gate?.knocksIn ? new Herd(chain, WHOLE) : undefined;
  const exercise = (mass: number, payment: number) => {
    exercised.value += mass;
    paid.value += discount * payment;
  };
  const trigger = (node: number, mass: number, hasJumped = false) => {
    const isForestalled = rule.forestalls && (!hasJumped || gate?.lingers) && payoffs[node] > rebates[node];
    if (admitted) admitted.mass[node] += mass;
    else if (isForestalled || covers(atTrigger, y[node])) exercise(mass, mass * payoffs[node]);
    else {
      knockedOut.value += mass;
      paid.value += discount * mass * rebates[node];
    }
  };
  const exits: Exits = { exercise, pass: trigger };
  const clocks: Clocks | undefined = hasClock
    ? new (gate.isDated ? Spells : Excursions)(chain, gate, { main, exercise, trigger }) : undefined;
  const onDate = (time: number, clock: number) => (admitted ? undefined : rule.region(time, clocks && clock));
  const between = (time: number, clock: number) => (rule.isDated ? undefined : onDate(time, clock));

  const meet = ({ time, fixing, exercises, dividend }: Occasion) => {
    if (fixing) clocks?.fix?.(time);
    if (exercises) {
      main.exerciseIn(onDate(time, 0), exits);
      clocks?.exercise(time, (clock) => onDate(time, clock));
      admitted?.exerciseIn(rule.region(time), exits);
    }
    for (const paths of dividend > 0 ? [main, clocks, admitted] : []) paths?.drop(dividend, measure.inShares);
  };

  const isRunning = gate && (gate.isDated ? gate.clock > 0 : isBeyond(gate, start));
  const readTrigger = (time: number) => {
    const isRead = gate && (gate.lingers || (clocks && !gate.isDated)) && !rule.isDated && !admitted;
    atTrigger = isRead ? rule.region(time, gate.window || Infinity) : undefined;
  };
  const [{ probe: outset }] = moments;
  readTrigger(outset);
  if (!isRunning) main.start(start, between(outset, 0), exits);
  else if (clocks) clocks.start(start, between(outset, gate.clock));
  else {
    const beyond = new Herd(chain, WHOLE);
    beyond.start(start, undefined, exits);
    beyond.take(WHOLE, trigger);
  }

  const history = new Float64Array(moments.length);
  let [life, alive, last, previous, longest] = [0, 1, 0, 0, 0];
  moments.forEach(({ time, probe, occasion }, k) => {
    if (occasion) meet(occasion);
    const weights = bdf2(time - last, previous);
    discount = Math.exp(-measure.discount * time);
    chain.setTime(time);
    for (const tally of [exercised, knockedOut, paid]) tally.open(weights);
    main.open(weights);
    admitted?.open(weights);
    readTrigger(probe);
    clocks?.step(weights, probe, (clock) => between(probe, clock));
    main.close(weights.weight, between(probe, 0), exits);
    admitted?.close(weights.weight, rule.isDated ? undefined : rule.region(probe), exits);
    // A step stands for the span about its end. At first, excursions may begin at a rate too steep to pool.
    const grain = gate && time > gate.window ? longest / 4 : 0;
    clocks?.adopt?.([(last + time) / 2, (time + (moments[k + 1]?.time ?? time)) / 2], grain);
    longest = Math.max(longest, time - last);
    const left = 1 - exercised.value - knockedOut.value;
    life += ((time - last) * (alive + left)) / 2;
    history[k] = exercised.value;
    [alive, last, previous] = [left, time, time - last];
  });

  const left = clocks?.total().map((mass, i) => mass + main.mass[i]) ?? main.mass;
  const unpaid = admitted ? left.reduce((sum, mass, i) => sum + mass * rebates[i], 0) : 0;
  const atExpiry = discount * (expectation(passage, y, admitted?.mass ?? left) + unpaid);
  return { early: paid.value, atExpiry, life, exercised: history, left };
}
