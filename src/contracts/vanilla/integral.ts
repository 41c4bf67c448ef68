/**
 * The early-exercise premium equation, by spectral collocation: Andersen, Lake and Offengenden, "High-Performance
 * American Option Pricing" (2015), with Merton jumps and their rebalancing cost.
 */
import { refuseDrift, refuseRemoteBoundary, refuseVariance } from "../../engines/collocation/limits.js";
import { collocate, COLLOCATION_TOLERANCE } from "../../engines/collocation/estimate.js";
import type { Checked } from "../../model/case.js";
import { refusePerpetual, type Method, type Refusal } from "../../model/method.js";
import { refuseHardJumps, refuseOtherLaws } from "../shared/merton-limits.js";
import { vanillaClosedForm } from "./closed-form.js";
import { europeanValue } from "./merton-series.js";
import { hasTwoEdges, premiumProblem } from "./premium.js";
import { quoteAmericans } from "./quotes.js";
import type { VanillaCase } from "./terms.js";
import { unitPut } from "./unit-put.js";

function refuseRegime(option: Checked<VanillaCase>): Refusal | undefined {
  if (!vanillaClosedForm.refusal(option)) return undefined;
  const put = unitPut(option);
  const remote = refuseRemoteBoundary(option);
  if (remote) return remote;
  // With no interest to earn, the boundary runs off to where the ratio has lost all its digits.
  const runaway = put.rate < 1e-4 ? refuseVariance(option, 35) : undefined;
  if (!hasTwoEdges(put)) return refuseHardJumps(option, put.law) ?? runaway;
  if (put.law.rate === 0) return refuseDrift(option, 6);
  return { ...option.law.source, reason: "does not handle jumps with two boundaries" };
}

export const vanillaIntegral: Method<VanillaCase> = {
  name: "integral",
  defaultTolerance: COLLOCATION_TOLERANCE,
  refusal: (option) => refusePerpetual(option) ?? refuseOtherLaws(option) ?? refuseRegime(option),
  exact: () => true,
  solve(option, settings) {
    if (!vanillaClosedForm.refusal(option)) return vanillaClosedForm.solve(option, settings);
    const { spot, maturity } = option;
    const put = unitPut(option);
    const state = put.state(spot);
    return collocate(premiumProblem(put, maturity), settings, {
      spot, state, unit: put.unit(spot), european: (y) => europeanValue(put, maturity, y), variable: put.moneyness,
      powers: option.side === "call" ? [1, 1] : [0, -1],
    });
  },
  quote: quoteAmericans,
};
