/** Exercise boundaries and the knock-out's surface. */
import { checkTime } from "../../../model/boundary.js";
import { sign } from "../../../model/case.js";
import { CaseError } from "../../../model/errors.js";
import type { Estimate } from "../../../model/method.js";
import type { Parisian } from "../terms.js";
import { bandAtExpiry, bandBetween, findBand, findTouchBand, type Band } from "./band.js";
import { March } from "./march.js";
import { moneyness, type ClockProblem } from "./problem.js";
import { marchVanilla, type Scheme } from "./vanilla.js";

export type Edges = Pick<Estimate, "boundary" | "farBoundary" | "surface">;

/** The times at which a slice of the surface is searched for a second edge. */
const PROBES = [0, 0.25, 0.5, 0.75, 0.9, 1];

function overStrike({ side }: Parisian, y: number | undefined): number | undefined {
  return y === undefined || y === -Infinity ? undefined : Math.exp(-sign(side) * y);
}

function edgesOf(option: Parisian, bandAt: (time: number) => Band | undefined, twoSided: boolean): Edges {
  return {
    boundary: (time) => overStrike(option, bandAt(time)?.near),
    farBoundary: twoSided ? (time) => overStrike(option, bandAt(time)?.far) : undefined,
  };
}

/** The embedded vanilla's edges, solved for when they are first read. */
export function vanillaEdges(option: Parisian, { maturity, rate, dividend }: ClockProblem, makeScheme: () => Scheme) {
  const bands: (Band | undefined)[] = [];
  return edgesOf(option, (time) => {
    if (bands.length === 0) {
      const scheme = makeScheme();
      const { line } = scheme;
      bands.push(bandAtExpiry(line));
      marchVanilla(scheme, true, maturity, (values) => bands.push(findBand(line, values, 1, line.last)));
    }
    return bandBetween(bands, maturity - time, maturity);
  }, dividend < rate && rate < 0);
}

/** The part of a band on the safe side of the barrier, which is at y = `barrier`. */
function safePart(band: Band | undefined, barrier: number, direction: number): Band | undefined {
  if (!band) return undefined;
  if (direction > 0) return band.near < barrier ? undefined : { near: band.near, far: Math.max(band.far, barrier) };
  return band.far > barrier ? undefined : { near: Math.min(band.near, barrier), far: band.far };
}

/** The band nearest the strike, from the two sides' own. They are one if no more than `gap` parts them. */
function nearestBand(safe: Band | undefined, beyond: Band | undefined, gap: number): Band | undefined {
  if (!safe || !beyond) return safe ?? beyond;
  const [first, second] = safe.near > beyond.near || safe.far > beyond.far ? [safe, beyond] : [beyond, safe];
  return first.far <= second.near + gap ? { near: first.near, far: second.far } : first;
}

export interface KnockOut {
  readonly price: number;
  /** Each reading solves its own excursion. */
  bandAt(time: number, clock: number): Band | undefined;
}

export function americanKnockOut(scheme: Scheme): KnockOut {
  const { line, jumps } = scheme;
  const { maturity, window, direction } = line.problem;
  const atExpiry = bandAtExpiry(line);
  const bands = [safePart(atExpiry, moneyness(line.problem, 0), direction)];
  const march = new March(scheme, true, (values) => {
    bands.push(window === 0 ? findTouchBand(line, values) : findBand(line, values, line.barrier, line.last));
  });
  if (window === 0) {
    // Where jumps void the option, or the barrier cuts the vanilla's band, the limit at expiry is not the vanilla's.
    const whole = !jumps && atExpiry?.near === bands[0]?.near;
    bands[0] = whole && atExpiry && bands[1] ? { near: atExpiry.near, far: bands[1].far } : bands[1];
  }
  const early = window > 0 ? bands.slice(0, scheme.steps + 1) : [];
  const late = bands.slice(-scheme.steps - 1);

  const bandAt = (time: number, clock: number) => {
    const yearsLeft = maturity - time;
    const safe = window === 0 || yearsLeft > window
      ? bandBetween(late, yearsLeft - window, march.late.length) : bandBetween(early, yearsLeft, march.early.length);
    if (window === 0) return safe;
    if (yearsLeft <= 0) return atExpiry;
    const beyond = march.beyond(yearsLeft, Math.max(window - clock, 1e-9 * window));
    return nearestBand(safe, findBand(line, beyond, 1, line.barrier), 2 * line.x[line.barrier + 1]);
  };
  return { price: march.price(), bandAt };
}

export function knockOutEdges(option: Parisian, { bandAt }: KnockOut): Edges {
  const { maturity, window, clock, strike, side } = option;
  const spotAt = (time: number, state: number) => {
    if (typeof state !== "number" || !(state >= 0 && state <= window * (1 + 1e-9))) {
      throw new CaseError("clock", state, `it is outside the window. Give years from 0 to ${window}.`);
    }
    const ratio = overStrike(option, bandAt(checkTime(time, maturity), state)?.near);
    return ratio === undefined ? undefined : strike * ratio;
  };
  const twoSided = PROBES.some((part) => Number.isFinite(bandAt(part * maturity, clock)?.far));
  return {
    ...edgesOf(option, (time) => bandAt(time, clock), twoSided),
    surface: { state: "clock", range: [0, window], exerciseWhenSpot: side === "call" ? "above" : "below", spotAt },
  };
}
