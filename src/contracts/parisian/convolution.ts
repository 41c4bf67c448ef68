/** Parisians on dates, or under any law. The scheme is set out in docs/methods/parisian.md. */
import { spotMotion } from "../../engines/convolution/motion.js";
import { overshootOf } from "../../engines/convolution/overshoot.js";
import type { Estimate, Method, Settings } from "../../model/method.js";
import { dividendsOf, hasFixings } from "../../model/schedule.js";
import { barrierStatement } from "../barrier/convolution.js";
import { convolutionMethod } from "../shared/convolution.js";
import { calendarOf, EXERCISE_POWERS, refuseUndated, worthless, type Statement } from "../shared/dated-statement.js";
import { vanillaStatement } from "../vanilla/convolution.js";
import { embedded, isBeyond, isTriggered, knocksIn, safeSide, type Parisian, type ParisianCase } from "./terms.js";

/** Steps can resolve a window that is watched continuously, down to this share of the life. */
const SHORTEST = 1 / 300;
/** A window that stands for the limit of ever shorter ones, as a share of the life. */
const INSTANT = 1e-12;

/** About one step to a window, and a whole number of them if a few more steps will do that. */
function firstSteps({ window, maturity }: Parisian): number | undefined {
  if (window < (SHORTEST / 2) * maturity) return undefined;
  const least = Math.max(Math.ceil(maturity / window - 1e-9), 6);
  const misfit = (steps: number) => Math.abs(((steps * window) / maturity + 0.5) % 1 - 0.5);
  return Array.from({ length: 7 }, (_, k) => least + k).find((steps) => misfit(steps) < 1e-6) ?? least;
}

function state(option: Parisian): Statement {
  const { barrier, window, spot } = option;
  const { problem: vanilla, boundary } = vanillaStatement(embedded(option));
  if (isTriggered(option)) return knocksIn(option) ? { problem: vanilla, boundary } : { problem: worthless(option) };
  const isWatched = !hasFixings(option);
  if (isWatched && window === 0) return barrierStatement({ ...option, contract: "barrier", rebate: 0 });

  const isDown = safeSide(option) > 0;
  const clock = isWatched && spot === barrier ? 0 : option.clock;
  const drops = isWatched && isDown ? dividendsOf(option).map(({ time }) => time) : [];
  const leaps = isWatched && isBeyond(option) && clock === 0 ? [0, ...drops] : drops;
  const watched = {
    steps: firstSteps(option),
    breaks: [...(clock > 0 ? [window - clock] : []), ...leaps.map((time) => time + window)],
  };
  const calendar = { ...calendarOf(option), ...(isWatched && watched) };
  return {
    problem: {
      ...vanilla,
      calendar: knocksIn(option) ? { ...calendar, exercises: vanilla.calendar.exercises } : calendar,
      anchors: [...vanilla.anchors, barrier],
      cut: barrier,
      excursion: { barrier, beyond: isDown ? "below" : "above", window, clock, knocksIn: knocksIn(option), leaps },
      powers: isWatched ? "overshoot" : EXERCISE_POWERS,
    },
    boundary,
    state: "clock",
  };
}

const resolved = convolutionMethod<ParisianCase>({ defaultTolerance: 1e-4, refusal: refuseUndated, state });

/**
 * A window too short for any step lies between none and two longer ones. It acts as a barrier that is moved by about
 * the spot's reach in a window, so the price is nearly linear in that reach.
 */
function solveShort(option: Parisian, settings: Settings): Estimate {
  const { window, clock, maturity } = option;
  const windows = [INSTANT, SHORTEST, 4 * SHORTEST].map((share) => share * maturity);
  const [none, short, long] = windows.map((each) => (
    resolved.solve({ ...option, window: each, clock: (clock * each) / window }, settings)
  ));
  const [x, a, b] = [window, windows[1], windows[2]].map((years) => overshootOf(spotMotion(option), years));
  const read = (part: "price" | "european") => {
    const [near, far] = [(short[part] - none[part]) / a, (long[part] - short[part]) / (b - a)];
    const bend = (x * (x - a) * (far - near)) / b;
    return { value: none[part] + x * near + bend, bend };
  };
  const { value: price, bend } = read("price");
  // From beyond the barrier, only the order of the prices is known.
  const doubt = isBeyond(option) ? Math.abs(short.price - none.price) + Math.abs(bend) : 2 * Math.abs(bend);
  const error = doubt + Math.max(none.error ?? 0, short.error ?? 0) + ((long.error ?? 0) * x) / b;
  const found = { ...none, price, european: read("european").value, error, level: undefined };
  if (option.exercise === "european" || knocksIn(option)) return found;
  const warning = "The window is too short for convolution's steps, so the boundary is that of an ever shorter window.";
  return { ...found, surface: undefined, warnings: [...none.warnings ?? [], warning] };
}

export const parisianConvolution: Method<ParisianCase> = {
  ...resolved,
  course: undefined,
  solve(option, settings) {
    const { window, maturity } = option;
    const isShort = !hasFixings(option) && !isTriggered(option) && window > 0 && window < SHORTEST * maturity;
    return isShort ? solveShort(option, settings) : resolved.solve(option, settings);
  },
};
