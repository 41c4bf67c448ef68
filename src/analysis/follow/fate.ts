/** Finds what comes of a rule: at once where that is plain, and otherwise by the first course that takes the case. */
import { contractOf, payoff } from "../../contracts/index.js";
import type { Checked } from "../../model/case.js";
import type { Course, Fate, Goals, Policy } from "../../model/course.js";
import { CaseError } from "../../model/errors.js";
import type { Reading } from "../../model/method.js";
import { SAME_DATE } from "../../model/schedule.js";
import { isExercised } from "./policy.js";

const exactly = (value: number): Reading => ({ value, error: 0 });

function certain(price: Reading, chance: number, life: number): Fate {
  return { price, chance: exactly(chance), life: exactly(life), by: () => exactly(chance) };
}

/** @param optimum What the option is worth. */
export function plainFate(option: Checked, policy: Policy, optimum: Reading): Fate | undefined {
  const { exercise, maturity } = option;
  if (maturity === 0 || contractOf(option).standing(option) === "out") return certain(optimum, 0, 0);
  if (exercise === "american" && isExercised(option, policy, 0)) return certain(exactly(payoff(option)), 1, 0);
  const mayKnockOut = "barrierType" in option && String(option.barrierType).endsWith("out");
  return exercise === "european" && !mayKnockOut ? certain(optimum, 0, maturity) : undefined;
}

function chooseCourse(option: Checked, policy: Policy): Course {
  const { course, methods } = contractOf(option);
  const courses = [course, ...methods.map((method) => method.course)].filter((each) => each !== undefined);
  const refusals = courses.map((each) => each.refusal(option, policy));
  if (refusals.includes(undefined)) return courses[refusals.indexOf(undefined)];
  const { field, value, reason } = refusals[0] ?? { field: "contract", value: option.contract, reason: "does not handle it" };
  throw new CaseError(field, value, `follow ${reason}. Change this field; solve prices the case as it is.`);
}

/** @param given The goals that the caller set. */
export function goalsOf(option: Checked, policy: Policy, given: Partial<Goals>): Goals {
  const defaults = chooseCourse(option, policy).defaults(option, policy);
  return { price: given.price ?? defaults.price * option.spot, timing: given.timing ?? defaults.timing };
}

/** A perpetual's distribution is marched for no more years than these. */
const LONGEST = 1000;

/** The chance that a perpetual is exercised by some time is that of a life which ends just after it. */
function distributionOf(option: Checked, policy: Policy, { timing }: Goals, ever: Reading): Fate["by"] {
  const known = new Map([[0, exactly(0)], [Infinity, ever]]);
  const by = (time: number): Reading => {
    if (time > LONGEST && time < Infinity) {
      const { value, error } = by(LONGEST);
      return { value: (value + ever.value) / 2, error: Math.abs(ever.value - value) / 2 + Math.max(error, ever.error) };
    }
    const ending = { ...option, maturity: time * (1 + SAME_DATE) };
    const found = known.get(time) ?? trackedFate(ending, policy, { price: Infinity, timing }).chance;
    known.set(time, found);
    return found;
  };
  return by;
}

export function trackedFate(option: Checked, policy: Policy, goals: Goals): Fate {
  const fate = chooseCourse(option, policy).follow(option, policy, goals);
  return option.maturity < Infinity ? fate : { ...fate, by: distributionOf(option, policy, goals, fate.chance) };
}
