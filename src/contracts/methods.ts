import type { Case, Contract } from "../model/case.js";
import type { Method } from "../model/method.js";
import { fixedAsianBinomial } from "./asian-fixed/binomial.js";
import { fixedAsianClosedForm } from "./asian-fixed/closed-form.js";
import { fixedAsianFiniteDifference } from "./asian-fixed/finite-difference.js";
import { floatingAsianBinomial } from "./asian-floating/binomial.js";
import { floatingAsianClosedForm } from "./asian-floating/closed-form.js";
import { floatingAsianFiniteDifference } from "./asian-floating/finite-difference.js";
import { floatingAsianHansenJorgensen } from "./asian-floating/hansen-jorgensen.js";
import { floatingAsianSaize } from "./asian-floating/saize.js";
import { lookbackClosedForm } from "./lookback/closed-form.js";
import { lookbackFiniteDifference } from "./lookback/finite-difference.js";
import { lookbackIntegral } from "./lookback/integral.js";
import { lookbackLaplaceCarlson } from "./lookback/laplace-carlson.js";
import { parisianFiniteDifference } from "./parisian/finite-difference.js";
import { parisianMovingWindow } from "./parisian/moving-window.js";
import { vanillaBinomial } from "./vanilla/binomial.js";
import { vanillaClosedForm } from "./vanilla/closed-form.js";
import { vanillaFiniteDifference } from "./vanilla/finite-difference.js";
import { vanillaIntegral } from "./vanilla/integral.js";

/** Each contract's methods, fastest first. The default is the first that accepts the case and is exact on it. */
export const METHODS: { readonly [K in Contract]: readonly Method<Extract<Case, { contract: K }>>[] } = {
  vanilla: [vanillaClosedForm, vanillaIntegral, vanillaFiniteDifference, vanillaBinomial],
  "asian-fixed": [fixedAsianClosedForm, fixedAsianFiniteDifference, fixedAsianBinomial],
  "asian-floating": [
    floatingAsianClosedForm, floatingAsianHansenJorgensen, floatingAsianFiniteDifference,
    floatingAsianSaize, floatingAsianBinomial,
  ],
  lookback: [lookbackClosedForm, lookbackIntegral, lookbackFiniteDifference, lookbackLaplaceCarlson],
  parisian: [parisianMovingWindow, parisianFiniteDifference],
};
