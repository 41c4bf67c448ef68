/** The fractional floating-strike lookback of Kimura and Kikuchi. */
import { defineContract } from "../../model/contract.js";
import { CaseError } from "../../model/errors.js";
import { EXTREMUM, mirror, runningExtremum } from "../shared/running-extremum.js";
import { lookbackClosedForm } from "./closed-form.js";
import { lookbackConvolution } from "./convolution.js";
import { lookbackCourse } from "./course.js";
import { lookbackFiniteDifference } from "./finite-difference.js";
import { lookbackIntegral } from "./integral.js";
import { lookbackLaplaceCarlson } from "./laplace-carlson.js";
import { lookbackMonteCarlo } from "./monte-carlo.js";
import { presets } from "./presets.js";
import { payoff, type LookbackCase } from "./terms.js";

const running = runningExtremum("call");

export const lookback = defineContract<LookbackCase>({
  ...running,
  name: "lookback",
  title: "floating-strike lookback",
  fields: [EXTREMUM, {
    key: "fraction", column: "fraction", kind: "number", unit: "plain", symbol: "α", min: 0, strict: true, max: 100,
    default: 1, usual: [0.5, 2], meaning: "α ≥ 1 in the call's (S − αm)⁺, or β ≤ 1 in the put's (βM − S)⁺",
  }],
  perpetual: true,
  check(option) {
    running.check(option);
    const { side, fraction } = option;
    if (side === "call" ? fraction >= 1 : fraction <= 1) return;
    throw new CaseError("fraction", fraction, `it is out of range for a ${side}. Give at ${side === "call" ? "least" : "most"} 1.`);
  },
  payoff,
  measure(side) {
    const letter = side === "call" ? "m" : "M";
    return {
      variable: `${letter}/S`,
      exerciseWhenSpot: side === "call" ? "above" : "below",
      boundaryTitle: `boundary <i>ξ</i>(<i>t</i>) = <i>${letter}</i>/<i>S</i>*`,
      pathTitle: `<i>${letter}</i>(<i>t</i>)/<i>S</i>(<i>t</i>)`,
    };
  },
  scale: ({ extremum }) => extremum,
  course: lookbackCourse,
  methods: [
    lookbackClosedForm, lookbackIntegral, lookbackFiniteDifference, lookbackConvolution, lookbackLaplaceCarlson,
    lookbackMonteCarlo,
  ],
  controls: {
    follow: (before, after, column) => (
      { ...running.controls.follow(before, after, column), ...(column === "side" && { fraction: mirror(after.fraction, 1) }) }
    ),
    limits: (column, flat) => (
      column === "fraction" ? { [flat.side === "call" ? "min" : "max"]: 1 } : running.controls.limits(column, flat)
    ),
    symbol: (column, flat) => (column === "fraction" && flat.side === "put" ? "β" : running.controls.symbol(column, flat)),
  },
  presets,
});
