/** Solves an obstacle problem on finer and finer grids, until its value and its edges are within their tolerances. */
import type { Reading, Settings } from "../../../model/method.js";
import { climb, compare, fineness, type Climb } from "../../ladder.js";
import { cellCount } from "../mesh.js";
import { checkLoad, checkResolution, isFixed } from "../resolution.js";
import { layerWidth, layOut, makeGrid, type Layout } from "./grid.js";
import { march, type Marched } from "./march.js";
import { steppable, type ObstacleProblem } from "./problem.js";
import { AVERAGE_RULE, readValue, roundingOf, VALUE_RULE } from "./readings.js";

/** Limits on steps × points, where a step with jumps counts JUMP_COST times. */
const MOST_REFINED_WORK = 6e8;
const MOST_FIXED_WORK = 2e10;
const JUMP_COST = 4;
const MOST_POINTS = 200_000;

/** Whether a climb's edges need no more refining, given the work that the next rung would take. */
export type EdgeTest = (reached: Climb<Marched>, nextWork: number) => boolean;

export interface Refined extends Reading {
  readonly reached: Climb<Marched>;
  /** Solves a slightly different problem on the same layout: at a level, or else to the same tolerance on W. */
  repeat(changed: ObstacleProblem, level?: number): Climb<Marched>;
}

/** The jump term is explicit, so the longest step must hold half a jump, or one where nearly all are small. */
function stableSteps({ law, maturity, discount, blur }: ObstacleProblem): number {
  return Math.ceil(4 * (law.rate / (blur === undefined ? 1 : 2) + Math.max(-discount, 0)) * maturity);
}

/** What to solve at a fineness. */
interface Rung {
  readonly problem: ObstacleProblem;
  readonly steps: number;
}

/** Steps grow in proportion to the fineness, or faster where a finer grid keeps more of a law's jumps. */
function rungsOf(problem: ObstacleProblem): (fineness: number) => Rung {
  const perFineness = Math.max(16, Math.ceil(stableSteps(steppable(problem, fineness(0))) / fineness(0)));
  const rungs = new Map<number, Rung>();
  return (scale) => {
    const own = rungs.get(scale)?.problem ?? steppable(problem, scale);
    const rung = { problem: own, steps: Math.max(Math.ceil(scale * perFineness), stableSteps(own)) };
    rungs.set(scale, rung);
    return rung;
  };
}

type Rungs = ReturnType<typeof rungsOf>;

const cells = ({ axis }: Layout) => cellCount(axis, 1);

function work({ problem: { law, barrier }, steps }: Rung, points: number): number {
  const jumpCost = law.rate > 0 ? Math.max(JUMP_COST, 2 + law.exponentials.length) : 1;
  return steps * points * jumpCost * (barrier?.knocksIn ? 2 : 1);
}

/** A coarse solve shows where the boundary runs, and the layout is refined there. */
function focusedLayout({ problem, steps }: Rung): Layout {
  const plain = layOut(problem, []);
  if (!problem.american) return plain;
  const pilot = march(problem, makeGrid(plain, fineness(0)), steps);
  const foci = [pilot.near, pilot.far].map((edges) => edges.filter(Number.isFinite)).flatMap((edges) => {
    if (edges.length === 0) return [];
    const low = edges.reduce((a, b) => Math.min(a, b));
    const span = edges.reduce((a, b) => Math.max(a, b)) - low;
    return [{ centre: low + 0.7 * span, width: Math.hypot(layerWidth(problem), span / 4) }];
  });
  return layOut(problem, foci);
}

/** The fineness that goes with some steps. */
function finenessFor(rungAt: Rungs, steps: number): number {
  let scale = Math.max((steps * fineness(0)) / rungAt(fineness(0)).steps, 1);
  while (scale > 1 && stableSteps(rungAt(scale).problem) > steps) scale = Math.max(0.9 * scale, 1);
  return scale;
}

/** The plain scheme at the given resolution. Its error is gauged against half of that. */
function atResolution(rungAt: Rungs, layout: Layout, { steps, points }: Settings): Climb<Marched> {
  checkResolution({ points }, { steps: [0, Infinity], points: [cells(layout), MOST_POINTS] });
  const scale = points === undefined ? finenessFor(rungAt, steps ?? 0) : points / cells(layout);
  const { problem } = rungAt(scale);
  const used = steps ?? rungAt(Math.max(scale, fineness(0))).steps;
  checkResolution({ steps }, { steps: [Math.max(4, stableSteps(problem)), Infinity], points: [0, Infinity] });
  checkLoad({ steps, points }, work({ problem, steps: used }, scale * cells(layout)) / MOST_FIXED_WORK);
  const finest = march(problem, makeGrid(layout, scale), used);
  return compare(finest, [march(rungAt(scale / 2).problem, makeGrid(layout, scale / 2), Math.ceil(used / 2))], 0.5);
}

function toTolerance(rungAt: Rungs, layout: Layout, settings: Settings, edgesSettled?: EdgeTest) {
  const workAt = (level: number) => work(rungAt(fineness(level)), fineness(level) * cells(layout));
  const ladder = {
    rule: rungAt(fineness(0)).problem.reversion ? AVERAGE_RULE : VALUE_RULE,
    solve(level: number) {
      const { problem, steps } = rungAt(fineness(level));
      return march(problem, makeGrid(layout, fineness(level)), steps);
    },
    affords: (level: number) => workAt(level) <= MOST_REFINED_WORK,
  };
  // No rung fails, so there is always a climb.
  return climb(ladder, settings, (reached) => {
    const { value, error } = readValue(rungAt(fineness(0)).problem, reached);
    if (error > Math.max(settings.tolerance, 1.5 * roundingOf(value))) return false;
    return edgesSettled?.(reached, workAt((reached.level ?? 0) + 1)) ?? true;
  }) as Climb<Marched>;
}

/** @param settings Its tolerance is on W. */
export function refine(problem: ObstacleProblem, settings: Settings, edgesSettled?: EdgeTest): Refined {
  const rungAt = rungsOf(problem);
  const layout = focusedLayout(rungAt(fineness(0)));
  const solve = (rungs: Rungs, given: Settings, test?: EdgeTest) =>
    (isFixed(given) ? atResolution(rungs, layout, given) : toTolerance(rungs, layout, given, test));
  const reached = solve(rungAt, settings, edgesSettled);
  const repeat = (changed: ObstacleProblem, level = settings.level) =>
    solve((scale) => ({ ...rungAt(scale), problem: steppable(changed, scale) }), { ...settings, level });
  return { ...readValue(rungAt(fineness(0)).problem, reached), reached, repeat };
}
