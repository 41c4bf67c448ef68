/** The continuously averaged fixed-strike Asian: in one dimension if it is a plain European, and otherwise in two. */
import { solvePlane } from "../../engines/grid/plane/estimate.js";
import type { PlaneProblem } from "../../engines/grid/plane/problem.js";
import { sign, type Checked } from "../../model/case.js";
import type { Estimate, Method, Settings } from "../../model/method.js";
import { isKnockedOut } from "../shared/running-average.js";
import { europeanByReversal } from "./reversal.js";
import type { FixedAsianCase } from "./terms.js";

type Option = Checked<FixedAsianCase>;

/** One dimension is cheap, so it is solved to this share of the tolerance, though not unasked past FINE of the spot. */
const SHARPER = 1 / 50;
const FINE = 1e-6;

export function onPlane(option: Option, american: boolean): PlaneProblem {
  const { barrier: level, barrierType, averaging, side } = option;
  const knockOut = level === undefined ? undefined : { level, side: barrierType === "up-and-out" ? 1 : -1 } as const;
  return { ...option, geometric: averaging === "geometric", slope: sign(side), american, knockOut };
}

function european(option: Option, settings: Settings): Estimate {
  if (option.barrier === undefined) {
    const tolerance = Math.min(settings.tolerance, Math.max(SHARPER * settings.tolerance, FINE * option.spot));
    return europeanByReversal(option, { ...settings, tolerance });
  }
  const estimate = solvePlane(onPlane(option, false), settings);
  return { ...estimate, european: estimate.price };
}

function american(option: Option, settings: Settings): Estimate {
  const estimate = solvePlane(onPlane(option, true), settings);
  if (settings.skipsEuropean) return { ...estimate, european: 0 };
  const { tolerance } = settings;
  const fixed = estimate.level === undefined;
  const alike = fixed ? { tolerance, steps: estimate.steps, points: estimate.points } : settings;
  // A resolution on the plane says nothing about the line's.
  const held = european(option, option.barrier === undefined ? { tolerance } : alike);
  const rough = !fixed && (held.error ?? 0) > Math.max(tolerance, estimate.error);
  const doubts = rough ? [`The European value, and so the premium, is uncertain by about ${held.error?.toPrecision(2)}.`] : [];
  return { ...estimate, european: held.price, warnings: [...(estimate.warnings ?? []), ...doubts] };
}

export const fixedAsianFiniteDifference: Method<FixedAsianCase> = {
  name: "finite-difference",
  defaultTolerance: 5e-5,
  refusal: () => undefined,
  exact: () => true,
  solve(option, settings) {
    if (isKnockedOut(option)) return { price: 0, european: 0, error: 0 };
    return option.exercise === "american" ? american(option, settings) : european(option, settings);
  },
};
