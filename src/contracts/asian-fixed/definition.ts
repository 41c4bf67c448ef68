import { sign, type Checked } from "../../model/case.js";
import { defineContract } from "../../model/contract.js";
import { roundTicks, tidy } from "../../numerics/ticks.js";
import { withFixings } from "../shared/geometric-fixings.js";
import { AVERAGE_FIELDS, averageState, runningAverage } from "../shared/running-average.js";
import { spotItself, STRIKE } from "../shared/terms.js";
import { fixedAsianBinomial } from "./binomial.js";
import { fixedAsianClosedForm } from "./closed-form.js";
import { fixedAsianConvolution } from "./convolution.js";
import { fixedAsianFiniteDifference } from "./finite-difference.js";
import { fixedAsianMonteCarlo } from "./monte-carlo.js";
import { presets } from "./presets.js";
import { payoff, type FixedAsianCase } from "./terms.js";

/** Over the part of the surface that paths reach and where exercise pays. */
function slices(option: Checked<FixedAsianCase>, range: readonly [number, number]): number[] {
  const { strike, average, spot, volatility, maturity, side, barrier, barrierType } = option;
  const deepest = (side === "call" ? Math.max : Math.min)(strike, average, spot);
  const reach = deepest * Math.exp(sign(side) * Math.min(volatility * Math.sqrt(maturity), 0.8));
  const low = Math.max(Math.min(strike, reach), range[0], barrierType === "down-and-out" ? barrier ?? 0 : 0);
  const high = Math.min(Math.max(strike, reach), range[1], barrierType === "up-and-out" ? barrier ?? Infinity : Infinity);
  return roundTicks(low, high, 5).filter((state) => ![strike, average, barrier].includes(state));
}

/** A tenth into the money, or halfway to a barrier. It stays put as the market changes, so that curves compare. */
function standIn({ strike, average, side, barrier = strike }: Checked<FixedAsianCase>): number | undefined {
  if (sign(side) * (average - strike) > 0) return undefined;
  const toBarrier = sign(side) * (barrier - strike);
  return tidy(strike + sign(side) * Math.min(strike / 10, toBarrier > 0 ? toBarrier / 2 : Infinity));
}

export const fixedAsian = defineContract<FixedAsianCase>({
  ...runningAverage,
  name: "asian-fixed",
  title: "fixed-strike Asian",
  fields: [STRIKE, ...AVERAGE_FIELDS],
  payoff,
  measure: spotItself,
  scale: () => 1,
  state: { ...averageState, slices, standIn },
  methods: [
    withFixings(fixedAsianClosedForm), fixedAsianFiniteDifference, fixedAsianConvolution, fixedAsianBinomial,
    fixedAsianMonteCarlo,
  ],
  presets,
});
