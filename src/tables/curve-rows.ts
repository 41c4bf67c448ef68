/** A case's exercise boundary as tidy rows: one for each time, and on a surface one for each state and time. */
import { checkCase } from "../analysis/check.js";
import { solveAlone } from "../analysis/solve.js";
import type { Case } from "../contracts/cases.js";
import { boundaryFrame, contractOf, ownState } from "../contracts/index.js";
import { checkTime, type Boundary, type SolvedSurface } from "../model/boundary.js";
import type { Checked } from "../model/case.js";
import type { FlatCase } from "../model/field.js";
import { eventTimesOf, SAME_DATE } from "../model/schedule.js";
import type { Solved, SolveOptions } from "../model/solution.js";
import { whyNoCurve, whyNoEdge } from "./empty-boundary.js";
import { caseOf, explain, type Describe } from "./flat-case.js";
import { annotated, type CurvePoint } from "./outcome.js";
import { DEFAULT_TIMES, type Sampling } from "./sampling.js";

type Edges = Omit<CurvePoint, "status">;

/** To 15 digits, so that three tenths of a year is 0.3. Both ends are exact. */
function evenly(from: number, to: number, count: number): number[] {
  const inside = (index: number) => Number((from + ((to - from) * index) / (count - 1)).toPrecision(15));
  return Array.from({ length: count }, (_, index) => (index === 0 ? from : index === count - 1 ? to : inside(index)));
}

/** A perpetual's boundary does not move. Listed times past a case's expiry are left out, since lives may differ. */
function timesOf(option: Checked, dates: Boundary["dates"], { times = DEFAULT_TIMES }: Sampling): readonly number[] {
  const { maturity } = option;
  if (typeof times === "number") {
    const even = evenly(0, maturity, maturity > 0 && maturity < Infinity ? times : 1);
    const isNew = (date: number) => even.every((time) => Math.abs(time - date) > SAME_DATE * maturity);
    const events = option.exercise === "american" && times > 1 ? eventTimesOf(option).filter(isNew) : [];
    return dates ?? [...even, ...events].sort((a, b) => a - b);
  }
  const within = times.filter((time) => time <= maturity * (1 + 1e-9));
  return within.length > 0 ? within : [checkTime(times[0], maturity)];
}

/** The case's own state is among them, unless they are listed. */
function statesOf(option: Checked, surface: SolvedSurface, { states }: Sampling): readonly number[] {
  if (typeof states === "object") return states;
  const own = ownState(option);
  const chosen = states === undefined ? contractOf(option).state?.slices?.(option, surface.range) : undefined;
  if (chosen) return [...new Set([own, ...chosen])].sort((a, b) => a - b);
  const even = evenly(...surface.range, states ?? 7);
  const nearest = even.reduce((best, state) => (Math.abs(state - own) < Math.abs(best - own) ? state : best));
  return [...new Set(even.map((state) => (state === nearest ? own : state)))];
}

function edgesOfCurve({ boundary }: Solved, time: number): Edges {
  const { far } = boundary;
  return {
    boundary: boundary.at(time), critical_spot: boundary.spotAt(time), boundary_error: boundary.errorAt(time),
    far_boundary: far?.at(time), far_critical_spot: far?.spotAt(time), far_boundary_error: far?.errorAt(time),
  };
}

function edgesOfSurface(option: Checked, surface: SolvedSurface, time: number, state: number): Edges {
  const [spot, error] = [surface.spotAt(time, state), surface.errorAt(time, state)];
  if (spot === undefined) return {};
  const { variable, scale } = boundaryFrame({ ...option, [surface.state]: state });
  const boundary = variable.endsWith("/S") ? scale / spot : spot / scale;
  return { boundary, critical_spot: spot, boundary_error: error === undefined ? undefined : (error * boundary) / spot };
}

/** @throws CaseError or ConvergenceError, as `solve` does. */
export function curvePoints(given: Case, options: SolveOptions, sampling: Sampling): CurvePoint[] {
  const option = checkCase(given);
  const solution = solveAlone(given, options);
  const times = timesOf(option, solution.boundary.dates, sampling);
  const { surface, method, warnings, boundary: { variable, exerciseWhenSpot } } = solution;
  const reason = whyNoCurve(given, solution);
  const waits = !reason && contractOf(option).standing(option) === "waiting";

  function whyEmpty(time: number, state?: number): string {
    if (!surface || state === undefined) return whyNoEdge(option, solution, time);
    const [least, most] = surface.range;
    if (state < least || state > most) return `the ${surface.state} was solved for only from ${least} to ${most}.`;
    return whyNoEdge({ ...option, [surface.state]: state }, solution, time);
  }

  function point(time: number, edges: Edges, state?: number): CurvePoint {
    const remarks = [
      ...edges.boundary === undefined ? [`boundary is empty: ${reason ?? whyEmpty(time, state)}`] : [],
      ...waits ? ["It can be exercised only once it has knocked in."] : [],
    ];
    const row = { time, variable, ...edges, exercise_when_spot: exerciseWhenSpot, method };
    return annotated<CurvePoint>({ ...row, state: surface?.state, state_value: state, status: "ok" }, warnings, remarks);
  }

  if (!surface) return times.map((time) => point(time, edgesOfCurve(solution, time)));
  return statesOf(option, surface, sampling).flatMap((state) => times.map((time) => {
    const isOwn = state === ownState(option);
    return point(time, isOwn ? edgesOfCurve(solution, time) : edgesOfSurface(option, surface, time, state), state);
  }));
}

/** Whatever goes wrong becomes a single row's status and message. */
export function curveRows(flat: FlatCase, sampling: Sampling, describe: Describe): CurvePoint[] {
  try {
    const { option, options, warnings } = caseOf(flat, describe);
    return curvePoints(option, options, sampling).map((point) => annotated(point, warnings, []));
  } catch (error) {
    return [{ status: "failed", message: explain(error, describe) }];
  }
}
