/** Samples a solution's boundary, slices and paths into plain data. */
import { readField } from "../../analysis/flat.js";
import { simulate } from "../../analysis/simulate.js";
import type { Case } from "../../contracts/cases.js";
import { boundaryFrame, contractOf, payoff } from "../../contracts/index.js";
import { sampleBoundary, type SampledBoundary } from "../../figures/boundary.js";
import { makeBoundary, type Boundary } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import type { Solution } from "../../model/solution.js";
import { PATH_STEPS } from "../../model/view.js";
import { followPath } from "./fate.js";
import type { MarkedPath, Trace, TraceJob } from "./messages.js";
import { solveFor } from "./recall.js";
import { sliceSurface, standInState } from "./slices.js";

/** Reading a boundary can be costly, and both axes read it at the same times. */
function readOnce({ at, far, dates }: Pick<Boundary, "at" | "far" | "dates">, option: Checked): Boundary {
  const remembering = (read: Boundary["at"]) => {
    const values = new Map<number, number | undefined>();
    return (time: number) => (values.has(time) ? values : values.set(time, read(time))).get(time);
  };
  const curves = { dates, boundary: remembering(at), farBoundary: far && remembering(far.at) };
  return makeBoundary(boundaryFrame(option), curves);
}

function markPaths(input: Case, option: Checked, solution: Solution, { sample, horizon }: TraceJob): MarkedPath[] {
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

/** Why there is no edge at any time before expiry. */
function whyNoEdge(option: Checked, { method, price, premium, error = 0, surface }: Solution): string {
  const there = surface ? ` at this ${surface.state}` : "";
  if (premium <= error) return `${method} finds that early exercise never pays${there}`;
  return price <= payoff(option) + error ? "exercise is optimal at every spot" : `${method} finds no edge${there}`;
}

function whyNoSpot(option: Checked, solution: Solution, { time, near }: SampledBoundary, standIn?: number): string {
  const { standing, isFresh, state } = contractOf(option);
  const first = time.find((each, k) => near[k] !== null && each < option.maturity);
  if (option.exercise === "european") return "a European is exercised only at expiry";
  if (standing(option) === "out") return "the option is knocked out";
  if (option.maturity === 0) return "no time is left";
  if (solution.bounds) return `${solution.method} only brackets the price`;
  if (first === undefined && standIn === undefined) return whyNoEdge(option, solution);
  if (standing(option) === "waiting") return "the option has not knocked in";
  if (option.exercise === "bermudan") return "today is not an exercise date";
  if (isFresh(option)) return `the ${state?.key} starts now, so it moves with the spot`;
  if (first === undefined || standIn !== undefined) return `exercise pays nothing at this ${state?.key}`;
  return `${solution.method} finds no edge before about t = ${Number(first.toPrecision(2))}`;
}

export function trace(job: TraceJob): Trace {
  const { input, option, solution, final } = solveFor(job);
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
    ...numbers, flat: job.flat, final, variable, scale, edges, standIn,
    whyNoSpot: solution.criticalSpot === undefined ? whyNoSpot(option, solution, edges.spot, standIn) : undefined,
    cut: surface && { state: surface.state, value: standIn ?? Number(readField(option, surface.state)) },
    now: onAxes(option.spot),
    barrier: barrier === undefined ? undefined : onAxes(barrier),
    slices: surface && sliceSurface(option, surface, edges.spot.time, job.slices),
    paths: markPaths(input, option, solution, job),
  };
}
