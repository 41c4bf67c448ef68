import type { Branch, Problem } from "../../engines/convolution/problem.js";
import type { Stop } from "../../engines/convolution/timeline.js";
import { pay } from "../../model/case.js";
import { hasFixings } from "../../model/schedule.js";
import { convolutionMethod } from "../shared/convolution.js";
import { calendarOf, EXERCISE_POWERS, refuseUndated, worthless, type Statement } from "../shared/dated-statement.js";
import { vanillaStatement } from "../vanilla/convolution.js";
import { hasHit, isUp, standing, vanillaOf, type BarrierCase, type BarrierOption } from "./terms.js";

/** The deviations of a step within which the Brownian part alone overshoots the barrier. */
const OVERSHOOT = 5.5;

/** The spots between a level and the end of the axis that lies beyond the barrier, or short of it. */
const beyond = (option: BarrierOption, level: number) => (
  isUp(option) ? { from: level, to: Infinity } : { from: 0, to: level }
);
const shortOf = (option: BarrierOption, level: number) => (
  isUp(option) ? { from: 0, to: level } : { from: level, to: Infinity }
);

const touchOf = ({ side, barrier, strike }: BarrierOption) => pay(side, barrier - strike);

/** Watched continuously, an American is exercised as it touches the barrier, if that pays more than the rebate. */
const isTakenAtTouch = (option: BarrierOption) => (
  option.exercise === "american" && !hasFixings(option) && touchOf(option) > option.rebate
);

/** For a holder who follows a rule. Steps overshoot the barrier, so those that a jump need not explain are a touch. */
function overshot(option: BarrierOption, { step }: Stop): Branch[] {
  const { barrier, rebate, volatility, law } = option;
  const [safe, touch] = [shortOf(option, barrier), touchOf(option)];
  if (law.rate === 0 && !option.cashDividends) return [safe, { ...beyond(option, barrier), worth: touch, rebate }];
  const jumped = barrier * Math.exp((isUp(option) ? 1 : -1) * OVERSHOOT * volatility * Math.sqrt(step));
  const touched = { from: Math.min(barrier, jumped), to: Math.max(barrier, jumped), worth: touch, rebate };
  return [safe, touched, { ...beyond(option, jumped), worth: rebate }];
}

/**
 * For the best holder, every step that ends beyond the barrier is paid as a touch. A jump across it is none, so the
 * difference is taken back at the rate of those jumps. Nor is a dividend that crosses it.
 */
function touching(option: BarrierOption): Partial<Problem> {
  const { barrier, rebate, law } = option;
  const [direction, touch] = [isUp(option) ? 1 : -1, touchOf(option)] as const;
  const hit = { ...beyond(option, barrier), worth: touch };
  const rate = (level: number, spacing: number) => {
    const distance = direction * Math.log(barrier / level);
    return law.tail(0, direction * (law.rate < Infinity ? distance : Math.max(distance, spacing / 2)), direction);
  };
  return {
    fix: ({ dividend }) => (isUp(option) || dividend === 0 ? [shortOf(option, barrier), hit] : [
      hit, { from: barrier, to: barrier + dividend, worth: rebate, forestall: true },
      shortOf(option, barrier + dividend),
    ]),
    toll: law.rate > 0 ? { loss: touch - rebate, rate } : undefined,
  };
}

function knockOut(option: BarrierOption, isRuled: boolean): Partial<Problem> {
  const { barrier, rebate, volatility } = option;
  const safe = shortOf(option, barrier);
  const plain = [safe, { ...beyond(option, barrier), worth: rebate }];
  const fixing: Partial<Problem> = !isTakenAtTouch(option) || volatility === 0 ? { fix: () => plain }
    : isRuled ? { fix: (stop) => overshot(option, stop) } : touching(option);
  return { ...fixing, calendar: calendarOf(option), survivors: () => [safe.from, safe.to] };
}

/** Regime 0 waits, and cannot be exercised. Regime 1 is the vanilla. */
function knockIn(option: BarrierOption, vanilla: Problem): Partial<Problem> {
  const { barrier, rebate } = option;
  const waiting = [shortOf(option, barrier), { ...beyond(option, barrier), wakes: true }];
  return {
    waiting: rebate,
    fix: (_, regime) => (regime === 0 ? waiting : [{ from: 0, to: Infinity }]),
    calendar: { ...calendarOf(option), exercises: vanilla.calendar.exercises },
  };
}

export function barrierStatement(option: BarrierOption, isRuled = false): Statement {
  const { barrier, rebate } = option;
  if (standing(option) === "out") return { problem: worthless(option), offset: rebate };
  const { problem: vanilla, boundary } = vanillaStatement(vanillaOf(option));
  if (hasHit(option)) return { problem: vanilla, boundary };
  const own = standing(option) === "waiting" ? knockIn(option, vanilla) : knockOut(option, isRuled);
  const powers = hasFixings(option) ? EXERCISE_POWERS : "overshoot";
  return { problem: { ...vanilla, ...own, anchors: [...vanilla.anchors, barrier], cut: barrier, powers }, boundary };
}

export const barrierConvolution = convolutionMethod<BarrierCase>({
  refusal: refuseUndated,
  state: (option) => barrierStatement(option),
  ruled: (option) => barrierStatement(option, true),
});
