/** The solves that `follow` makes, each no finer than what is asked of it. */
import type { Case } from "../../contracts/cases.js";
import { boundaryFrame } from "../../contracts/index.js";
import type { Checked } from "../../model/case.js";
import { ANY_BOUNDARY } from "../../model/method.js";
import type { Solved, SolveOptions } from "../../model/solution.js";
import { spreadOf } from "../limits/spread.js";
import { plan, planAndEstimate, solutionOf, solveAlone } from "../solve.js";

/** The optimum's share of the error to allow in a loss. */
const SHARE = 1 / 4;
/** The price tolerance, over the spot, at which a dated surface is read. */
const SHARP = 5e-8;

/** @param goal The default error of a rule's price. The tolerance is never finer than that of `solve`. */
export function toleranceFor(input: Case, goal: number): number | undefined {
  return SHARE * goal > plan(input, {}).settings.tolerance ? SHARE * goal : undefined;
}

/** The European goes unread, so a method may skip it. */
function solveAmerican(input: Case, options: SolveOptions) {
  const job = plan(input, options);
  return planAndEstimate(input, options, { ...job, settings: { ...job.settings, skipsEuropean: true } });
}

/** With no work spent on the boundary, which goes unread too. */
export function solveForPrice(input: Case, tolerance: number | undefined): Solved {
  const [job, found] = solveAmerican(input, { tolerance, boundaryTolerance: ANY_BOUNDARY });
  return solutionOf({ ...job, settings: { ...job.settings, boundaryTolerance: undefined } }, { tolerance }, found);
}

/** A boundary that is off by the spot's whole spread would move the chance of exercise by about 1. */
export function solveForTiming(input: Case, option: Checked, tolerance?: number, timing?: number): Solved {
  const unit = boundaryFrame(option).variable === "S" ? option.spot : 1;
  const boundaryTolerance = (timing && timing * unit * Math.min(spreadOf(option), 1)) || undefined;
  const options = { tolerance, boundaryTolerance };
  if (option.exercise === "european") return solveAlone(input, options);
  const [job, found] = solveAmerican(input, options);
  return solutionOf(job, options, found);
}

/** A Bermudan's price settles long before its surface does near the strike, so that is solved for again. */
export function sharpened(input: Case, solution: Solved): Solved {
  const isCoarse = input.exercise === "bermudan" && solution.surface && solution.surface.state !== "clock"
    && (solution.error ?? 0) > SHARP * input.spot;
  return isCoarse ? solveAlone(input, { tolerance: SHARP * input.spot }) : solution;
}
