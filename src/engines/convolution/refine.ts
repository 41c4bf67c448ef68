/** Climbs the ladder until the value and the boundary meet their tolerances. */
import { CaseError, ConvergenceError } from "../../model/errors.js";
import type { Reading, Settings } from "../../model/method.js";
import { BOUNDARY_PROBES, climb, type Climb, type Rule } from "../ladder.js";
import { americanEdge, datedEdge, type Side } from "./edges.js";
import { march, type Marched } from "./march.js";
import { overshootOf } from "./overshoot.js";
import type { Problem } from "./problem.js";
import { delayOf, resolutions, takesSteps, type Resolution } from "./resolution.js";
import { BETWEEN_ROWS, limitOf, overshootLimit, ROUGH, ruleFor, SMOOTHED } from "./rules.js";

/** The error of a boundary that is fit to print, as a share of it, and the most work that is spent on that alone. */
const PRINTABLE = 0.004;
const WORK_TO_PRINT = { line: 5e5, plane: 2e6 };

/** Where a step's density is sharper than the mesh, or a toll's rate is, the error follows no series. */
const SPIKED_CAUTION = 5;
/** Coarse rungs can agree by chance, so each power that is not yet removed divides the tolerance by this. */
const EARLY_MARGIN = 3;

/** The rungs that remove three terms of a series, and check the result. */
const SERIES_RUNGS = 5;

type Rung = Marched & Resolution;

export interface Refined {
  /** Any function of the values now. `spacing` is that of the nodes, in the log of the level. */
  read(quantity: (valueAt: (level: number) => number, spacing: number) => number): Reading;
  /** The level at an edge of the exercise region. NaN where there is none. */
  edge(side: Side, time: number, state?: number): Reading;
  /** What the value may lack besides, where an American is exercised only on its dates. */
  readonly delay: number;
  /** The exercise dates, unless exercise is continuous. */
  readonly dates: readonly number[] | undefined;
  /** The times at which the boundary is held to its tolerance. */
  readonly probes: readonly number[];
  /** The second states that were solved for. */
  readonly range: readonly [number, number] | undefined;
  readonly resolution: { readonly steps?: number; readonly points: number; readonly level: number | undefined };
}

/** How the steps are taken to their limit. */
function seriesOf({ powers = [], motion, calendar }: Problem, rungs: readonly Rung[], caution?: number): Rule {
  if (powers !== "overshoot") return limitOf(powers, caution);
  return overshootLimit(rungs.map(({ stops }) => overshootOf(motion, calendar.end / stops.length)), caution);
}

function refinedOf(problem: Problem, reached: Climb<Rung>): Refined {
  const { calendar, second, excursion } = problem;
  const { rungs: [finest, below], level } = reached;
  const isSpiked = below.damping <= SMOOTHED;
  // No step smooths the value from row to row, so exercise leaves it a lower order there, and an uneven one.
  const isKinked = second && calendar.exercises.length > 0 && !isSpiked;
  const isUneven = problem.isRuinous || (below.deadlines?.stride ?? 1) > 1;
  const caution = isSpiked || isUneven || problem.toll ? SPIKED_CAUTION : 2;
  const rule = takesSteps(problem) ? seriesOf(problem, reached.rungs, caution)
    : isUneven ? ROUGH : isKinked ? BETWEEN_ROWS : ruleFor(below.damping);
  const dates = calendar.exercises === "always" ? undefined : finest.onDates.map(({ time }) => time);
  return {
    read: (quantity) => reached.read(({ valueAt, mesh }) => quantity(valueAt, mesh.spacing), rule),
    edge: (side, time, state = second?.start ?? excursion?.clock ?? NaN) => (
      dates ? reached.read((rung) => datedEdge(rung, side, time, state), rule)
        : americanEdge(reached, side, time, state)
    ),
    delay: delayOf(problem) ?? 0,
    dates: dates?.length ? dates : undefined,
    probes: dates ?? BOUNDARY_PROBES.map((share) => share * calendar.end),
    range: finest.onDates[0]?.rows?.range,
    resolution: { steps: takesSteps(problem) ? finest.stops.length : undefined, points: finest.mesh.size, level },
  };
}

export interface Goals {
  /** The error to allow in the value. */
  readonly value: number;
  /** The same for an edge at this level. Without it the boundary is made fit to print. */
  readonly edge?: (level: number) => number;
}

/** The first probe at which the boundary is not within its allowance, which by default makes it fit to print. */
export function firstMiss({ probes, edge }: Refined, allowance = (level: number) => PRINTABLE * level) {
  return probes.find((time) => (["near", "far"] as const).some((side) => {
    const { value, error } = edge(side, time);
    return !Number.isNaN(value) && !(error <= allowance(value));
  }));
}

export function refine(problem: Problem, settings: Settings, goals: Goals): Refined {
  const continuous = takesSteps(problem);
  const rule = continuous ? seriesOf(problem, []) : ROUGH;
  const top = (continuous ? SERIES_RUNGS : rule.least) - 1;
  const isFixed = settings.steps !== undefined || settings.points !== undefined;
  const resolve = resolutions(problem, settings, top);
  const known = new Map<number, Resolution | undefined>();
  const at = (level: number) => known.get(level) ?? known.set(level, resolve(level)).get(level);
  if (isFixed && !at(top)) {
    const field = settings.points === undefined ? "steps" : "points";
    throw new CaseError(field, settings[field], "with these dates, that is more work than convolution allows. Give fewer.");
  }
  const solve = (level: number) => {
    const resolution = at(level);
    return resolution && { ...resolution, ...march(problem, resolution) };
  };
  const isSettled = (reached: Climb<Rung>) => {
    // The lowest rung has about one step to a window, which is too few for a series.
    if (continuous && problem.excursion && reached.rungs.length <= rule.least) return false;
    const allowed = goals.value / EARLY_MARGIN ** Math.max(top + 1 - reached.rungs.length, 0);
    const refined = refinedOf(problem, reached);
    if (!(refined.read((valueAt) => valueAt(problem.start)).error <= allowed)) return false;
    if (!goals.edge && reached.rungs[0].work > WORK_TO_PRINT[problem.second || problem.excursion ? "plane" : "line"]) return true;
    return firstMiss(refined, goals.edge) === undefined;
  };
  const affords = (level: number) => at(level) !== undefined;
  const reached = at(settings.level ?? rule.least - 1)
    && climb({ rule, solve, affords }, isFixed ? { level: top } : settings, isSettled);
  if (reached) return refinedOf(problem, reached);
  throw new ConvergenceError("convolution cannot afford so many dates for this contract. Give fewer, or make it bermudan.");
}
