/** The fixed-strike lookback. */
import { pay, sign } from "../../model/case.js";
import { defineContract } from "../../model/contract.js";
import { viewOf } from "../../model/view.js";
import { roundTicks, tidy } from "../../numerics/ticks.js";
import { EXTREMUM, runningExtremum } from "../shared/running-extremum.js";
import { spotItself, STRIKE } from "../shared/terms.js";
import { fixedLookbackClosedForm } from "./closed-form.js";
import { fixedLookbackConvolution } from "./convolution.js";
import { fixedLookbackFiniteDifference } from "./finite-difference.js";
import { fixedLookbackMonteCarlo } from "./monte-carlo.js";
import type { FixedLookbackCase } from "./terms.js";

const running = runningExtremum("put");

const EXAMPLE = {
  contract: "lookback-fixed", side: "call", exercise: "american", spot: 100, strike: 90, extremum: 105, maturity: 1,
  rate: 0.1, dividend: 0.03, volatility: 0.2,
};

export const fixedLookback = defineContract<FixedLookbackCase>({
  ...running,
  name: "lookback-fixed",
  title: "fixed-strike lookback",
  fields: [STRIKE, EXTREMUM],
  payoff: ({ side, extremum, strike }) => pay(side, extremum - strike),
  measure: spotItself,
  scale: () => 1,
  state: {
    ...running.state,
    slices: ({ strike, extremum }, range) => (
      roundTicks(...range, 5).filter((tick) => tick !== strike && tick !== extremum)
    ),
    standIn: ({ side, strike, extremum }) => (
      pay(side, extremum - strike) > 0 ? undefined : tidy(strike * (1 + sign(side) / 10))
    ),
  },
  methods: [fixedLookbackClosedForm, fixedLookbackFiniteDifference, fixedLookbackConvolution, fixedLookbackMonteCarlo],
  presets: [{ source: "Beyond the papers", presets: [{
    name: "Fixed-strike lookback call",
    caption: "The call is exercised once the spot has fallen so far below its maximum that a new one is not worth waiting for.",
    view: viewOf(EXAMPLE, { axis: "spot" }),
  }] }],
});
