/** The mesh and the steps at each level of the ladder. */
import { CaseError } from "../../model/errors.js";
import type { Settings } from "../../model/method.js";
import { Deadlines } from "./deadlines.js";
import { rowsAt, type Layout } from "./layout.js";
import { extentOf, Mesh, widthOf } from "./mesh.js";
import type { Problem } from "./problem.js";
import { RESOLVED, SMOOTHED } from "./rules.js";
import { isContinuous, timeline, type Stop } from "./timeline.js";

/** Limits on a rung: nodes times rows times dates, and nodes times rows. */
const MOST_WORK = 4e7;
/**
 * With a clock, or a second state and this many dates, a fine mesh counts for more than further rungs. So only those of
 * the first estimate must fit, and they may do several times the work.
 */
const MANY_DATES = 100;
const FIRST_EXCESS = 4;
const MOST_NODES = 2 ** 18;
const MOST_CELLS = 2 ** 22;
/** The steps of the lowest rung, in continuous time. */
const FIRST_STEPS = 6;

export interface Resolution extends Layout {
  /**
   * How much the shortest step damps the mesh's highest frequency, as a power of e. It is no more than the next octave
   * adds, since a density with a cusp is never resolved.
   */
  readonly damping: number;
  readonly work: number;
}

/** How fast a wave of this frequency dies away, in a year. */
const decay = ({ motion }: Problem, omega: number) => motion.exponent(0)[0] - motion.exponent(omega)[0];

const stepsOf = (stops: readonly Stop[]) => Float64Array.from(stops, ({ step }) => step).sort();

const digitsAt = (level: number) => Math.min(9 + 1.25 * level, 24);

/** The spacing that just resolves the shortest step, as far as the lowest rung can afford. */
function firstSpacing(problem: Problem, stops: readonly Stop[], deviation: number): number {
  const steps = stepsOf(stops);
  const width = widthOf(extentOf(problem, steps[steps.length - 1], digitsAt(0)));
  const nodes = problem.second ? Math.min(Math.max(Math.sqrt(1e6 / steps.length), 40), 150)
    : Math.min(5e5 / steps.length, 160);
  // A clock is reset by every return to the barrier, so its steps must be resolved however many they are.
  const finest = problem.excursion ? width / (3 * nodes) : Math.max(width / nodes, deviation / 14);
  let spacing = Math.min(deviation / 2.5, 0.25);
  while (spacing > finest && steps[0] * decay(problem, Math.PI / spacing) < RESOLVED) spacing /= 1.1;
  return Math.max(spacing, width / (4 * nodes));
}

/** An American with a second state, and dates this close as a share of its life, takes no steps between them. */
const DENSE = 1 / 300;

/** The most that such an American loses by waiting for the next date, or undefined for any other problem. */
export function delayOf({ calendar, second, motion, start, anchors }: Problem): number | undefined {
  if (!second || calendar.exercises !== "always" || calendar.fixings === "always") return undefined;
  const longest = timeline(calendar, 1, 1).reduce((most, { step }) => Math.max(most, step), 0);
  const carry = Math.abs(motion.cumulant(0)) + Math.abs(motion.cumulant(1));
  return longest > DENSE * calendar.end ? undefined : longest * carry * Math.max(start, second.start, ...anchors);
}

/** Whether steps stand in for continuous time. */
export const takesSteps = (problem: Problem) => isContinuous(problem.calendar) && delayOf(problem) === undefined;

/**
 * @param top The level at which given `steps` and `points` hold.
 * @returns The resolution at each level, or undefined beyond the limits on work and memory.
 */
export function resolutions(problem: Problem, { steps, points }: Settings, top: number) {
  const { calendar, motion, cut, start, anchors, excursion } = problem;
  const [continuous, regimes] = [takesSteps(problem), problem.waiting === undefined ? 1 : 2];
  const deviation = Math.max(Math.sqrt(motion.variance * calendar.end), 1e-4);
  const firstSteps = steps === undefined ? calendar.steps ?? FIRST_STEPS : steps / 2 ** top;
  const dates = timeline(calendar, firstSteps, 1);
  const isDear = excursion !== undefined || (problem.second !== undefined && dates.length > MANY_DATES);
  const longest = Math.max(...dates.map(({ step }) => step));
  const extentAt = (level: number) => extentOf(problem, continuous ? longest / 2 ** level : longest, digitsAt(level));
  let first = points === undefined ? firstSpacing(problem, dates, deviation) / (continuous ? 1.4 : 1)
    : (widthOf(extentAt(top)) / points) * Math.SQRT2 ** top;
  if (first > 1) throw new CaseError("points", points, `the mesh would be too coarse. Give at least ${Math.ceil(first * (points ?? 1))}.`);

  const resolve = (level: number): Resolution | undefined => {
    const [extent, spacing] = [extentAt(level), first / Math.SQRT2 ** level];
    const parts = continuous ? 2 ** level : 1;
    const mostWork = isDear && level <= 2 ? FIRST_EXCESS * MOST_WORK : MOST_WORK;
    if (widthOf(extent) / spacing > Math.min(MOST_NODES, mostWork / (dates.length * parts))) return undefined;
    const stops = parts > 1 ? timeline(calendar, firstSteps, parts) : dates;
    const mesh = new Mesh(extent, spacing, cut ?? anchors[0] ?? start);
    const sorted = stepsOf(stops);
    const damping = decay(problem, Math.PI / spacing);
    const usually = stops.length <= 16 || sorted[sorted.length >> 1] * damping > SMOOTHED;
    const corrects = ({ marked, step }: Stop) => (marked ? usually : step * damping > SMOOTHED);
    const deadlines = excursion && new Deadlines(problem, excursion, stops, level);
    const layout = { mesh, stops, deviation, deadlines, corrects };
    const middle = stops[stops.length >> 1];
    const fixing = stops.find(({ time, share }) => time >= middle.time && share > 0);
    const rows = deadlines ? deadlines.most + 1
      : rowsAt(problem, layout, middle, undefined, fixing)?.states.length ?? regimes;
    const cells = mesh.size * rows;
    const work = cells * stops.length;
    if (work > mostWork || cells > MOST_CELLS) return undefined;
    const further = decay(problem, (2 * Math.PI) / spacing) - damping;
    return { ...layout, work, damping: sorted[0] * Math.min(damping, further) };
  };
  // A coarse answer with a wide error is better than none.
  const needed = isDear && steps === undefined ? Math.min(top, 2) : top;
  for (let k = 0; k < 12 && points === undefined && first < 0.8 && !resolve(needed); k++) first *= 1.2;
  return resolve;
}
