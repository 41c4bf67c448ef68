/** An American is solved over the spot and its record. A European is a floating-strike lookback's, by parity. */
import { RATCHET_TOLERANCE, solveRatchet } from "../../engines/grid/ratchet/estimate.js";
import { sign } from "../../model/case.js";
import type { Method } from "../../model/method.js";
import { lookbackFiniteDifference } from "../lookback/finite-difference.js";
import { europeanByParity, floatingLeg } from "./parity.js";
import { isHeldToExpiry, record, type FixedLookbackCase } from "./terms.js";

export const fixedLookbackFiniteDifference: Method<FixedLookbackCase> = {
  name: "finite-difference",
  defaultTolerance: RATCHET_TOLERANCE,
  refusal: (option) => lookbackFiniteDifference.refusal(floatingLeg(option)),
  exact: () => true,
  solve(option, settings) {
    if (isHeldToExpiry(option)) return europeanByParity(option, lookbackFiniteDifference, settings);
    const problem = { ...option, direction: sign(option.side), record: record(option) };
    const american = solveRatchet(problem, settings, "extremum");
    if (settings.skipsEuropean) return { ...american, european: 0 };
    const { price } = europeanByParity(option, lookbackFiniteDifference, { tolerance: settings.tolerance / 4 });
    return { ...american, european: price };
  },
};
