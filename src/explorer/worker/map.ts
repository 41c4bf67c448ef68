/** Samples an exercise surface for a heat map. */
import { readField } from "../../analysis/flat.js";
import type { ExerciseSurface } from "../../model/boundary.js";
import type { Checked } from "../../model/case.js";
import { CaseError } from "../../model/errors.js";
import { limited, type Range } from "../view.js";
import type { MapJob, SurfaceMap } from "./messages.js";
import { solveFor } from "./recall.js";
import { standInState, usualStates } from "./slices.js";

const CELLS = { coarse: { across: 48, up: 36 }, fine: { across: 120, up: 90 } };

/** The states that paths reach, with the case's own. */
function usualRange(option: Checked, surface: ExerciseSurface): Range {
  const own = Number(readField(option, surface.state));
  const states = [own, standInState(option, surface) ?? own, ...usualStates(option, surface)];
  const [low, high] = [Math.min(...states), Math.max(...states)];
  const margin = (high - low) / 3;
  const from = Math.max(low - margin, Math.min(surface.range[0], own));
  const to = Math.min(high + margin, Math.max(surface.range[1], own));
  return to > from ? [from, to] : limited(surface.range);
}

const middles = ([from, to]: Range, count: number) => (
  Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count)
);

export function mapSurface(job: MapJob): SurfaceMap {
  const { flat, coarse, limits = {} } = job;
  const { option, solution: { surface, method } } = solveFor(job);
  if (!surface) throw new CaseError("method", method, "it finds no exercise surface for this case.");
  const { across, up } = CELLS[coarse ? "coarse" : "fine"];
  const [from, to] = limited([0, option.maturity], limits.xmin, limits.xmax);
  const years: Range = [Math.min(Math.max(from, 0), option.maturity), Math.max(Math.min(to, option.maturity), 0)];
  const dates = surface.dates?.filter((date) => date >= years[0] && date <= years[1]);
  const time = dates?.filter((_, k) => k % Math.ceil(dates.length / across) === 0) ?? middles(years, across);
  const usual = job.fit ? limited(surface.range) : usualRange(option, surface);
  const range = limited(usual, limits.ymin, limits.ymax);
  const states = middles(range, up);
  const spots = states.map((state) => time.map((each) => (
    state >= surface.range[0] && state <= surface.range[1] ? surface.spotAt(each, state) ?? null : null
  )));
  // Between dates there is no edge, so each is a narrow column.
  const spaces = time.slice(1).map((each, k) => 0.8 * (each - time[k]));
  const width = dates ? Math.min((to - from) / 25, ...spaces) : (years[1] - years[0]) / across;
  const cell = { width, height: (range[1] - range[0]) / up };
  return { flat, final: !coarse, time, states, spots, cell, usual, solved: surface.range };
}
