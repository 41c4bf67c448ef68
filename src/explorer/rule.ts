/** An exercise rule that the user draws. */
import { findContract } from "../contracts/index.js";
import type { Knot } from "../model/view.js";
import { LIMITS } from "./view.js";

export function ruleFault(knots: readonly Knot[]): string | undefined {
  if (knots.length === 0 || knots.length > LIMITS.knots) return `Give from 1 to ${LIMITS.knots} pairs of time:level.`;
  if (knots.some(([time, level]) => time < 0 || level <= 0)) return "Give times from 0 up, and levels above 0.";
  return knots.some(([time], k) => k > 0 && time <= knots[k - 1][0]) ? "Give the times in rising order." : undefined;
}

export function ruleAt(knots: readonly Knot[], time: number): number {
  const after = knots.findIndex(([each]) => each > time);
  if (after <= 0) return knots[after === 0 ? 0 : knots.length - 1][1];
  const [[from, low], [to, high]] = [knots[after - 1], knots[after]];
  return low + ((high - low) * (time - from)) / (to - from);
}

/**
 * Whether a rule's levels are multiples of the second state. They are where the boundary is the spot itself, since one
 * spot would suit only one average or extremum. Such a rule holds while exercise would pay nothing.
 */
export const scalesWithState = (contract: unknown): boolean => findContract(contract)?.measure("call").variable === "S";
