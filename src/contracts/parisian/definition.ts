import { pay } from "../../model/case.js";
import { defineContract, type Controls } from "../../model/contract.js";
import { CaseError } from "../../model/errors.js";
import { YEARS } from "../../model/field.js";
import { roundTicks } from "../../numerics/ticks.js";
import { BARRIER, BARRIER_TYPE, barrierOfType, followBarrierType, reaches } from "../shared/knocking.js";
import { spotOverStrike, STRIKE } from "../shared/terms.js";
import { parisianCourse } from "./course.js";
import { parisianFiniteDifference } from "./finite-difference.js";
import { parisianMonteCarlo } from "./monte-carlo.js";
import { parisianMovingWindow } from "./moving-window.js";
import { presets } from "./presets.js";
import { canTrigger, isTriggered, knocksIn, safeSide, type Parisian, type ParisianCase } from "./terms.js";

function check(option: Parisian): void {
  const { clock, window, spot, barrier } = option;
  if (clock > window) throw new CaseError("clock", clock, `it cannot pass the window. Give at most ${window}.`);
  if (clock > 0 && clock < window && !reaches(option, spot)) {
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
  const running = option.clock > 0 || (reaches(option, option.spot) && option.spot !== option.barrier);
  return running && !isTriggered(option) ? option.window - option.clock : Infinity;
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
    // A full clock keeps it triggered, even if its window is 0.
    if (isTriggered(before)) return { ...before, spot: spot[step], window: 1, clock: 1 };
    const stayed = reaches(before, before.spot) && reaches(before, spot[step]);
    return { ...before, spot: spot[step], clock: stayed ? before.clock + time[step] - time[step - 1] : 0 };
  },
  later: (option, years) => (
    { ...option, maturity: option.maturity - years, clock: option.clock + (timeToEvent(option) < Infinity ? years : 0) }
  ),
  timeToEvent,
  breaks: (option) => [{ spot: option.barrier, side: safeSide(option) > 0 === option.window > 0 ? 1 : -1 }],
  spotBarrier: ({ barrier }) => barrier,
  course: parisianCourse,
  methods: [parisianMovingWindow, parisianFiniteDifference, parisianMonteCarlo],
  controls,
  presets,
});
