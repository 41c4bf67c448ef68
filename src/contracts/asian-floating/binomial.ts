import { hullWhite } from "../../engines/lattice/hull-white.js";
import { refuseJumps, type Method } from "../../model/method.js";
import { payoff, type FloatingAsianCase } from "./terms.js";

export const floatingAsianBinomial: Method<FloatingAsianCase> = {
  name: "binomial",
  publishedBy: "Hull and White",
  refusal: refuseJumps,
  exact: () => false,
  solve(option, settings) {
    const { region, ...estimate } = hullWhite(option, settings);
    if (!region) return estimate;
    if (option.barrier === undefined) return { ...estimate, ...region.ratio() };
    // A barrier fixes a scale, so the critical A/S depends on the average.
    const surface = region.surface(option.side === "call" ? "above" : "below", (spot, average) => payoff({ ...option, spot, average }) > 0);
    const boundary = (time: number) => {
      const spot = surface.spotAt(time, option.average);
      return spot === undefined ? undefined : option.average / spot;
    };
    const boundaryError = (time: number) =>
      ((surface.errorAt(time, option.average) ?? NaN) * (boundary(time) ?? NaN) ** 2) / option.average;
    return { ...estimate, surface, boundary, boundaryError };
  },
};
