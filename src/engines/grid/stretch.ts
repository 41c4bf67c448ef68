/** Measures of length for a mesh, given either by a count of units or by the length of one. */
import { findRoot } from "../../numerics/roots.js";

export interface Stretch {
  /** The units from one point to another: negative if that is downward. */
  between(from: number, to: number): number;
  /** The point `count` units from `from`. `guess` is the distance, roughly. */
  advance(from: number, count: number, guess: number): number;
}

/** A rising function that counts units. Its slope may be infinite at a point. */
export type Units = (x: number) => number;

/** One unit per `width` from `a` to `b`, and units that lengthen with the distance beyond. */
export function focus(a: number, b: number, width: number): Units {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  return (x) => {
    const nearest = Math.min(Math.max(x, low), high);
    return (nearest - low) / width + Math.asinh((x - nearest) / width);
  };
}

/** Cells that shrink like the square root of the distance from a singular point, within about `width` of it. */
export function cusp(at: number, width: number): Units {
  return (x) => Math.sign(x - at) * Math.asinh(Math.sqrt(Math.abs(x - at) / width));
}

/**
 * The same units from `low` to `high`, and beyond them ever longer ones: all of either tail counts for as much as
 * the first `share` of its distance from `centre` would have.
 */
export function fade(units: Units, low: number, centre: number, high: number, share: number): Units {
  const [below, above] = [centre - low, high - centre].map((gap) => share * Math.max(gap, (high - low) / 4));
  const beyond = (gap: number, room: number) => gap / Math.sqrt(1 + (gap / room) ** 2);
  return (x) => units(x < low ? low + beyond(x - low, below) : x > high ? high + beyond(x - high, above) : x);
}

export function blend(parts: readonly (readonly [weight: number, units: Units])[]): Units {
  return (x) => parts.reduce((sum, [weight, units]) => sum + weight * units(x), 0);
}

export function byUnits(units: Units): Stretch {
  return {
    between: (from, to) => units(to) - units(from),
    advance(from, count, guess) {
      const target = units(from) + count;
      let reach = Math.sign(count) * guess;
      while ((units(from + reach) - target) * count < 0) reach *= 2;
      return findRoot((x) => units(x) - target, from, from + reach, 1e-13 * Math.abs(reach)) ?? from + reach;
    },
  };
}

/** The longest Runge–Kutta step, in units. */
const LONGEST_STEP = 0.5;

/** @param spacing The length of a unit at x: smooth, and changing by no more than about itself over a unit. */
export function bySpacing(spacing: (x: number) => number): Stretch {
  const stepFrom = (x: number, step: number) => {
    const k1 = spacing(x);
    const k2 = spacing(x + (step * k1) / 2);
    const k3 = spacing(x + (step * k2) / 2);
    return x + (step * (k1 + 2 * k2 + 2 * k3 + spacing(x + step * k3))) / 6;
  };
  return {
    between(from, to) {
      const step = (Math.sign(to - from) * LONGEST_STEP) / 2;
      let [x, units] = [from, 0];
      for (let next; (to - (next = stepFrom(x, step))) * step > 0; x = next) units += step;
      return units + ((to - x) * (1 / spacing(x) + 4 / spacing((x + to) / 2) + 1 / spacing(to))) / 6;
    },
    advance(from, count) {
      const steps = Math.ceil(Math.abs(count) / LONGEST_STEP);
      for (let i = 0; i < steps; i++) from = stepFrom(from, count / steps);
      return from;
    },
  };
}
