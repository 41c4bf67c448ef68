/** Makes the course of a `convolution` method, from the contract's statement of the problem. */
import { isContinuous } from "../../engines/convolution/timeline.js";
import { worthOf } from "../../engines/follow/dated/fixing.js";
import { plainRatioMotion } from "../../engines/follow/dated/flow.js";
import { followDates, type Dated } from "../../engines/follow/dated/refine.js";
import type { LevelRule } from "../../engines/follow/dated/regions.js";
import { exercisesOf } from "../../engines/follow/rule.js";
import type { Checked, Terms } from "../../model/case.js";
import type { Course, Policy, Span } from "../../model/course.js";
import { refusePerpetual } from "../../model/method.js";
import { SAME_DATE } from "../../model/schedule.js";
import type { Statement } from "./dated-statement.js";

/** The time from which the payoff is known: a fixed strike's last fixing. */
function knownFrom({ problem: { second, payoff, calendar: { fixings } } }: Statement): number {
  return second && fixings !== "always" && !payoff.level ? fixings[fixings.length - 1] : Infinity;
}

/** How far from the strike a solved surface may lack its edge, in deviations of the spot over the life. */
const WIDEST_GAP = 0.5;

/**
 * Just in the money, the optimal edge runs off faster than a surface's rows can follow, and the surface has none. There
 * the nearest that it has stands in, over the share of the gap that the policy says.
 */
function regionNearStrike({ problem }: Statement, policy: Policy, time: number, state: number): Span | undefined {
  const { payoff: { level, state: slope, constant = 0 }, motion, calendar } = problem;
  if (!policy.bridges || level || !slope) return undefined;
  const strike = -constant / slope;
  const [depth, widest] = [slope * Math.log(state / strike), WIDEST_GAP * Math.sqrt(motion.variance * calendar.end)];
  for (let deeper = widest / 64; depth > 0 && deeper <= widest; deeper *= Math.SQRT2) {
    const span = deeper > depth ? policy.region(time, strike * Math.exp(slope * deeper)) : undefined;
    if (span) return depth >= (1 - policy.bridges) * deeper ? span : undefined;
  }
  return undefined;
}

function inLevels(option: Checked, statement: Statement, policy: Policy): LevelRule {
  const { problem, boundary: { factor, power = 1 } = { factor: 1 } } = statement;
  const known = knownFrom(statement) - SAME_DATE * option.maturity;
  return (time, state) => {
    // A solved boundary has no edge once the payoff is known. It is then taken at once, if money earns interest.
    if (policy.isSolved && time >= known) {
      return option.rate > 0 && worthOf(problem.payoff, 0, state) > 0 ? [0, Infinity] : undefined;
    }
    const span = policy.region(time, problem.second && state) ?? regionNearStrike(statement, policy, time, state);
    if (!span) return undefined;
    const scale = problem.second ? state : factor;
    return power > 0 ? [span[0] / factor, span[1] / factor] : [scale / span[1], scale / span[0]];
  };
}

/** Paths do not go to a strike that is under this share of the level now, so the mesh does not either. */
const FARTHEST = 1e-9;

function datedOf(option: Checked, statement: Statement, policy: Policy): Dated {
  const { problem, unit } = statement;
  const calendar = { ...problem.calendar, end: option.maturity, exercises: exercisesOf(option, policy) ?? "always" as const };
  const terminal = problem.calendar.end < option.maturity ? undefined : problem.terminal;
  const isNear = (level: number) => level > FARTHEST * problem.start;
  const second = problem.second && !isNear(problem.second.focus)
    ? { ...problem.second, focus: problem.second.start, width: () => 1.5 } : problem.second;
  return {
    problem: { ...problem, calendar, terminal, second, anchors: problem.anchors.filter(isNear) },
    unit: unit ?? 1,
    volatility: option.volatility,
    plain: unit === undefined ? undefined : plainRatioMotion(option),
    inLevels: (each) => inLevels(option, statement, each),
  };
}

export function datedCourse<C extends Terms>(state: (option: Checked<C>) => Statement): Course<C> {
  return {
    defaults(option, policy) {
      const { problem: { calendar, second }, plain } = datedOf(option, state(option), policy);
      // A floating strike takes two marches.
      const stepped = second ? { price: 2e-4, timing: 1e-2 } : { price: plain ? 4e-5 : 2e-5, timing: 5e-3 };
      if (isContinuous(calendar)) return stepped;
      return second ? { price: 2e-5, timing: 5e-3 } : { price: 2e-6, timing: 3e-4 };
    },
    refusal: refusePerpetual,
    follow: (option, policy, goals) => followDates(datedOf(option, state(option), policy), policy, goals),
  };
}
