/**
 * Where the grid goes: in time, in z = ln(S/S₀) − νt, and in ln(A/S₀). Moving with ν, the spot's growth between jumps,
 * leaves the equation no drift in z to approximate.
 */
import type { Checked, FixedAsianCase } from "../../../model/case.js";
import { growthRate, underShareMeasure } from "../../../model/jumps.js";
import { blend, cusp, focus, makeAxis, type Axis, type Units } from "./axis.js";

export type Option = Checked<FixedAsianCase>;

export interface Layout {
  readonly time: Axis;
  readonly spot: Axis;
  readonly average: Axis;
  /** The averages that are far enough from the grid's free ends to be trusted. */
  readonly range: readonly [number, number];
}

export const TUNE = { s0: 1, s1: 1, sc: 0.5, a0: 1, ak: 0.7, ah: 2, t0: 1, t1: 2, t2: 3, kw: 0.3, sw: 0.05, t3: 3, tw: 0.02, a1: 0.5, aw: 0.2 };

/** −ln of the chance that a path leaves the grid, and that it leaves the reported range of averages. */
const ESCAPE = 16;
const UNUSUAL = 2;
/** Values can grow like the spot, so no unit is longer than this in a logarithm, nor any focus wider. */
const LONGEST_UNIT = 2;
const WIDEST_FOCUS = 1.5;
/** An arithmetic average this far below the spot and the strike, in logarithms, is as good as zero. */
const VANISHED = 10;

/** The mean and variance of z at expiry, on paths weighted by the spot to the power `tilt`, 0 or 1. */
function spread({ volatility, maturity, jumps }: Option, tilt: number) {
  const { rate, mean, sd } = tilt ? underShareMeasure(jumps) : jumps;
  return {
    mean: maturity * ((tilt - 0.5) * volatility ** 2 + rate * mean),
    variance: maturity * (volatility ** 2 + rate * (mean * mean + sd * sd)),
  };
}

/** How far z goes in a direction before expiry with chance at most e^{−escape}, by Doob's inequality. */
function reach({ volatility, maturity, jumps }: Option, direction: number, tilt: number, escape: number): number {
  const cumulant = (k: number) =>
    (volatility ** 2 / 2) * k * (k - 1) + jumps.rate * Math.expm1(k * (jumps.mean + (k * jumps.sd ** 2) / 2));
  const bounds = Array.from({ length: 100 }, (_, i) => 0.03 * 1.25 ** i)
    .map((k) => (maturity * Math.max(cumulant(tilt + direction * k) - cumulant(tilt), 0) + escape) / k);
  return direction * Math.min(...bounds.filter(Number.isFinite));
}

/** The critical spot at expiry, where the average's drift just pays the interest on the payoff. */
export function expirySpot({ strike, rate, elapsed, maturity, averaging }: Option, average: number): number {
  const interest = rate * (elapsed + maturity) * (1 - strike / average);
  return average * (averaging === "geometric" ? Math.exp(interest) : 1 + interest);
}

export function layOut(option: Option): Layout {
  const { spot, maturity, elapsed, volatility, rate, jumps, barrierType } = option;
  const american = option.exercise === "american";
  const share = maturity / (elapsed + maturity);
  const growth = growthRate(option) * maturity;
  const start = Math.log(option.average / spot);
  const strike = Math.log(option.strike / spot);
  const barrier = option.barrier === undefined ? undefined : Math.log(option.barrier / spot);
  /** ln(A/S₀) at expiry if ln(S/S₀) stays at x. */
  const settle = (x: number) => (option.averaging === "geometric" ? start + share * (x - start)
    : Math.log((1 - share) * Math.exp(start) + share * Math.exp(x)));

  // A call's value comes from paths weighted by the spot, unless a barrier caps it.
  const tilt = option.side === "call" && barrierType !== "up-and-out" ? 1 : 0;
  const [plain, weighted] = [spread(option, 0), spread(option, tilt)];
  const [lowMean, highMean] = [Math.min(plain.mean, weighted.mean, 0), Math.max(plain.mean, weighted.mean, 0)];
  const width = Math.min(Math.sqrt(plain.variance), WIDEST_FOCUS);
  const diffusion = Math.min(volatility * Math.sqrt(maturity), WIDEST_FOCUS);
  // The years within which the option's fate may be settled: by drift, by interest, or by a barrier close at hand.
  const gap = barrier === undefined ? Infinity : Math.abs(barrier - start);
  const toBarrier = Math.max((gap / volatility) ** 2, (elapsed && (gap * elapsed) / volatility) ** (2 / 3));
  const toDrift = american ? (volatility / Math.max(Math.abs(growth + plain.mean) / maturity, Math.abs(rate))) ** 2 : Infinity;
  const early = Math.max(Math.min(maturity, toBarrier, toDrift), 1e-8 * maturity);
  // A young average swings widely, which makes the exercise boundary sharp and quick while the spot is still near S₀.
  const opening = Math.min(volatility * Math.sqrt(Math.min(elapsed + TUNE.sw * early, early / 4)), diffusion);

  const spotParts: [number, Units][] = [
    [TUNE.s0, focus(0, 0, opening)],
    [TUNE.s1, focus(lowMean, highMean, width)],
    [1, (z) => z / LONGEST_UNIT],
  ];
  // The grid also reaches the boundary at the case's average, however unlikely a spot that is.
  const centres = [0];
  if (american) {
    const last = Math.log(Math.max(expirySpot(option, option.average), option.average / 20) / spot);
    const edge = Math.min(Math.max(last, start - 3), start + 3);
    centres.push(start, edge, edge - growth);
    spotParts.push([TUNE.sc, focus(start, start, diffusion)], [TUNE.sc, focus(edge - growth, edge - growth, diffusion)]);
  }
  const [down, up] = [reach(option, -1, 0, ESCAPE), reach(option, 1, tilt, ESCAPE)];
  const [low, high] = [Math.min(...centres) + down, Math.max(...centres) + up];

  const floor = option.averaging === "geometric" ? -Infinity : Math.min(start, strike, 0) - VANISHED;
  const span = (from: number, to: number) => [
    Math.max(Math.min(start, settle(from + Math.min(growth, 0))), floor), Math.max(start, settle(to + Math.max(growth, 0))),
  ];
  const usual = span(
    Math.min(start, 0) + reach(option, -1, 0, UNUSUAL), Math.max(start, 0) + reach(option, 1, 0, UNUSUAL),
  );
  let [least, most] = span(Math.min(start, low), Math.max(start, high));
  const scale = (deviation: number) => settle(deviation / Math.sqrt(3)) - settle(0);
  const averageParts: [number, Units][] = [
    [TUNE.a0, focus(
      Math.min(start, settle((lowMean + growth) / 2)), Math.max(start, settle((highMean + growth) / 2)),
      Math.max(scale(width), Math.abs(settle(0) - start) / 4),
    )],
    [american ? TUNE.a1 * share : 0, focus(start, start, TUNE.aw * 5 * scale(opening))],
    [TUNE.ak, focus(strike, strike, TUNE.kw * scale(diffusion))],
    [1, (y) => y / LONGEST_UNIT],
  ];
  const fixed: number[] = [];
  if (barrier !== undefined && barrier > least && barrier < most) {
    fixed.push(barrier);
    averageParts.push([TUNE.ah, cusp(barrier, Math.min(scale(diffusion), gap))]);
    if (barrierType === "up-and-out") most = barrier;
    else least = barrier;
  }
  const units = blend(averageParts);
  if (strike > least && strike < most && fixed.every((y) => Math.abs(units(y) - units(strike)) > 1)) fixed.push(strike);

  const timeUnits = blend([
    [TUNE.t0, cusp(0, early)],
    [american ? TUNE.t3 : 0, (t) => Math.log(elapsed + t + TUNE.tw * early)],
    [TUNE.t1, cusp(maturity, maturity)],
    // The jump term is explicit, so a step must hold well under one jump.
    [Math.max(TUNE.t2, (jumps.rate + Math.abs(rate)) * maturity), (t) => t / maturity],
  ]);
  return {
    time: makeAxis(timeUnits, 0, maturity, [0, maturity]),
    spot: makeAxis(blend(spotParts), low, high, [0]),
    average: makeAxis(units, least, most, fixed.length > 0 ? fixed : [start]),
    range: [spot * Math.exp(Math.max(usual[0], least)), spot * Math.exp(Math.min(usual[1], most))],
  };
}
