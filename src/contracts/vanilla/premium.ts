/** The unit put's premium equation. */
import { flatCost } from "../../engines/collocation/cost.js";
import { gainAt, LevyTransition, type Gain } from "../../engines/collocation/normal-transition.js";
import type { Normal, PremiumProblem, Transition } from "../../engines/collocation/problem.js";
import { departure, edgeAtExpiry } from "../../engines/collocation/start.js";
import { fastExp } from "../../numerics/fast-exp.js";
import { poissonWeights } from "../../numerics/poisson.js";
import { perpetualEdges, type UnitPut } from "./unit-put.js";

/** Whether the exercise region is a band (Andersen and Lake 2021). */
export function hasTwoEdges({ rate, dividend }: UnitPut): boolean {
  return dividend < rate && rate < 0;
}

/** The later state, given n jumps. */
function given({ rate, volatility, drift, jumps }: UnitPut, span: number, n: number, chance: number): Normal {
  return {
    weight: chance * fastExp(-rate * span),
    shift: drift * span + n * jumps.mean,
    sd: Math.sqrt(volatility * volatility * span + n * jumps.sd * jumps.sd),
    pull: 1,
    spread: 0,
  };
}

/** @param extra 1 if the passage starts with a jump. */
function withJumps(put: UnitPut, gain: Gain, span: number, extra: 0 | 1): Transition {
  const { rate, jumps } = put;
  const { first, weights } = poissonWeights(jumps.rate * span, 1e-10);
  const normals = weights.map((chance, i) => given(put, span, first + i + extra, chance));
  return new LevyTransition(1, gain, first + extra > 0 ? Infinity : (rate + jumps.rate) * span, normals);
}

export function premiumProblem(put: UnitPut, maturity: number): PremiumProblem {
  const { rate, dividend, volatility, drift, jumps } = put;
  const gain = { constant: rate, ratio: -dividend, logRatio: 0 };
  const jumping = jumps.rate > 0;
  const gainRoot = Math.log(dividend / rate);
  const start = jumping ? edgeAtExpiry((y) => gainAt(1, gain, y) - flatCost(1, jumps, y, 0))
    : dividend > rate ? gainRoot : 0;
  const edges = hasTwoEdges(put) ? [start, gainRoot] : [start];
  // For the guess, jumps count as more diffusion.
  const variance = volatility ** 2 + jumps.rate * (jumps.mean ** 2 + jumps.sd ** 2);
  const perpetual = perpetualEdges({ ...put, volatility: Math.sqrt(variance), drift: drift + jumps.rate * jumps.mean });
  const limit = (i: number) => Math.max(Math.abs((perpetual[i]?.edge ?? Infinity) - edges[i]), 1e-3 * variance);
  const pace = Math.abs(rate) + jumps.rate;
  return {
    sign: 1,
    maturity,
    volatility,
    edges,
    settling: 1 / ((drift / volatility) ** 2 + pace),
    exactLaw: true,
    rebalancing: jumping ? { ...jumps, transition: (_, span) => withJumps(put, gain, span, 1) } : undefined,
    transition: jumping
      ? (_, span) => withJumps(put, gain, span, 0)
      : (_, span) => new LevyTransition(1, gain, rate * span, [given(put, span, 0, 1)]),
    drift: () => drift,
    pace: () => pace,
    guess(left, edge) {
      if (edge === 1) return gainRoot - departure(volatility, left, Infinity, 1, limit(1));
      const nearby = gainAt(1, gain, start + (edges.length > 1 ? 0 : volatility * Math.sqrt(left)));
      return start + departure(volatility, left, start, nearby, limit(0));
    },
  };
}
