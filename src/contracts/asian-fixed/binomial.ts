import { hullWhite } from "../../engines/lattice/hull-white.js";
import { refuseJumps, type Method } from "../../model/method.js";
import { spotItself } from "../shared/terms.js";
import { payoff, type FixedAsianCase } from "./terms.js";

export const fixedAsianBinomial: Method<FixedAsianCase> = {
  name: "binomial",
  publishedBy: "Hull and White",
  refusal: refuseJumps,
  exact: () => false,
  solve(option, settings) {
    const { region, ...estimate } = hullWhite(option, settings);
    if (!region) return estimate;
    const surface = region.surface(
      spotItself(option.side).exerciseWhenSpot, (_, average) => payoff({ ...option, average }) > 0,
    );
    return {
      ...estimate,
      surface,
      boundary: (time) => surface.spotAt(time, option.average),
      boundaryError: (time) => surface.errorAt(time, option.average),
    };
  },
};
