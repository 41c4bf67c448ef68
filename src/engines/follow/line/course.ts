/** Makes a contract's course from its statement of the passage. */
import type { Checked, Terms } from "../../../model/case.js";
import type { Course, Fate, Goals, Policy } from "../../../model/course.js";
import { isMixture } from "../../../model/law.js";
import { refuseDates, type Refusal } from "../../../model/method.js";
import { refine } from "../refine.js";
import { gridsOf } from "./grids.js";
import { followForEver } from "./perpetual.js";
import type { Passage } from "./problem.js";
import { isTooShort, throughLongerWindows } from "./short-window.js";

function follow(option: Checked, passage: Passage, policy: Policy, goals: Goals): Fate {
  const { maturity } = option;
  if (maturity === Infinity) return followForEver(option, passage, policy, goals);
  if (isTooShort(passage.gate, maturity)) {
    return throughLongerWindows(passage, policy, maturity, (longer, rule) => follow(option, longer, rule, goals));
  }
  const { rule, run, affords } = gridsOf(option, passage, policy, goals);
  const solve = (level: number, each: Policy) => {
    const found = run(level, each);
    if (!found) return undefined;
    const { priced: { early, atExpiry, measure }, timed: { life }, by } = found;
    const price = measure.inShares === passage.inShares ? passage.unit * (early + atExpiry) : NaN;
    return { price, chance: by(maturity), life, by };
  };
  return refine({ maturity, rule, solve, affords }, policy, goals);
}

function defaultsOf({ law, volatility, maturity }: Checked, { gate }: Passage): Goals {
  if (gate?.window || gate?.isDated) return { price: 1e-4, timing: 2e-3 };
  const isRough = law.spectra || volatility ** 2 < FAINT * law.moments[1];
  return isRough ? { price: 4e-5, timing: 3e-3 } : { price: maturity < Infinity ? 2e-6 : 1e-5, timing: 1e-3 };
}

/** A diffusion with under this share of the jumps' variance is too faint to give the grid its usual order. */
const FAINT = 0.01;

/**
 * Dates are left to the convolution, unless the contract has no other course.
 * @param refusal The contract's own reasons.
 */
export function lineCourse<C extends Terms>(
  state: (option: Checked<C>) => Passage,
  { refusal, takesDates }: { refusal?(option: Checked<C>): Refusal | undefined; takesDates?: boolean } = {},
): Course<C> {
  return {
    defaults: (option) => defaultsOf(option, state(option)),
    refusal(option, { dates }) {
      const { law }: Checked = option;
      if (!isMixture(law) && !law.spectra) return { ...law.source, reason: "does not handle this law" };
      const ownDates = dates && { field: "rule.dates", value: dates, reason: "does not handle dates" };
      return (takesDates ? undefined : refuseDates(option) ?? ownDates) ?? refusal?.(option);
    },
    follow: (option, policy, goals) => follow(option, state(option), policy, goals),
  };
}
