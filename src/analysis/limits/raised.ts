/** Keeps from a method the zeros that it would divide by. Each is raised a little, and the error allows for that. */
import { contractOf } from "../../contracts/index.js";
import type { Curve, Curves } from "../../model/boundary.js";
import type { Checked, Terms } from "../../model/case.js";
import type { Estimate, Method } from "../../model/method.js";
import { effectOf, hasNoSpread, rootOfLife } from "./spread.js";

/** Beside jumps, σ√T is raised to this. */
const LEAST_DIFFUSION = 1e-10;
/** A strike of 0 is raised to this share of the spot. */
export const LEAST_STRIKE = 1e-13;
/** An edge below this share of the spot went with the strike, so it is really at 0. */
const LEAST_EDGE = 1e-6;

export const lacksDiffusion = (option: Checked) => option.volatility * rootOfLife(option) < LEAST_DIFFUSION;

function diffused(option: Checked): Checked {
  return option.law.rate > 0 && lacksDiffusion(option)
    ? { ...option, volatility: LEAST_DIFFUSION / rootOfLife(option) } : option;
}

export function struck<C extends Terms | Checked>(option: C): C {
  return "strike" in option && option.strike === 0
    ? { ...option, strike: LEAST_STRIKE * option.spot } : option;
}

const widened = (found: Estimate, by: number): Estimate =>
  (found.error === undefined ? found : Object.assign(found, { error: found.error + by }));

/** A boundary that is measured in strikes, as spots. */
function asSpots({ boundary, boundaryError, farBoundary, farBoundaryError }: Curves, spot: number): Curves {
  const convert = (curve: Curve | undefined, edge: Curve | undefined): Curve | undefined => curve && ((time) => {
    const value = (edge?.(time) ?? 0) * LEAST_STRIKE > LEAST_EDGE ? curve(time) : undefined;
    return value && value * LEAST_STRIKE * spot;
  });
  return {
    boundary: convert(boundary, boundary), boundaryError: convert(boundaryError, boundary),
    farBoundary: convert(farBoundary, farBoundary), farBoundaryError: convert(farBoundaryError, farBoundary),
  };
}

export function withLeastStrike(method: Method): Method {
  return {
    ...method,
    refusal: (option) => method.refusal(struck(option)),
    solve(option, settings) {
      const priced = struck(option);
      const found = method.solve(priced, settings);
      if (priced === option) return found;
      const curves = contractOf(option).scale(option) === 0 ? asSpots(found, option.spot) : {};
      return { ...widened(found, effectOf(LEAST_STRIKE, option)), ...curves };
    },
  };
}

export function withLeastDiffusion(method: Method): Method {
  // A method that takes any law is built for those with no diffusion.
  const raise = method.takesAnyLaw ? (option: Checked) => option : diffused;
  return {
    ...method,
    refusal: (option) => (hasNoSpread(option) && !method.isRandom
      ? { field: "volatility", value: option.volatility, reason: "needs some time, and some volatility or jumps" }
      : method.refusal(raise(option))),
    solve(option, settings) {
      const priced = raise(option);
      const found = method.solve(priced, settings);
      return priced === option ? found : widened(found, effectOf(LEAST_DIFFUSION, option));
    },
  };
}
