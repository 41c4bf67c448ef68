/**
 * The early-exercise premium equation, by spectral collocation: Andersen, Lake and Offengenden, "High-Performance
 * American Option Pricing" (2015), with Merton jumps and their rebalancing cost.
 */
import { collocate, COLLOCATION_TOLERANCE } from "../../engines/collocation/refine.js";
import type { Checked, VanillaCase } from "../../model/case.js";
import { refusePerpetual, type Method, type Refusal } from "../../model/method.js";
import { vanillaClosedForm } from "./closed-form.js";
import { hasTwoEdges, premiumProblem } from "./premium.js";
import { europeanValue, unitPut } from "./unit-put.js";

function refuseHardJumps(option: Checked<VanillaCase>): Refusal | undefined {
  const put = unitPut(option);
  const refuse = (reason: string) => ({ field: "jumps.rate", value: option.jumps.rate, reason });
  if (put.jumps.rate === 0 || !vanillaClosedForm.refusal(option)) return undefined;
  if (hasTwoEdges(put)) return refuse("does not handle jumps where the exercise region is a band");
  if (put.jumps.rate * option.maturity > 20) return refuse("handles at most 20 expected jumps");
  return undefined;
}

export const vanillaIntegral: Method<VanillaCase> = {
  name: "integral",
  defaultTolerance: COLLOCATION_TOLERANCE,
  refusal: (option) => refusePerpetual(option) ?? refuseHardJumps(option),
  exact: () => true,
  solve(option, settings) {
    if (!vanillaClosedForm.refusal(option)) return vanillaClosedForm.solve(option, settings);
    const { spot, maturity } = option;
    const put = unitPut(option);
    const state = put.state(spot);
    return collocate(premiumProblem(put, maturity), settings, {
      spot, state, unit: put.unit(spot), european: europeanValue(put, maturity, state), variable: put.moneyness,
    });
  },
};
