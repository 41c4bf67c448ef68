/** The method for a case with no time left, or with nothing random in it. It asks only the contract's definition. */
import { contractOf } from "../../contracts/index.js";
import type { Checked } from "../../model/case.js";
import type { Method, Refusal } from "../../model/method.js";
import { knownBoundary } from "./known-boundary.js";
import { knownSlopes } from "./known-slopes.js";
import { checkFinite, knownValue } from "./known-value.js";
import { effectOf, isKnown, spreadOf } from "./spread.js";

/** What is left of the spread may tip the path over a barrier, so the spots that it could reach are tried too. */
function errorOf(option: Checked, price: number): number {
  const spread = spreadOf(option);
  if (spread === 0) return 0;
  const { withSpot } = contractOf(option);
  const reached = [-6, 6].map((spreads) => withSpot(option, option.spot * (1 + spreads * spread)));
  const moves = reached.map((moved) => knownValue(moved).price - price);
  return Math.max(effectOf(spread, option), ...moves.map(Math.abs));
}

function refuseSpread(option: Checked): Refusal | undefined {
  if (isKnown(option)) return undefined;
  return { field: "volatility", value: option.volatility, reason: "needs a maturity of 0, or no volatility and no jumps" };
}

export const limit: Method = {
  name: "limit",
  defaultTolerance: 1e-6,
  takesDates: true,
  takesAnyLaw: true,
  refusal: refuseSpread,
  exact: () => true,
  solve(option) {
    if (option.maturity === Infinity) checkFinite(option);
    const { price, european } = knownValue(option);
    return {
      price,
      european,
      error: errorOf(option, price),
      slopes: () => knownSlopes(option),
      ...(option.exercise !== "european" && knownBoundary(option)),
    };
  },
};
