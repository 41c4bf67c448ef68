import { hullWhite } from "../../engines/lattice/hull-white.js";
import type { FixedAsianCase } from "../../model/case.js";
import { refuseJumps, type Method } from "../../model/method.js";

export const fixedAsianBinomial: Method<FixedAsianCase> = {
  name: "binomial",
  refusal: refuseJumps,
  exact: () => false,
  solve(option, settings) {
    const { edges, ...estimate } = hullWhite(option, settings);
    if (!edges) return estimate;
    const surface = edges.surface();
    return { ...estimate, surface, boundary: (time) => surface.spotAt(time, option.average) };
  },
};
