import { pay } from "../../model/case.js";
import { defineContract, type Controls } from "../../model/contract.js";
import { CaseError } from "../../model/errors.js";
import { YEARS } from "../../model/field.js";
import { fixingTimesOf, hasFixings, SAME_DATE } from "../../model/schedule.js";
import { roundTicks } from "../../numerics/ticks.js";
import { BARRIER, BARRIER_TYPE, barrierOfType, followBarrierType, reaches } from "../shared/knocking.js";
import { spotOverStrike, STRIKE } from "../shared/terms.js";
import { parisianConvolution } from "./convolution.js";
import { parisianCourse } from "./course.js";
import { parisianFiniteDifference } from "./finite-difference.js";
import { parisianMonteCarlo } from "./monte-carlo.js";
import { parisianMovingWindow } from "./moving-window.js";
import { presets } from "./presets.js";
import { canTrigger, isBeyond, isTriggered, knocksIn, safeSide, type Parisian, type ParisianCase } from "./terms.js";

function check(option: Parisian): void {
  const { clock, window, spot, barrier } = option;
  if (clock > window) throw new CaseError("clock", clock, `it cannot pass the window. Give at most ${window}.`);
  // Between fixings the spot is unseen, so it may have come back.
  if (clock > 0 && clock < window && !hasFixings(option) && !reaches(option, spot)) {
    throw new CaseError("clock", clock, `it runs only while the spot is ${safeSide(option) > 0 ? "below" : "above"} the barrier, ${barrier}. Give 0, or move the spot.`);
  }
}

function doubts(option: Parisian): string[] {
  if (isTriggered(option) || canTrigger(option)) return [];
  const { window, maturity, clock } = option;
  const outcome = knocksIn(option) ? "can never knock in, and is worth nothing" : "can never knock out, and is a vanilla";
  return [`The window of ${window} years${clock > 0 ? `, less the clock of ${clock},` : ""} is longer than the life of ${maturity}, so the option ${outcome}. If the window is in days, convert it to years.`];
}

function standing(option: Parisian) {
  if (isTriggered(option) === knocksIn(option)) return "alive";
  return knocksIn(option) ? "waiting" : "out";
}

function timeToEvent(option: Parisian): number {
  const running = option.clock > 0 || isBeyond(option);
  return running && !hasFixings(option) && !isTriggered(option) ? option.window - option.clock : Infinity;
}

/** A full clock keeps it triggered, even if its window is 0. */
const FULL = { window: 1, clock: 1 };

/**
 * The clock as of the last fixing in a step, each of which sees the step's last spot. A step of no length is a fixing's
 * own. An excursion that has only just been seen has a clock barely above 0.
 */
function afterFixings(option: Parisian, times: readonly number[], from: number, to: number, spot: number) {
  const margin = SAME_DATE * option.maturity;
  let { clock } = option;
  for (const [k, time] of times.entries()) {
    if (time > to + margin || time <= from + (from < to ? margin : -margin)) continue;
    clock = !reaches(option, spot) ? 0 : clock > 0 ? clock + time - (times[k - 1] ?? 0) : Number.MIN_VALUE;
    if (clock > 0 && clock >= option.window * (1 - SAME_DATE)) return FULL;
  }
  return { clock };
}

const controls: Controls = {
  start: (spot) => barrierOfType("down-and-in", spot),
  follow(before, after, column) {
    const moved = followBarrierType(before, after, column);
    const { clock, window, spot, barrier, barrier_type } = { ...after, ...moved };
    if (!clock || column === "clock") return moved;
    const beyond = reaches({ barrier: Number(barrier), barrierType: String(barrier_type) }, Number(spot));
    const triggered = before.clock === before.window && column !== "window";
    return { ...moved, clock: beyond || triggered ? Math.min(Number(clock), Number(window)) : 0 };
  },
  limits: (column, { window }) => (column === "clock" ? { min: 0, max: Number(window) || 0 } : undefined),
  idle: (column, { spot, barrier, barrier_type }) => (
    column === "clock" && !reaches({ barrier: Number(barrier), barrierType: String(barrier_type) }, Number(spot))
      ? "The clock runs only while the spot is beyond the barrier." : undefined
  ),
};

export const parisian = defineContract<ParisianCase>({
  name: "parisian",
  title: "Parisian",
  fields: [
    STRIKE, { ...BARRIER, required: true }, { ...BARRIER_TYPE, required: true },
    { ...YEARS, key: "window", column: "window", symbol: "D", required: true, usual: [0.01, 0.5], first: 0.1,
      meaning: "the years that the spot must stay beyond the barrier without a break" },
    { ...YEARS, key: "clock", column: "clock", symbol: "J", default: 0, usual: [0, 0.5],
      meaning: "the years that the present excursion has lasted" },
  ],
  check,
  doubts,
  standing,
  payoff: (option) => (standing(option) === "alive" ? pay(option.side, option.spot - option.strike) : 0),
  measure: spotOverStrike,
  scale: ({ strike }) => strike,
  state: {
    key: "clock",
    title: () => "clock <i>J</i> (years)",
    range: (option) => (knocksIn(option) || option.window === 0 ? undefined : [0, option.window]),
    slices: ({ window, clock }) => roundTicks(0, window, 5).filter((tick) => tick < window && tick !== clock),
  },
  advance(before, { spot, time }, step) {
    if (isTriggered(before)) return { ...before, spot: spot[step], ...FULL };
    const fixings = fixingTimesOf(before);
    if (fixings) {
      return { ...before, spot: spot[step], ...afterFixings(before, fixings, time[step - 1], time[step], spot[step]) };
    }
    const stayed = reaches(before, before.spot) && reaches(before, spot[step]);
    return { ...before, spot: spot[step], clock: stayed ? before.clock + time[step] - time[step - 1] : 0 };
  },
  later: (option, years) => (
    { ...option, maturity: option.maturity - years, clock: option.clock + (timeToEvent(option) < Infinity ? years : 0) }
  ),
  // Only a fixing can trigger it, so its clock stops just short of the window.
  unseen: (option, years) => (option.clock === 0 || isTriggered(option) ? option
    : { ...option, clock: Math.min(option.clock + years, option.window * (1 - 1e-12)) }),
  timeToEvent,
  breaks: (option) => (
    hasFixings(option) ? [] : [{ spot: option.barrier, side: safeSide(option) > 0 === option.window > 0 ? 1 : -1 }]
  ),
  spotBarrier: ({ barrier }) => barrier,
  course: parisianCourse,
  methods: [parisianMovingWindow, parisianFiniteDifference, parisianConvolution, parisianMonteCarlo],
  controls,
  presets,
});
