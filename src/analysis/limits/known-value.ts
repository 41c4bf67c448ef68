/** What an option is worth when its path is known: the best time to stop is found by search. */
import { contractOf, payoff } from "../../contracts/index.js";
import type { Checked } from "../../model/case.js";
import { CaseError } from "../../model/errors.js";
import { bisect, climbPeak } from "../../numerics/search.js";
import { KnownPath, type Knot } from "./known-path.js";

const SAMPLES = 24;
/** A perpetual is followed until a rate has compounded to e to this power. */
const COMPOUNDED = 300;

export function yearsOf({ maturity, rate, dividend }: Checked): number {
  const fastest = Math.max(Math.abs(rate), Math.abs(dividend), Math.abs(rate - dividend), 1e-9);
  return maturity < Infinity ? maturity : COMPOUNDED / fastest;
}

/** What the option pays if it ends now. */
export function settlement(option: Checked): number {
  const { standing, rebate } = contractOf(option);
  return standing(option) === "alive" ? payoff(option) : rebate(option);
}

/** The knots until the option ends, with one on each side of a change in its standing. */
export function lifeOf(path: KnownPath, years: number): Knot[] {
  const { standing } = contractOf(path.start.state);
  const life = [path.start];
  for (const knot of path.knots(years).slice(1)) {
    const last = life[life.length - 1];
    const before = standing(last.state);
    if (before === "out") break;
    if (standing(knot.state) !== before && knot.time > last.time) {
      const at = (time: number) => (time === knot.time ? knot : path.drift(last, time));
      life.push(...bisect((time) => standing(at(time).state) !== before, last.time, knot.time).map(at));
    }
    if (standing(life[life.length - 1].state) !== "out") life.push(knot);
  }
  return life;
}

/** The greatest value between knots. The samples crowd toward the start, where a young average moves fast. */
function greatest(value: (knot: Knot) => number, path: KnownPath, life: readonly Knot[], enough: number): number {
  const { timeScale } = path;
  const warped = (time: number) => Math.log1p(time / timeScale);
  const whole = warped(life[life.length - 1].time);
  const legs = life.slice(1).flatMap((to, k) => {
    const from = life[k];
    const [start, span] = [warped(from.time), warped(to.time) - warped(from.time)];
    if (!(span > 1e-13 * whole)) return [];
    const count = Math.max(Math.ceil((SAMPLES * Math.ceil(whole / 3) * span) / whole), 2);
    const inner = Array.from({ length: count - 1 }, (_, i) => timeScale * Math.expm1(start + (span * (i + 1)) / count));
    const f = (time: number) => value(path.drift(from, time));
    return { f, times: [from.time, ...inner, to.time], values: [value(from), ...inner.map(f), value(to)] };
  });
  let best = [...life.map(value), ...legs.flatMap(({ values }) => values)].reduce((a, b) => Math.max(a, b));
  for (const { f, times, values } of legs) {
    for (let i = 0; i < times.length && best <= enough; i++) {
      const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, times.length - 1)];
      const [low, high] = [Math.min(values[before], values[after]), Math.max(values[before], values[after])];
      const mayWin = values[i] >= high && values[i] > low && 2 * values[i] - low >= best;
      if (mayWin) best = Math.max(best, climbPeak(f, times[before], times[i], times[after]));
    }
  }
  return best;
}

/** @param enough The search may stop at any price above this. */
export function knownValue(option: Checked, enough = Infinity): { price: number; european: number } {
  const path = new KnownPath(option);
  const life = lifeOf(path, yearsOf(option));
  const end = life[life.length - 1];
  const european = Math.exp(-option.rate * end.time) * settlement(end.state);
  const exercised = ({ time, state }: Knot) => Math.exp(-option.rate * time) * payoff(state);
  const early = option.exercise === "american" ? [greatest(exercised, path, life, enough)]
    : life.filter(({ isExerciseDate }) => isExerciseDate).map(exercised);
  return { price: Math.max(european, ...early), european };
}

/** Where the best holder exercises before expiry, if that gains more than rounding on holding to the end. */
export function bestExercise(option: Checked): Knot | undefined {
  const [path, years] = [new KnownPath(option), yearsOf(option)];
  const life = lifeOf(path, years);
  const end = life[life.length - 1];
  let [best, most]: [Knot | undefined, number] = [undefined, Math.exp(-option.rate * end.time) * settlement(end.state)];
  const held = most;
  const exercised = (knot: Knot) => {
    const value = Math.exp(-option.rate * knot.time) * payoff(knot.state);
    if (value > most) [best, most] = [knot, value];
    return value;
  };
  if (option.exercise === "american") greatest(exercised, path, life, Infinity);
  else life.filter(({ isExerciseDate }) => isExerciseDate).forEach(exercised);
  return most - held > 1e-13 * (held + option.spot) ? best : undefined;
}

/** Refuses a perpetual whose value is still growing at the end of its path. */
export function checkFinite(option: Checked): void {
  const years = yearsOf(option);
  const [half, whole] = [years / 2, years].map((maturity) => knownValue({ ...option, maturity }).price);
  if (whole <= half * (1 + 1e-9)) return;
  const field = option.rate < option.dividend ? "rate" : "dividend";
  throw new CaseError(field, option[field], `it makes this perpetual ${option.side}'s value infinite. Give at least 0, or a finite maturity.`);
}
