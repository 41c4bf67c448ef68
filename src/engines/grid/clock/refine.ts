/** Solves a clock problem on finer and finer grids. The price sets how many, and an edge may ask for more. */
import { CaseError } from "../../../model/errors.js";
import type { Reading, Settings } from "../../../model/method.js";
import { climb, compare, fineness, LEAST_LEVEL, secondOrder, type Climb, type Ladder } from "../../ladder.js";
import { isFixed } from "../resolution.js";
import { readSpot, type AtSpot, type Jet } from "./at-spot.js";
import type { Band } from "./band.js";
import { layOut } from "./layout.js";
import { March } from "./march.js";
import type { ClockProblem } from "./problem.js";
import { Region } from "./region.js";
import { chosen, halved, load, makeScheme, scaled, type Resolution } from "./resolution.js";
import type { Scheme } from "./scheme.js";

export interface ClockSolution {
  readonly price: Reading;
  readonly european: Reading;
  /** A weighted sum of the value at the spot and its first two derivatives in y. */
  derivative(weights: Jet): Reading;
  /**
   * An edge in y of an American knock-out's band nearest the strike, with these years left to expiry and to the full
   * clock. It is NaN where there is none. Grids are added until its error is `allowed`, within a limit on work.
   */
  edge(which: keyof Band, yearsLeft: number, windowLeft: number, allowed: (y: number) => number): Reading;
  /** Whether the price's own grid sees a far edge there. */
  hasFarEdge(yearsLeft: number, windowLeft: number): boolean;
  /** Whether that limit leaves little room, or none. */
  readonly cramped: boolean;
  readonly steps: number;
  readonly points: number;
  readonly level: number | undefined;
}

const PRICE = secondOrder({ back: 1, weights: [2, 0.5, 0.15] });
/** An edge keeps some error of first order, and so does a derivative beside one. */
const EDGE = secondOrder({ back: 1, weights: [2, 1, 1.5] });
const VALUE: Jet = [1, 0, 0];

/** Without LEAST_LEVEL there is no answer at all, so it may overrun the limit on work by this factor. */
const FIRST_LOAD = 4;
/** What an edge may spend when no tolerance is given for it: a part of that limit, and levels above the price's. */
const EDGE_LOAD = 0.25;
const EDGE_LEVELS = 3;

/** One grid's answers, each solved when it is first read. */
class Rung {
  private views: { american?: AtSpot; european?: AtSpot } = {};
  private solved: Region | undefined;
  private last: { yearsLeft: number; windowLeft: number; band: Band | undefined } | undefined;

  constructor(readonly scheme: Scheme) {}

  get european(): AtSpot {
    return (this.views.european ??= new March(this.scheme, false).spot);
  }

  get own(): AtSpot {
    const { american, knocksIn } = this.scheme.line.problem;
    if (!american) return this.european;
    return (this.views.american ??= knocksIn ? this.knockIn() : this.region.spot);
  }

  edge(which: keyof Band, yearsLeft: number, windowLeft: number): number {
    // Values and errors of both edges are mostly read together, and each band costs an excursion.
    if (this.last?.yearsLeft !== yearsLeft || this.last.windowLeft !== windowLeft) {
      this.last = { yearsLeft, windowLeft, band: this.region.bandAt(yearsLeft, windowLeft) };
    }
    const y = this.last.band?.[which] ?? NaN;
    return Number.isFinite(y) ? y : NaN;
  }

  private get region(): Region {
    return (this.solved ??= new Region(this.scheme));
  }

  private knockIn(): AtSpot {
    const march = new March(this.scheme, true);
    if (!march.exercised) this.views.european = march.spot;
    return march.spot;
  }
}

const own = (rung: Rung) => rung.own;
const european = (rung: Rung) => rung.european;

function solutionOf(reached: Climb<Rung>, plain: Reading): Omit<ClockSolution, "edge" | "cramped"> {
  const { steps, line } = reached.rungs[0].scheme;
  return {
    price: readSpot(reached, own, VALUE, EDGE),
    european: plain,
    derivative: (weights) => readSpot(reached, own, weights, EDGE),
    hasFarEdge: (yearsLeft, windowLeft) => !Number.isNaN(reached.rungs[0].edge("far", yearsLeft, windowLeft)),
    steps,
    points: line.last,
    level: reached.level,
  };
}

/** @param settings Its tolerance is on the put's value. Of its boundary tolerance, only the presence counts. */
export function solveClock(problem: ClockProblem, settings: Settings): ClockSolution {
  const axis = layOut(problem);
  const rungAt = (resolution: Resolution) => new Rung(makeScheme(problem, axis, resolution));
  if (isFixed(settings)) {
    const resolution = chosen(problem, axis, settings);
    const given = compare(rungAt(resolution), [rungAt(halved(resolution))], 1);
    const edge: ClockSolution["edge"] = (which, ...when) => given.read((rung) => rung.edge(which, when[0], when[1]));
    return { ...solutionOf(given, readSpot(given, european, VALUE, EDGE)), edge, cramped: false };
  }

  const loadAt = (level: number) => load(problem, axis, scaled(problem, fineness(level)));
  const rungs: Rung[] = [];
  const ladder: Ladder<Rung> = {
    rule: PRICE,
    solve: (level) => (rungs[level] ??= rungAt(scaled(problem, fineness(level)))),
    affords: (level) => loadAt(level) <= 1,
  };
  const settled = (view: (rung: Rung) => AtSpot) => (at: Climb<Rung>) =>
    readSpot(at, view, VALUE, EDGE).error <= settings.tolerance;
  const reached = loadAt(LEAST_LEVEL) <= FIRST_LOAD ? climb(ladder, settings, settled(own)) : undefined;
  if (!reached) {
    throw new CaseError(problem.law.source.field, problem.law.source.value, "finite-difference steps between jumps, and over this maturity and window there are too many. Give a lower rate, or a shorter maturity or window.");
  }
  // An American knock-out's axis has more nodes than the European needs.
  const plain = settings.skipsEuropean ? readSpot(reached, own, VALUE, EDGE) : problem.american && !problem.knocksIn
    ? solveClock({ ...problem, american: false }, { tolerance: settings.tolerance }).price
    : readSpot((problem.american && climb(ladder, {}, settled(european))) || reached, european, VALUE, EDGE);

  const from = reached.level ?? 0;
  const affords = settings.boundaryTolerance !== undefined
    ? ladder.affords : (level: number) => level <= from + EDGE_LEVELS && loadAt(level) <= EDGE_LOAD;
  const edge: ClockSolution["edge"] = (which, yearsLeft, windowLeft, allowed) => {
    const read = (at: Climb<Rung>) => at.read((rung) => rung.edge(which, yearsLeft, windowLeft), EDGE);
    const isFit = (at: Climb<Rung>) => {
      const { value, error } = read(at);
      // That there is no edge is believed once two grids agree on it.
      if (Number.isNaN(value)) return Number.isNaN(at.rungs[1].edge(which, yearsLeft, windowLeft));
      return error <= allowed(value);
    };
    const further = { ...ladder, affords: (level: number) => level <= from || affords(level) };
    return read(climb(further, {}, (at) => (at.level ?? 0) >= from && isFit(at)) ?? reached);
  };
  return { ...solutionOf(reached, plain), edge, cramped: !affords(from + 2) };
}
