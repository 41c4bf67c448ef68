import { defineContract } from "../../model/contract.js";
import { withFixings } from "../shared/geometric-fixings.js";
import { AVERAGE_FIELDS, runningAverage } from "../shared/running-average.js";
import { floatingAsianBinomial } from "./binomial.js";
import { floatingAsianClosedForm } from "./closed-form.js";
import { floatingAsianConvolution } from "./convolution.js";
import { floatingAsianCourse } from "./course.js";
import { floatingAsianFiniteDifference } from "./finite-difference.js";
import { floatingAsianHansenJorgensen } from "./hansen-jorgensen.js";
import { floatingAsianMonteCarlo } from "./monte-carlo.js";
import { presets } from "./presets.js";
import { floatingAsianSaize } from "./saize.js";
import { payoff, type FloatingAsianCase } from "./terms.js";

export const floatingAsian = defineContract<FloatingAsianCase>({
  ...runningAverage,
  name: "asian-floating",
  title: "floating-strike Asian",
  fields: AVERAGE_FIELDS,
  payoff,
  measure: (side) => ({
    variable: "A/S",
    exerciseWhenSpot: side === "call" ? "above" : "below",
    boundaryTitle: "boundary <i>b</i>(<i>t</i>) in <i>x</i> = <i>A</i>/<i>S</i>",
    pathTitle: "<i>x</i>(<i>t</i>) = <i>A</i>(<i>t</i>)/<i>S</i>(<i>t</i>)",
  }),
  scale: ({ average }) => average,
  course: floatingAsianCourse,
  methods: [
    withFixings(floatingAsianClosedForm), floatingAsianHansenJorgensen, floatingAsianFiniteDifference,
    floatingAsianConvolution, floatingAsianSaize, floatingAsianBinomial, floatingAsianMonteCarlo,
  ],
  presets,
});
