/** The mesh and the steps at each level of the ladder, and the marches on them. */
import type { Checked } from "../../../model/case.js";
import type { Fate, Goals, Policy, Span } from "../../../model/course.js";
import { SAME_DATE } from "../../../model/schedule.js";
import { edgeAt } from "../../grid/edge.js";
import { cellCount, nodesOf } from "../../grid/mesh.js";
import { blurOf } from "../../grid/small-jumps.js";
import { fineness, LEAST_LEVEL, secondOrder, type Rule } from "../../ladder.js";
import { INSIDE, jumpsOf } from "../rule.js";
import { Chain } from "./chain.js";
import { extentOf, layOut } from "./layout.js";
import { march, type Marched } from "./march.js";
import { isBeyond, measureOf, type Measure, type Passage } from "./problem.js";
import { readerOf } from "./reader.js";
import { crossingsOf, momentsOf, occasionsOf, positionOf, seasonsOf } from "./seasons.js";

/** The limit on steps × nodes × herds, where a step with jumps counts JUMP_COST times. */
const MOST_WORK = 1e8;
const JUMP_COST = 3;
const LEAST_STEPS = 16;
/** The steps in a window, at a fineness of 1. */
const WINDOW_STEPS = 3.5;
/** The finest timing goal at which a surface is read from a table. */
const TABLE_ERROR = 1e-3;
const USUAL_FINENESS = 12;

/**
 * Countless jumps leave terms below the second order. Where the drift outruns the diffusion over a usual cell there is
 * one of the first, so the whole of the extrapolation is in doubt.
 */
function ruleFor(exact: Measure, stepped: (fineness: number) => Measure): Rule {
  const { drift, volatility } = stepped(USUAL_FINENESS);
  const isSwept = volatility ** 2 < (Math.abs(drift) * blurOf(exact)) / (4 * USUAL_FINENESS);
  return secondOrder({ back: 2, weights: isSwept ? [3, 1.5, 2] : exact.law.spectra ? [3, 1.5, 0.8] : [2, 1, 0.04] });
}

/** One march, with what it was made on. */
export interface Run extends Marched {
  readonly chain: Chain;
  readonly measure: Measure;
}

export interface LineGrids {
  readonly rule: Rule;
  /** The marches for the timing and for the price, which may be one. Undefined far beyond the limit on work. */
  run(level: number, policy: Policy): { timed: Run; priced: Run; by: Fate<number>["by"] } | undefined;
  affords(level: number): boolean;
  nodes(level: number): number;
}

/** For a perpetual: the years that set the scale of its mesh, and the ends of that. */
export interface Expanse {
  readonly years: number;
  readonly extent: Span;
}

export function gridsOf(option: Checked, passage: Passage, policy: Policy, goals: Goals, expanse?: Expanse): LineGrids {
  const { maturity } = option;
  const { gate, inShares } = passage;
  const years = expanse?.years ?? maturity;
  const measuresOf = (scale?: number) => (inShares && goals.price < Infinity ? [false, true] : [false])
    .map((shares) => measureOf(option, passage, shares, years, scale));
  const stepped: Measure[][] = [];
  const measuresAt = (level: number) => (stepped[level] ??= measuresOf(fineness(level)));

  const occasions = occasionsOf(option, passage, policy);
  const window = (!gate?.isDated && gate?.window) || Infinity;
  const isCoarse = goals.timing >= TABLE_ERROR && goals.price >= (TABLE_ERROR / 20) * option.spot;
  const readerFor = (rule: Policy) => (
    readerOf(option, rule, isCoarse && window < Infinity && occasions.length === 0 ? window : undefined)
  );
  const [reader, moved] = [readerFor(policy), policy.moved && readerFor(policy.moved)];
  const clock = gate && isBeyond(gate, Math.log(passage.start)) ? gate.clock : 0;
  // A dividend may start many clocks at once.
  const starts = [-clock, 0, ...occasions.filter(({ dividend }) => dividend > 0).map(({ time }) => time)];
  const isSmooth = policy.isSurface && window < Infinity;
  const turns = reader.isDated || isSmooth ? []
    : [...jumpsOf(policy, maturity), ...crossingsOf(policy, gate, maturity)];
  const seasons = seasonsOf(maturity, occasions, [...turns, ...starts.map((time) => time + window)]);
  const margin = (occasions.length > 0 ? 2 * SAME_DATE : INSIDE) * maturity;
  const occasionAt = (time: number) => occasions.find((occasion) => occasion.time === time);
  const [openings, closing] = [seasons.map(([from]) => occasionAt(from)), occasionAt(maturity)];

  const times = reader.isDated ? occasions.filter(({ exercises }) => exercises).map(({ time }) => time)
    : seasons.flatMap((season) => momentsOf(season, 8, margin)).map(({ probe }) => probe);
  // A rule on dates has no edge that is still moving at expiry.
  const regions = [...times.map((time) => reader.region(time)), ...(reader.isDated ? [undefined] : [])];
  const paid = occasions.reduce((sum, { dividend }) => sum + dividend, 0);
  const exact = measuresOf();
  const axis = layOut(option, passage, years, expanse?.extent ?? extentOf(passage, exact, paid), regions);

  // Jumps are explicit, so a step must hold under one. It must also be shorter than a window.
  const jumpRate = (level: number) => Math.max(...measuresAt(level).map(({ law }) => law.rate));
  const pace = Math.max(jumpRate(0) * (option.law.spectra ? 1 : 2), WINDOW_STEPS / window);
  const stepsAt = (level: number) => seasons.map(([from, to]) => Math.max(
    fineness(level) * Math.ceil(Math.max(LEAST_STEPS * Math.sqrt((to - from) / maturity), pace * (to - from), 4)),
    Math.ceil(2 * jumpRate(level) * (to - from)),
  ));
  const nodes = (level: number) => cellCount(axis, fineness(level));
  const work = (level: number) => {
    const steps = stepsAt(level).reduce((sum, count) => sum + count);
    const { rate, exponentials } = measuresAt(level)[0].law;
    const births = gate?.isDated ? occasions.length : steps;
    const herds = 1 + births * Math.min((gate?.window ?? 0) / maturity, 0.5);
    return steps * herds * nodes(level) * (rate > 0 ? JUMP_COST + exponentials.length / 4 : 1);
  };

  // The rung below the finest may be marched again.
  const chains = new Map<number, Chain[]>();
  const chainsAt = (level: number) => {
    const known = chains.get(level);
    if (known) return known;
    const z = nodesOf(axis, fineness(level));
    const grid = { z, kink: gate ? z.indexOf(gate.at) : 0, fineness: fineness(level) };
    const made = measuresAt(level).map((measure) => new Chain(grid, measure, passage));
    chains.set(level, made).delete(level - 2);
    return made;
  };

  const run: LineGrids["run"] = (level, rule) => {
    if (work(Math.max(level, LEAST_LEVEL)) > 40 * MOST_WORK) return undefined;
    const parts = stepsAt(level).map((steps, k) => momentsOf(seasons[k], steps, margin, openings[k]));
    const moments = parts.flat();
    if (closing) moments.push({ time: maturity, probe: maturity - margin, occasion: closing });
    const read = rule === policy ? reader : moved ?? readerFor(rule);
    const [timed, priced = timed] = measuresAt(level).map((measure, k) => {
      const chain = chainsAt(level)[k];
      return { ...march(passage, measure, chain, moments, read), chain, measure };
    });
    const { exercised } = timed;
    const by = (time: number) => {
      if (time >= maturity) return exercised[exercised.length - 1];
      let [k, first] = [0, 0];
      while (k < seasons.length - 1 && time >= seasons[k][1] - 10 * INSIDE * maturity) first += parts[k++].length;
      const position = positionOf(seasons[k], Math.max(time, seasons[k][0]));
      return edgeAt(exercised.subarray(first, first + parts[k].length), position);
    };
    return { timed, priced, by };
  };
  const rule = ruleFor(exact[0], (scale) => measureOf(option, passage, false, years, scale));
  return { rule, run, nodes, affords: (level) => work(level) <= MOST_WORK };
}
