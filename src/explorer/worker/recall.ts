/** Solves a job's case, coarsely if that is asked for, and remembers the last few. */
import { unflatten } from "../../analysis/flat.js";
import { plan, solveAlone } from "../../analysis/solve.js";
import type { Case } from "../../contracts/cases.js";
import type { Solution, SolveOptions } from "../../model/solution.js";
import { remembering } from "../remembering.js";
import type { Job } from "./messages.js";

/** The tolerance of a first, quick answer, as a fraction of the spot. */
const COARSE = 1e-3;

/** Changing only the paths, the slices or the part of a surface on show must not solve the case again. */
const recall = remembering(4, (option: Case, options: SolveOptions): Solution => solveAlone(option, options));

/** `final` says whether the options are the user's own. */
export function settingsFor({ flat, coarse }: Pick<Job, "flat" | "coarse">) {
  const { option: input, options } = unflatten(flat);
  const { option, method, settings } = plan(input, options);
  const refines = method.defaultTolerance !== undefined && options.steps === undefined && options.points === undefined;
  const tolerance = COARSE * option.spot;
  const final = !(coarse && refines && settings.tolerance < tolerance);
  const loose = { ...options, tolerance, boundaryTolerance: undefined };
  return { input, option, method, final, options: final ? options : loose };
}

export function solveFor(job: Job) {
  const settings = settingsFor(job);
  return { ...settings, solution: recall(settings.input, settings.options) };
}
