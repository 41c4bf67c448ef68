import type { BoundaryFrame } from "./boundary.js";
import type { Checked } from "./case.js";

/** How a contract's boundary is measured, whichever method finds it. */
export function boundaryFrame(option: Checked): BoundaryFrame {
  const { maturity } = option;
  const call = option.side === "call";
  const exerciseWhenSpot = call ? "above" : "below";
  switch (option.contract) {
    case "vanilla":
    case "parisian":
      return { variable: "S/K", scale: option.strike, exerciseWhenSpot, maturity };
    case "asian-floating":
      return { variable: "A/S", scale: option.average, exerciseWhenSpot, maturity };
    case "lookback":
      return { variable: call ? "m/S" : "M/S", scale: option.extremum, exerciseWhenSpot, maturity };
    case "asian-fixed":
      // The call pays on the average, so it is exercised when the spot has fallen and is about to drag that down.
      return { variable: "S", scale: 1, exerciseWhenSpot: call ? "below" : "above", maturity };
  }
}
