/** What the two Asians tell the convolution engine of their average. */
import { reachOf, spotMotion } from "../../engines/convolution/motion.js";
import type { Branch, Move, Problem, SecondState } from "../../engines/convolution/problem.js";
import type { Calendar, Stop } from "../../engines/convolution/timeline.js";
import type { Checked } from "../../model/case.js";
import { dividendsOf, fixingTimesOf } from "../../model/schedule.js";
import { calendarOf, EXERCISE_POWERS } from "./dated-statement.js";
import type { AsianTerms } from "./running-average.js";

type Asian = Checked<AsianTerms>;

export function averageCalendar(option: Asian): Calendar {
  const fixings = fixingTimesOf(option);
  const past = fixings ? option.pastFixings ?? 0 : option.elapsed;
  return { ...calendarOf(option), past, opens: fixings && past === 0 ? fixings[0] : 0 };
}

/** The mean of a level, with this weight, and of another number. */
export function blend({ averaging }: Asian, weight: number, other: number): Move {
  return averaging === "geometric" ? { factor: other ** (1 - weight), power: weight }
    : { factor: weight, offset: (1 - weight) * other };
}

/** A fixing, where the level is the spot and the second state is the average. */
function fix(option: Asian, { share }: Stop, average: number): Branch[] {
  const { averaging, barrier } = option;
  const state = blend(option, share, average);
  if (barrier === undefined) return [{ from: 0, to: Infinity, state }];
  const cut = averaging === "geometric" ? average * (barrier / average) ** (1 / share)
    : average + (barrier - average) / share;
  const [below, above] = [{ from: 0, to: cut }, { from: cut, to: Infinity }];
  return option.barrierType === "up-and-out" ? [{ ...below, state }, { ...above, worth: 0 }]
    : [{ ...below, worth: 0 }, { ...above, state }];
}

export function wallOf({ barrier, barrierType }: Asian): SecondState["wall"] {
  return barrier === undefined ? undefined : { state: barrier, side: barrierType === "up-and-out" ? 1 : -1 };
}

/** A geometric average is not affine in a spot near 0, where dividends may take it. */
function isRuinous(option: Asian): boolean {
  const dividends = dividendsOf(option);
  const paid = dividends.reduce((sum, { amount }) => sum + amount, 0);
  const fall = () => Math.exp(-reachOf(spotMotion(option), -1, dividends[dividends.length - 1].time, 6));
  return option.averaging === "geometric" && paid > 0 && paid > option.spot * fall();
}

/** The parts of the problem in the spot and the average that do not depend on the payoff. */
export function averagePlane(option: Asian) {
  return {
    motion: spotMotion(option),
    calendar: averageCalendar(option),
    start: option.spot,
    fix: (stop, average) => fix(option, stop, average),
    isRuinous: isRuinous(option),
    powers: EXERCISE_POWERS,
  } satisfies Partial<Problem>;
}
