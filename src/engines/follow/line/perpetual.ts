/** Follows a rule with no expiry: by a march while the rule changes, and from then on by one linear solve. */
import type { Checked } from "../../../model/case.js";
import type { Fate, Goals, Policy, Span } from "../../../model/course.js";
import { refine } from "../refine.js";
import { gapBetween, regionAt } from "../rule.js";
import { gridsOf, type Expanse } from "./grids.js";
import { ESCAPE } from "./layout.js";
import { measureOf, type Passage } from "./problem.js";
import { decayOf, tailOf } from "./tail.js";

/** The years at which a rule is sampled. It is marched to the first of the two, at most, and then held as it is. */
const [LONGEST, FURTHEST] = [200, 1e4];
const SAMPLES = Array.from({ length: 330 }, (_, k) => FURTHEST / 1.05 ** k).reverse();
/** The change in the log of an edge that counts as none. */
const SETTLED = 1e-7;
/** The most that a mesh extends past the start and the edges, and the most nodes that one dense solve may have. */
const WIDEST = 12;
const MOST_NODES = 1000;

function horizonOf(policy: Policy): number {
  const last = regionAt(policy, FURTHEST);
  const changes = SAMPLES.findLastIndex((time) => gapBetween(regionAt(policy, time), last) > SETTLED);
  return Math.min(SAMPLES[changes + 1], LONGEST);
}

/** The rule up to a horizon. Past it, it is as it will be at some later time. */
const heldFrom = (policy: Policy, horizon: number, later: number): Policy => (
  { ...policy, region: (time) => policy.region(time > horizon ? later : time) }
);

/** So wide that a path seldom both leaves it and comes back. */
function expanseOf(option: Checked, passage: Passage, policy: Policy, horizon: number): Expanse {
  const years = 1 / (Math.abs(passage.inShares ? option.dividend : option.rate) + 0.05);
  const measures = [false, passage.inShares].map((shares) => measureOf(option, passage, shares, years));
  const decay = Math.min(...measures.map((measure, k) => (
    decayOf(measure, k * measure.discount, 1) + decayOf(measure, k * measure.discount, -1)
  )));
  const times = [0, ...SAMPLES.filter((time) => time <= horizon), horizon];
  const edges = times.flatMap((time) => regionAt(policy, time) ?? []).filter(Number.isFinite);
  const levels = [Math.log(passage.start), ...edges];
  const room = Math.min(Math.max(ESCAPE / decay, 0.5), WIDEST);
  const { wall } = passage;
  const extent: Span = [wall === -1 ? 0 : Math.min(...levels) - room, wall === 1 ? 0 : Math.max(...levels) + room];
  return { years, extent };
}

/** Its distribution is known only at Infinity. A path that is never exercised pays nothing. */
export function followForEver(option: Checked, passage: Passage, given: Policy, goals: Goals): Fate {
  const horizon = horizonOf(given);
  const moved = horizon === LONGEST ? heldFrom(given, horizon, FURTHEST) : given.moved;
  const policy = { ...heldFrom(given, horizon, horizon), moved };
  const expanse = expanseOf(option, passage, policy, horizon);
  const grids = gridsOf({ ...option, maturity: horizon }, passage, policy, goals, expanse);
  const { law: { rate, moments } } = option;
  const overshoot = rate > 0 ? Math.sqrt(moments[1] / rate) : 0;
  let doubts = { price: 0, chance: 0, life: 0 };
  let isEndless = false;

  const solve = (level: number, rule: Policy) => {
    const found = grids.run(level, rule);
    if (!found) return undefined;
    const { timed, priced, by } = found;
    const region = regionAt(rule, Infinity);
    const { discount } = priced.measure;
    const timing = tailOf(timed, 0, region, passage.wall);
    const pricing = goals.price < Infinity ? tailOf(priced, discount, region, passage.wall) : undefined;
    const [rung, other] = [0, overshoot].map((distance) => ({
      price: pricing ? passage.unit * (priced.early + Math.exp(-discount * horizon) * pricing(distance).paid) : NaN,
      chance: by(horizon) + timing(distance).exercised,
      life: timed.life + timing(distance).life,
    }));
    if (rule === policy) {
      isEndless = rung.life === Infinity;
      const gap = (name: keyof typeof rung) => Math.abs(rung[name] - other[name]) || 0;
      doubts = { price: gap("price"), chance: gap("chance"), life: gap("life") };
    }
    return { ...rung, life: isEndless ? 0 : rung.life, by: () => rung.chance };
  };
  const affords = (level: number) => grids.affords(level) && grids.nodes(level) <= MOST_NODES;
  const fate = refine({ maturity: Infinity, rule: grids.rule, solve, affords }, policy, goals);
  const doubted = (name: keyof typeof doubts) => ({ value: fate[name].value, error: fate[name].error + doubts[name] });
  const life = isEndless ? { value: Infinity, error: 0 } : doubted("life");
  return { price: doubted("price"), chance: doubted("chance"), life, by: () => doubted("chance") };
}
