/** Follows a sample path to the step at which the option on it is exercised or knocked out. */
import type { Boundary } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import { averageKnocksOut, awaitsKnockIn, isTriggered, payoff } from "../../model/payoff.js";
import type { Solution } from "../../model/solution.js";
import type { SamplePath } from "../../simulate.js";
import type { MarkedPath, PathEvent } from "./messages.js";

/** The case as it stands at a step of the path, given how it stood at the step before. */
function advance(before: Checked, path: SamplePath, step: number): Checked {
  const spot = path.spot[step];
  switch (before.contract) {
    case "vanilla":
      return { ...before, spot };
    case "asian-fixed":
    case "asian-floating":
      return { ...before, spot, average: path[`${before.averaging}Average`][step] };
    case "lookback":
      return { ...before, spot, extremum: (before.side === "call" ? path.minimum : path.maximum)[step] };
    case "parisian": {
      // A full clock keeps it triggered, even if its window is 0.
      if (isTriggered(before)) return { ...before, spot, window: 1, clock: 1 };
      const beyond = (level: number) => (before.barrierType.startsWith("up") ? level >= before.barrier : level <= before.barrier);
      const stayed = beyond(before.spot) && beyond(spot);
      return { ...before, spot, clock: stayed ? before.clock + path.time[step] - path.time[step - 1] : 0 };
    }
  }
}

function isKnockedOut(now: Checked): boolean {
  if (now.contract === "parisian") return now.barrierType.endsWith("out") && isTriggered(now);
  return "average" in now && averageKnocksOut(now, now.average);
}

const reaches = (side: "above" | "below", level: number, edge: number) => (side === "above" ? level >= edge : level <= edge);

function inRegion(now: Checked, { boundary, surface }: Solution, time: number, state: number): boolean {
  const side = boundary.exerciseWhenSpot;
  // Each edge is compared as a spot. A ratio over the spot is rescaled to the path's own average or extremum.
  const spotOf = (edge: Boundary | undefined) => {
    if (!edge?.variable.endsWith("/S")) return edge?.spotAt(time);
    const ratio = edge.at(time);
    return ratio && (now.spot * state) / ratio;
  };
  const second = "average" in now ? now.average : "clock" in now ? now.clock : 0;
  const near = surface ? surface.spotAt(time, Math.min(Math.max(second, surface.range[0]), surface.range[1]))
    : spotOf(boundary);
  if (near === undefined || !reaches(side, now.spot, near)) return false;
  const far = spotOf(boundary.far);
  return far === undefined || reaches(side, far, now.spot);
}

type Fate = Pick<MarkedPath, "events" | "start" | "end">;

export function followPath(option: Checked, solution: Solution, path: SamplePath): Fate {
  const last = path.time.length - 1;
  const events: PathEvent[] = [];
  let start = awaitsKnockIn(option) ? last + 1 : 0;
  const stop = (kind: PathEvent["kind"], step: number) => ({ events: [...events, { kind, step }], start, end: step });
  let now = option;
  for (let step = 0; step <= last; step++) {
    if (step > 0) now = advance(now, path, step);
    if (start > last && !awaitsKnockIn(now)) {
      start = step;
      events.push({ kind: "knocked in", step });
    }
    if (isKnockedOut(now)) return stop("knocked out", step);
    if (payoff(now) === 0) continue;
    if (step === last && option.maturity < Infinity) return stop("exercised at expiry", step);
    if (option.exercise === "american" && inRegion(now, solution, path.time[step], path.state[step])) {
      return stop("exercised", step);
    }
  }
  return { events, start, end: last };
}
