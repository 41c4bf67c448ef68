/** Where an option on a known path is exercised at once. Smooth pasting is not assumed: each spot is simply tried. */
import { boundaryFrame, contractOf, ownState } from "../../contracts/index.js";
import { checkTime, type ExerciseSurface } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import type { Estimate } from "../../model/method.js";
import { exerciseTimesOf, hasFixings, SAME_DATE } from "../../model/schedule.js";
import { bisect } from "../../numerics/search.js";
import { caseAt } from "./events.js";
import { jumpGain } from "./jump-gain.js";
import { KnownPath } from "./known-path.js";
import { knownValue } from "./known-value.js";

/** The logarithms of the spots that are tried, over the level that the payoff compares them with. */
const OFFSETS = Array.from({ length: 49 }, (_, i) => 0.003 * Math.sinh(0.41 * (i - 24)));
const DIGITS = 8;
/** The relative error of an edge. It comes from the difference in `losesByWaiting`. */
const EDGE_ERROR = 1e-6;

/** Whether the discounted payoff falls in the next instant, by more than rounding. */
export function losesByWaiting(option: Checked, paid: number): boolean {
  const { payoff, standing } = contractOf(option);
  const path = new KnownPath(option);
  // The instant is short enough to leave the payoff's kinks, and a barrier, where they are.
  const instant = 1e-8 * path.timeScale;
  const next = path.drift(path.start, instant).state;
  if (standing(next) !== "alive") return true;
  const gain = Math.exp(-option.rate * instant) * payoff(next) - paid + instant * jumpGain(option);
  return gain < -4 * Number.EPSILON * (paid + option.spot);
}

function isExercisedAtOnce(option: Checked): boolean {
  const paid = contractOf(option).payoff(option);
  if (!(paid > 0)) return false;
  if (option.exercise === "bermudan") return option.maturity === 0 || knownValue(option).price < paid;
  const dropsNow = (option.cashDividends?.[0]?.time ?? Infinity) <= SAME_DATE * option.maturity;
  if (!dropsNow && !losesByWaiting(option, paid)) return false;
  const enough = paid + 16 * Number.EPSILON * (paid + option.spot);
  return option.maturity === 0 || knownValue(option, enough).price <= enough;
}

/** The near and the far edge, as spots. */
function edgesOf(option: Checked, centre: number, direction: 1 | -1): (number | undefined)[] {
  const { withSpot, standing } = contractOf(option);
  const at = (offset: number) => new KnownPath(withSpot(option, centre * Math.exp(direction * offset))).knockedIn();
  const edge = (inside: boolean, from: number, to: number) => {
    const [, offset] = bisect((trial) => isExercisedAtOnce(at(trial)) === inside, from, to, 10 ** -(DIGITS + 1));
    return at(offset).spot;
  };
  const first = OFFSETS.findIndex((offset) => isExercisedAtOnce(at(offset)));
  if (first < 0) return [];
  const near = first === 0 ? undefined : edge(true, OFFSETS[first - 1], OFFSETS[first]);
  const beyond = OFFSETS.findIndex((offset, i) => i > first && !isExercisedAtOnce(at(offset)));
  if (beyond < 0 || standing(at(OFFSETS[beyond])) !== "alive") return [near];
  return [near, edge(false, OFFSETS[beyond - 1], OFFSETS[beyond])];
}

const rounded = (value: number | undefined) => value && Number(value.toPrecision(DIGITS));
const errorOf = (value: number | undefined) => value && EDGE_ERROR * value;

export function knownBoundary(given: Checked): Partial<Estimate> {
  const { state, isFresh, standing } = contractOf(given);
  const option = new KnownPath(given).knockedIn();
  const { variable, scale, exerciseWhenSpot, maturity } = boundaryFrame(option);
  const own = state && ownState(option);

  const dates = option.exercise === "bermudan" ? exerciseTimesOf(option) : undefined;

  const spots = (time: number, level = own) => {
    if (dates && !dates.some((date) => Math.abs(date - time) <= SAME_DATE * maturity)) return [];
    // A fresh average moves with the spot, so it is given an instant in which to settle.
    const settles = isFresh(option) && !hasFixings(option);
    // An American's boundary at expiry is its limit from before the last fixing.
    const latest = hasFixings(option) && !dates ? Math.min(time, (1 - 1e-6) * maturity) : time;
    const years = maturity === Infinity ? 0 : settles ? Math.max(time, 1e-6 * maturity) : latest;
    const then = { ...(years > 0 ? caseAt(option, years) : option), ...(state && { [state.key]: level }) };
    if (isFresh(then)) return [];
    return edgesOf(then, variable === "S" ? level ?? option.spot : scale, exerciseWhenSpot === "above" ? 1 : -1);
  };
  const remembered = new Map<number, ReturnType<typeof spots>>();
  const curve = (which: 0 | 1) => (time: number) => {
    const spot = (remembered.get(time) ?? remembered.set(time, spots(time)).get(time))?.[which];
    return spot && rounded(variable.endsWith("/S") ? scale / spot : spot / scale);
  };
  const [boundary, far] = [curve(0), curve(1)];
  if (standing(option) === "out") return {};

  const range = state?.range?.(given) ?? (own && variable === "S" ? [own / 2, 2 * own] as const : undefined);
  const spotAt = (time: number, level: number) => rounded(spots(checkTime(time, maturity), level)[0]);
  // A band only narrows as the life lengthens, so there is one at expiry if there ever is.
  const banded = far(maturity < Infinity ? maturity : 0) !== undefined;
  return {
    dates,
    boundary,
    boundaryError: (time) => errorOf(boundary(time)),
    ...(banded && { farBoundary: far, farBoundaryError: (time: number) => errorOf(far(time)) }),
    surface: state && range && {
      state: state.key as ExerciseSurface["state"], range, dates, exerciseWhenSpot, spotAt,
      errorAt: (time, level) => errorOf(spotAt(time, level)),
    },
  };
}
