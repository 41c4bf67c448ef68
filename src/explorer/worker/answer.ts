/** Solves one job, and samples the solution into plain data. */
import { checkCase } from "../../analysis/check.js";
import { applicableMethods } from "../../analysis/choose.js";
import { unflatten } from "../../analysis/flat.js";
import { columnOf } from "../../analysis/schema.js";
import { simulate } from "../../analysis/simulate.js";
import { plan, solveAlone } from "../../analysis/solve.js";
import type { Case } from "../../contracts/cases.js";
import { boundaryFrame, contractOf } from "../../contracts/index.js";
import { sampleBoundary } from "../../figures/boundary.js";
import { makeBoundary, type Boundary } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import { CaseError, describeFault } from "../../model/errors.js";
import type { Solution, SolveOptions } from "../../model/solution.js";
import { PATH_STEPS } from "../view.js";
import { followPath } from "./fate.js";
import type { Answer, Failure, Job, MarkedPath, MethodChoice, Trace } from "./messages.js";
import { sliceSurface, standInState } from "./slices.js";

/** The tolerance of a first, quick answer, as a fraction of the spot. */
const COARSE = 1e-3;

/** Changing only the paths or the slices must not solve the case again. */
const recent = new Map<string, Solution>();
const REMEMBERED = 3;

function recall(option: Case, options: SolveOptions): Solution {
  const key = JSON.stringify([option, options]);
  const solution = recent.get(key) ?? solveAlone(option, options);
  recent.delete(key);
  recent.set(key, solution);
  if (recent.size > REMEMBERED) recent.delete([...recent.keys()][0]);
  return solution;
}

/** Reading a boundary can be costly, and both axes read it at the same times. */
function readOnce({ at, far, dates }: Pick<Boundary, "at" | "far" | "dates">, option: Checked): Boundary {
  const remembering = (read: Boundary["at"]) => {
    const values = new Map<number, number | undefined>();
    return (time: number) => (values.has(time) ? values : values.set(time, read(time))).get(time);
  };
  const curves = { dates, boundary: remembering(at), farBoundary: far && remembering(far.at) };
  return makeBoundary(boundaryFrame(option), curves);
}

function markPaths(input: Case, option: Checked, solution: Solution, { sample, horizon }: Job): MarkedPath[] {
  if (!sample) return [];
  const { variable, scale } = boundaryFrame(option);
  // Even dates then fall on samples.
  const dates = Math.min(option.exercises ?? option.fixings ?? 1, 2 * PATH_STEPS);
  const steps = dates * Math.round(PATH_STEPS / dates);
  const paths = simulate({ ...input, maturity: horizon ?? option.maturity }, { ...sample, steps });
  return paths.map((path) => {
    const ratio = Array.from(path.state);
    // The spot axis holds the average or extremum at the case's, so a path is scaled as the boundary is.
    const spot = variable.endsWith("/S") ? ratio.map((x) => scale / x) : Array.from(path.spot);
    return { time: Array.from(path.time), levels: { ratio, spot }, ...followPath(option, solution, path) };
  });
}

function trace(input: Case, options: SolveOptions, job: Job): Trace {
  const { option, method, settings } = plan(input, options);
  const refines = method.defaultTolerance !== undefined && options.steps === undefined && options.points === undefined;
  const loose = job.coarse && refines && settings.tolerance < COARSE * option.spot;
  const coarse = { ...options, tolerance: COARSE * option.spot, boundaryTolerance: undefined };
  const solution = recall(input, loose ? coarse : options);

  const { boundary: { variable }, surface, ...numbers } = solution;
  const { scale } = boundaryFrame(option);
  const onAxes = (spot: number) => ({ spot, ratio: variable.endsWith("/S") ? scale / spot : spot / scale });
  const barrier = contractOf(option).spotBarrier(option);
  const drawn = { ...input, maturity: job.horizon ?? option.maturity };
  const standIn = standInState(option, surface);
  const edge = standIn === undefined ? solution.boundary
    : { dates: surface?.dates, at: (time: number) => surface?.spotAt(time, standIn) };
  const curve = { option: drawn, solution: { ...solution, boundary: readOnce(edge, option) } };
  const edges = { ratio: sampleBoundary(curve), spot: sampleBoundary(curve, true) };
  return {
    ...numbers, flat: job.flat, final: !loose, variable, edges, standIn,
    now: onAxes(option.spot),
    barrier: barrier === undefined ? undefined : onAxes(barrier),
    slices: surface && sliceSurface(option, surface, edges.spot.time, job.slices),
    paths: markPaths(input, option, solution, job),
  };
}

function describe(error: unknown): Failure["fault"] {
  if (!(error instanceof CaseError)) return { message: error instanceof Error ? error.message : String(error) };
  const column = columnOf(error.field);
  return { column, message: describeFault(column?.replaceAll("_", " ") ?? error.field, error.value, error.detail) };
}

export function answer(job: Job): Answer {
  let methods: MethodChoice[] | undefined;
  try {
    const { option: input, options } = unflatten(job.flat);
    const option = checkCase(input);
    methods = applicableMethods(option).map((method) => ({ name: method.name, exact: method.exact(option) }));
    return { ...trace(input, options, job), methods };
  } catch (error) {
    return { flat: job.flat, final: !job.coarse || error instanceof CaseError, methods, fault: describe(error) };
  }
}
