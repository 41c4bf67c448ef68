/** Follows a sample path to the step at which the option on it is exercised or knocked out. */
import { readField } from "../../analysis/flat.js";
import { contractOf } from "../../contracts/index.js";
import type { Boundary, ExerciseSurface } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import type { SamplePath } from "../../model/path.js";
import { hasFixings, SAME_DATE } from "../../model/schedule.js";
import type { Solution } from "../../model/solution.js";
import type { MarkedPath, PathEvent } from "./messages.js";

const reaches = (side: "above" | "below", level: number, edge: number) => (side === "above" ? level >= edge : level <= edge);

/** A surface's edge at a case's own second state, or at the nearest that was solved for. */
function ownEdge(now: Checked, surface: ExerciseSurface, time: number): number | undefined {
  const second = Number(readField(now, surface.state));
  return surface.spotAt(time, Math.min(Math.max(second, surface.range[0]), surface.range[1]));
}

function inRegion(now: Checked, { boundary, surface }: Solution, time: number, state: number): boolean {
  const side = boundary.exerciseWhenSpot;
  // Each edge is compared as a spot. A ratio over the spot is rescaled to the path's own average or extremum.
  const spotOf = (edge: Boundary | undefined) => {
    if (!edge?.variable.endsWith("/S")) return edge?.spotAt(time);
    const ratio = edge.at(time);
    return ratio && (now.spot * state) / ratio;
  };
  const near = surface ? ownEdge(now, surface, time) : spotOf(boundary);
  if (near === undefined || !reaches(side, now.spot, near)) return false;
  const far = spotOf(boundary.far);
  return far === undefined || reaches(side, far, now.spot);
}

/** The time at which a step may exercise. A date between two samples is taken at the later. */
function chanceAt({ dates }: Boundary, time: Float64Array, step: number): number | undefined {
  const margin = SAME_DATE * time[time.length - 1];
  return dates ? dates.find((date) => date > time[step - 1] + margin && date <= time[step] + margin) : time[step];
}

type Fate = Pick<MarkedPath, "events" | "start" | "end" | "own">;

export function followPath(option: Checked, solution: Solution, path: SamplePath): Fate {
  const { advance, standing, payoff, isFresh } = contractOf(option);
  const last = path.time.length - 1;
  const events: PathEvent[] = [];
  let start = standing(option) === "waiting" ? last + 1 : 0;
  const { surface } = solution;
  const own = surface && { state: [] as (number | null)[], nearness: [] as (number | null)[] };
  const stop = (kind: PathEvent["kind"], step: number) => (
    { events: [...events, { kind, step }], start, end: step, own }
  );
  let now = option;
  for (let step = 0; step <= last; step++) {
    if (step > 0) now = advance(now, path, step);
    const time = option.exercise === "european" ? undefined : chanceAt(solution.boundary, path.time, step);
    const edge = surface && time !== undefined && payoff(now) > 0 ? ownEdge(now, surface, time) : undefined;
    own?.state.push(hasFixings(now) && isFresh(now) ? null : Number(surface && readField(now, surface.state)));
    own?.nearness.push(edge ? now.spot / edge : null);
    if (start > last && standing(now) !== "waiting") {
      start = step;
      events.push({ kind: "knocked in", step });
    }
    if (standing(now) === "out") return stop("knocked out", step);
    if (payoff(now) === 0) continue;
    if (step === last && option.maturity < Infinity) return stop("exercised at expiry", step);
    if (time !== undefined && inRegion(now, solution, time, path.state[step])) return stop("exercised", step);
  }
  return { events, start, end: last, own };
}
