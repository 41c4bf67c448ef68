/** What comes of a rule when nothing is random: the one path is walked until it ends. */
import { contractOf, ownState, payoff } from "../../contracts/index.js";
import { exercisesOf } from "../../engines/follow/rule.js";
import type { Checked } from "../../model/case.js";
import type { Fate, Policy } from "../../model/course.js";
import type { Reading } from "../../model/method.js";
import { datedBy, SAME_DATE } from "../../model/schedule.js";
import { bisect } from "../../numerics/search.js";
import { KnownPath, type Knot } from "../limits/known-path.js";
import { bestExercise, lifeOf, settlement, yearsOf } from "../limits/known-value.js";
import { spreadOf } from "../limits/spread.js";
import { isExercised } from "./policy.js";

const SAMPLES = 128;
/** The relative error of a time that is found at a peak, whose top is flat to rounding. */
const PEAK_ERROR = 1e-6;

/** Of the knots on one date, whether this is where the holder chooses: after the fixing, and before the dividend. */
function isChoice(life: readonly Knot[], k: number): boolean {
  const [before, { time, state: { spot } }, after] = [life[k - 1], life[k], life[k + 1]];
  return !(before?.time === time && before.state.spot !== spot) && !(after?.time === time && after.state.spot === spot);
}

function firstExercise(option: Checked, path: KnownPath, life: readonly Knot[], policy: Policy): Knot | undefined {
  const years = yearsOf(option);
  const margin = datedBy(option) ? 3 * SAME_DATE * years : 0;
  // A knock-in's clock has no more to say once it is in.
  const isStill = contractOf(option).standing(option) === "waiting";
  const exercises = ({ time, state }: Knot) => time < years - margin
    && isExercised(state, policy, time, ownState(isStill ? option : state));
  if (option.exercise !== "american") return life.find((knot) => knot.isExerciseDate && exercises(knot));

  const dates = exercisesOf(option, policy);
  const isOpen = (time: number) => !dates || dates.some((date) => Math.abs(date - time) <= SAME_DATE * years);
  // The samples crowd toward the start of a long life.
  const scale = Math.min(path.timeScale + 1, years);
  const samples = dates ?? Array.from({ length: 2 * SAMPLES }, (_, k) => (
    scale * Math.expm1((Math.log1p(years / scale) * k) / (2 * SAMPLES))
  ));
  for (const [k, from] of life.entries()) {
    if (isChoice(life, k) && isOpen(from.time) && exercises(from)) return from;
    const start = from.time + margin;
    const end = Math.min((life[k + 1] ?? from).time - margin, years * (1 - 4 * SAME_DATE));
    const holds = (time: number) => exercises(path.drift(from, time));
    const inner = samples.filter((time) => time > start && time < end);
    const times = dates || end <= start ? inner : [start, ...inner, end];
    const first = times.findIndex(holds);
    if (first < 0) continue;
    return path.drift(from, dates || first === 0 ? times[first] : bisect(holds, times[first - 1], times[first])[1]);
  }
  return undefined;
}

function walk(option: Checked, policy: Policy | undefined): Fate<number> {
  const path = new KnownPath(option);
  const life = lifeOf(path, yearsOf(option));
  const stop = policy ? firstExercise(option, path, life, policy) : bestExercise(option);
  const { time, state } = stop ?? life[life.length - 1];
  const isEndless = !stop && option.maturity === Infinity;
  return {
    price: isEndless ? 0 : Math.exp(-option.rate * time) * (stop ? payoff(state) : settlement(state)),
    chance: Number(stop !== undefined),
    life: isEndless ? Infinity : time,
    by: (when) => Number(stop !== undefined && when >= time * (1 - SAME_DATE)),
  };
}

/**
 * What is left of the spread may tip the path over an edge, so the spots that it could reach are tried too.
 * @param policy By default the best.
 */
export function knownFate(option: Checked, policy: Policy | undefined): Fate {
  const spread = spreadOf(option);
  const { withSpot } = contractOf(option);
  const [own, ...others] = (spread > 0 ? [0, -6, 6] : [0])
    .map((spreads) => walk(spreads ? withSpot(option, option.spot * (1 + spreads * spread)) : option, policy));
  const read = (quantity: (fate: Fate<number>) => number, least = 0): Reading => {
    const value = quantity(own);
    return { value, error: Math.max(least, ...others.map((other) => Math.abs(quantity(other) - value) || 0)) };
  };
  const blur = own.chance * PEAK_ERROR * Math.min(own.life, Number.MAX_VALUE);
  return {
    price: read(({ price }) => price, own.chance * 1e-8 * option.spot),
    chance: read(({ chance }) => chance),
    life: read(({ life }) => life, blur),
    by: (time) => read(({ by }) => by(time)),
  };
}
