/** An American knock-out on one grid, with its exercise region at any time and clock. */
import { nodesOf } from "../mesh.js";
import type { AtSpot } from "./at-spot.js";
import { bandAtExpiry, bandBetween, nearestBand, overlap, type Band } from "./band.js";
import { Excursion } from "./excursion.js";
import { History } from "./history.js";
import { layOut } from "./layout.js";
import { Line } from "./line.js";
import { entryOf, March } from "./march.js";
import { moneyness, type ClockProblem } from "./problem.js";
import type { Scheme } from "./scheme.js";
import type { Stepper } from "./stepper.js";

/** Each zoom narrows the mesh's foci by this factor, and serves times to the full clock that are its square shorter. */
const ZOOM = 4;
const MOST_ZOOMS = 4;
/** The time to the full clock that stands for none, as a part of the window. */
const INSTANT = 1e-16;

/**
 * The last step's band on one side of the level that is nearest the strike.
 * @param reached Exercise that comes this near to the level, as a node, reaches it.
 */
function firstBand(problem: ClockProblem, stepper: Stepper, side: Band, reached = Infinity): Band | undefined {
  const ys = stepper.edges.map((edge) => moneyness(problem, edge.held >= reached ? 0 : stepper.locate(edge)));
  for (let k = 0; k < ys.length; k += 2) {
    const band = overlap({ near: Math.min(ys[k], 0), far: ys[k + 1] ?? -Infinity }, side);
    if (band) return band;
  }
  return undefined;
}

/** What an excursion runs on. */
interface Stage {
  readonly line: Line;
  readonly early: History;
  readonly late: History;
}

export class Region {
  readonly spot: AtSpot;
  private readonly safeSide: Band;
  private readonly farSide: Band;
  private readonly atExpiry: Band | undefined;
  /** The safe side's values after each step, from which a zoomed mesh takes its landings. */
  private readonly values: Float64Array[] = [];
  private readonly earlyBand: (position: number) => Band | undefined;
  private readonly lateBand: (position: number) => Band | undefined;
  /** The march's own, and then those zoomed so far. */
  private readonly stages: Stage[];

  constructor(private readonly scheme: Scheme) {
    const { line, line: { problem }, steps } = scheme;
    const level = moneyness(problem, 0);
    const sides = [{ near: Infinity, far: level }, { near: level, far: -Infinity }];
    [this.safeSide, this.farSide] = problem.direction > 0 ? sides : sides.reverse();
    this.atExpiry = bandAtExpiry(problem);
    const bands = [overlap(this.atExpiry, this.safeSide)];
    const { spot, early, late } = new March(scheme, true, (_, values, stepper) => {
      bands.push(firstBand(problem, stepper, this.safeSide));
      if (line.jumps && this.farSide.far < 0) this.values.push(values.slice(line.level));
    });
    // Where jumps void the put, its limit at expiry is not the free one's.
    if (problem.window === 0 && line.jumps) bands[0] = bands[1];
    this.earlyBand = bandBetween(bands.slice(0, steps + 1), this.safeSide);
    this.lateBand = bandBetween(bands.slice(-steps - 1), this.safeSide);
    this.spot = spot;
    this.stages = [{ line, early, late }];
  }

  /** The band nearest the strike, with these years left to expiry and to the full clock. */
  bandAt(yearsLeft: number, windowLeft: number): Band | undefined {
    const { x, level, problem } = this.scheme.line;
    const [{ early, late }] = this.stages;
    const slack = yearsLeft - early.length;
    const safe = problem.window === 0 || slack > 0
      ? this.lateBand(Math.sqrt(Math.min(slack / late.length, 1)))
      : this.earlyBand(Math.sqrt(yearsLeft / early.length));
    // With no window the holder always exercises on the level, which is an edge if it lies in the money.
    if (problem.window === 0) return nearestBand(safe, this.farSide.near < 0 ? this.farSide : undefined, 0);
    if (yearsLeft <= 0) return this.atExpiry;
    if (this.farSide.far >= 0) return safe;

    const span = Math.min(Math.max(windowLeft, INSTANT * problem.window), yearsLeft);
    const zooms = Math.min(Math.floor(Math.log(problem.maturity / span / ZOOM) / Math.log(ZOOM ** 2)), MOST_ZOOMS);
    const stage = (this.stages[Math.max(zooms, 0)] ??= this.zoomed(ZOOM ** -zooms));
    const excursion = new Excursion(stage.line, true, this.scheme.clockSteps, stage.early, stage.late);
    excursion.run(excursion.line.corner, slack, span, 1);
    // At a full clock no time is left in which to reach the level, though a step leaks its value to the next node.
    const reached = span <= INSTANT * problem.window ? excursion.line.level - 1 : Infinity;
    return nearestBand(safe, firstBand(problem, excursion.stepper, this.farSide, reached), x[level + 1]);
  }

  /** A mesh that is finer beyond the level, for clocks that are nearly full. */
  private zoomed(zoom: number): Stage {
    const { line: usual, fineness, steps } = this.scheme;
    const beyond = nodesOf(layOut(usual.problem, zoom), fineness).filter((x) => x < 0);
    const nodes = Float64Array.from([...beyond, ...usual.x.subarray(usual.level, -1)]);
    const line = new Line(usual.problem, nodes, fineness);
    const safe = [usual.corner.subarray(usual.level), ...this.values];
    const padded = new Float64Array(line.x.length);
    const [early, late] = [this.stages[0].early, this.stages[0].late].map(({ length, entries }, stretch) => {
      const history = new History(length, steps);
      entries.forEach((entry, step) => {
        if (line.jumps) padded.set(safe[stretch * steps + step], line.level);
        history.entries[step] = line.jumps ? entryOf(line, padded) : entry;
      });
      return history;
    });
    return { line, early, late };
  }
}
