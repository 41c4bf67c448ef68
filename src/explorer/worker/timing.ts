/** Follows a rule: the user's own, an approximate method's, or the optimal one. */
import { follower, type ExerciseRule } from "../../analysis/follow.js";
import { contractOf } from "../../contracts/index.js";
import type { Checked } from "../../model/case.js";
import { evenly, eventTimesOf, exerciseTimesOf, SAME_DATE } from "../../model/schedule.js";
import type { Knot } from "../../model/view.js";
import { remembering } from "../remembering.js";
import { ruleAt, scalesWithState } from "../rule.js";
import type { Timing, TimingJob } from "./messages.js";
import { settingsFor, solveFor } from "./recall.js";

/** The tolerances of a first, quick answer. The price's is a fraction of the spot. */
const COARSE = { price: 2e-4, timing: 2e-2 };
const INTERVALS = 200, SPELLS = 40;

/** As a rule is dragged, the optimum is solved for only once. */
const followerOf = remembering(2, follower);

function drawnRule(knots: readonly Knot[], option: Checked): ExerciseRule {
  const { state } = contractOf(option);
  if (!state || !scalesWithState(option.contract)) return (time) => ruleAt(knots, time);
  const pays = (value: number) => state.standIn?.({ ...option, [state.key]: value }) === undefined;
  return (time, value) => (pays(value) ? value * ruleAt(knots, time) : undefined);
}

function ruleOf(job: TimingJob): ExerciseRule | undefined {
  const { option, method } = settingsFor(job);
  if (job.rule) return drawnRule(job.rule, option);
  if (method.exact(option) || option.exercise === "european") return undefined;
  const { surface, boundary } = solveFor(job).solution;
  return surface ?? boundary;
}

export function timing(job: TimingJob): Timing {
  const { input, option, options: { tolerance } } = settingsFor({ ...job, coarse: false });
  const maturity = job.horizon ?? option.maturity;
  const goals = job.coarse ? { tolerance: COARSE.price * option.spot, timingTolerance: COARSE.timing } : { tolerance };
  const { distribution, ...numbers } = followerOf(input, goals)(ruleOf(job));
  const dated = option.exercise === "bermudan";
  const dates = dated ? exerciseTimesOf(option).slice(0, -1) : eventTimesOf(option);
  // The chance jumps on a date, so it is read on both sides.
  const beside = 4 * SAME_DATE * maturity;
  const lumps = dates.length > INTERVALS ? [] : dates.flatMap((date) => [Math.max(date - beside, 0), date]);
  // Each reading of a perpetual's chance is a march of its own.
  const even = [0, ...evenly(job.horizon === undefined ? INTERVALS : SPELLS, maturity)];
  const time = [...new Set([...even, ...lumps])].sort((a, b) => a - b);
  const ends = dated ? dates : evenly(SPELLS, maturity);
  const chance = time.map(distribution.at);
  const byEnds = ends.map((end) => chance[time.indexOf(end)] ?? distribution.at(end));
  return {
    ...numbers, flat: job.flat, final: !job.coarse,
    time, chance, chanceError: time.map(distribution.errorAt),
    shares: { time: ends, chance: byEnds.map((by, k) => Math.max(by - (byEnds[k - 1] ?? 0), 0)), dated },
  };
}
