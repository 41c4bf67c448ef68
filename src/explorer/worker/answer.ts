/** Solves one job, and samples the solution into plain data. */
import { applicableMethods } from "../../contracts/choose.js";
import { sampleBoundary } from "../../figures/boundary.js";
import { makeBoundary, type Boundary } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import { checkCase } from "../../model/check.js";
import { CaseError, describeFault } from "../../model/errors.js";
import { unflatten } from "../../model/flat.js";
import { boundaryFrame } from "../../model/frame.js";
import { FIELDS } from "../../model/schema.js";
import type { Solution, SolveOptions } from "../../model/solution.js";
import { simulate } from "../../simulate.js";
import { plan, solve } from "../../solve.js";
import { PATH_STEPS } from "../view.js";
import { followPath } from "./fate.js";
import type { Answer, Failure, Job, MarkedPath, MethodChoice, Trace } from "./messages.js";
import { sliceSurface, standInAverage } from "./slices.js";

/** The tolerance of a first, quick answer, as a fraction of the spot. */
const COARSE = 1e-3;

/** Changing only the paths or the slices must not solve the case again. */
const recent = new Map<string, Solution>();
const REMEMBERED = 3;

function recall(option: Checked, options: SolveOptions): Solution {
  const key = JSON.stringify([option, options]);
  const solution = recent.get(key) ?? solve(option, options);
  recent.delete(key);
  recent.set(key, solution);
  if (recent.size > REMEMBERED) recent.delete([...recent.keys()][0]);
  return solution;
}

/** Reading a boundary can be costly, and both axes read it at the same times. */
function readOnce({ at, far }: Pick<Boundary, "at" | "far">, option: Checked): Boundary {
  const remembering = (read: Boundary["at"]) => {
    const values = new Map<number, number | undefined>();
    return (time: number) => (values.has(time) ? values : values.set(time, read(time))).get(time);
  };
  return makeBoundary(boundaryFrame(option), remembering(at), far && remembering(far.at));
}

function markPaths(option: Checked, solution: Solution, { sample, horizon }: Job): MarkedPath[] {
  if (!sample) return [];
  const { variable, scale } = boundaryFrame(option);
  const paths = simulate({ ...option, maturity: horizon ?? option.maturity }, { ...sample, steps: PATH_STEPS });
  return paths.map((path) => {
    const ratio = Array.from(path.state);
    // The spot axis holds the average or extremum at the case's, so a path is scaled as the boundary is.
    const spot = variable.endsWith("/S") ? ratio.map((x) => scale / x) : Array.from(path.spot);
    return { time: Array.from(path.time), levels: { ratio, spot }, ...followPath(option, solution, path) };
  });
}

function trace(option: Checked, options: SolveOptions, job: Job): Trace {
  const { method, settings } = plan(option, options);
  const refines = method.defaultTolerance !== undefined && options.steps === undefined && options.points === undefined;
  const loose = job.coarse && refines && settings.tolerance < COARSE * option.spot;
  const solution = recall(option, loose ? { ...options, tolerance: COARSE * option.spot } : options);

  const { boundary: { variable }, surface, ...numbers } = solution;
  const { scale } = boundaryFrame(option);
  const onAxes = (spot: number) => ({ spot, ratio: variable.endsWith("/S") ? scale / spot : spot / scale });
  const drawn = { ...option, maturity: job.horizon ?? option.maturity };
  const standIn = standInAverage(option, surface);
  const edge = standIn === undefined ? solution.boundary : { at: (time: number) => surface?.spotAt(time, standIn) };
  const curve = { option: drawn, solution: { ...solution, boundary: readOnce(edge, option) } };
  const edges = { ratio: sampleBoundary(curve), spot: sampleBoundary(curve, true) };
  return {
    ...numbers, flat: job.flat, final: !loose, variable, edges, standIn,
    now: onAxes(option.spot),
    barrier: option.contract === "parisian" ? onAxes(option.barrier) : undefined,
    slices: surface && sliceSurface(option, surface, edges.spot.time, job.slices),
    paths: markPaths(option, solution, job),
  };
}

function describe(error: unknown): Failure["fault"] {
  if (!(error instanceof CaseError)) return { message: error instanceof Error ? error.message : String(error) };
  const column = FIELDS.find(({ key }) => key === error.field)?.column;
  return { column, message: describeFault(column?.replace("_", " ") ?? error.field, error.value, error.detail) };
}

export function answer(job: Job): Answer {
  let methods: MethodChoice[] | undefined;
  try {
    const { option: input, options } = unflatten(job.flat);
    const option = checkCase(input);
    methods = applicableMethods(option).map((method) => ({ name: method.name, exact: method.exact(option) }));
    return { ...trace(option, options, job), methods };
  } catch (error) {
    return { flat: job.flat, final: !job.coarse || error instanceof CaseError, methods, fault: describe(error) };
  }
}
