/** What the two Asians share: a running average, which a barrier may watch. */
import type { Checked, KnockOut } from "../../model/case.js";
import type { ContractParts, SecondState } from "../../model/contract.js";
import { CaseError } from "../../model/errors.js";
import { PRICE, YEARS, type Field } from "../../model/field.js";
import type { SamplePath } from "../../model/path.js";
import { fixingsWithin, hasFixings } from "../../model/schedule.js";
import { BARRIER, BARRIER_TYPE, followBarrierType, reaches } from "./knocking.js";
import type { CaseTerms } from "./terms.js";

export interface AsianTerms extends CaseTerms {
  /** Default arithmetic. */
  readonly averaging?: "arithmetic" | "geometric";
  /** Years of averaging already past. Default 0. */
  readonly elapsed?: number;
  /** With fixings, in place of `elapsed`: the number already taken. Default 0. */
  readonly pastFixings?: number;
  /** The average over those years, or of those fixings. Default the spot. */
  readonly average?: number;
  /** The level of the running average that knocks the option out. Default none. */
  readonly barrier?: number;
  readonly barrierType?: KnockOut;
}

type Asian = Checked<AsianTerms>;

export const AVERAGE_FIELDS: readonly Field[] = [
  { key: "averaging", column: "averaging", kind: "choice", choices: ["arithmetic", "geometric"], default: "arithmetic",
    meaning: "the kind of average" },
  { ...YEARS, key: "elapsed", column: "elapsed", symbol: "t", default: 0, usual: [0, 2],
    meaning: "the years of averaging already past" },
  { ...PRICE, key: "average", column: "average", symbol: "A", default: "spot",
    meaning: "the average over the years, or the fixings, already past" },
  BARRIER,
  BARRIER_TYPE,
  { key: "pastFixings", column: "past_fixings", kind: "number", unit: "count", symbol: "k₀", min: 0, max: 1e6, usual: [0, 52],
    meaning: "the number of fixings already taken, by default 0; with 1 and no average, today's spot counts" },
];

const isFresh = (option: Asian) => (hasFixings(option) ? !option.pastFixings : option.elapsed === 0);

/** Before its first fixing there is no average, to exercise on or to knock it out. */
export const awaitsFixing = (option: Asian) => hasFixings(option) && isFresh(option);

export const isKnockedOut = (option: Asian) => !awaitsFixing(option) && reaches(option, option.average);

function checkPast(option: Asian): void {
  const { elapsed, pastFixings, average, spot } = option;
  if (pastFixings && !hasFixings(option)) {
    throw new CaseError("pastFixings", pastFixings, "there are no fixings to come. Give them, or give elapsed for a continuous average.");
  }
  if (elapsed > 0 && awaitsFixing(option)) {
    throw new CaseError("elapsed", elapsed, "with fixings, the past is counted in them. Give the number of past fixings.");
  }
  if (!isFresh(option) || average === spot) return;
  throw new CaseError("average", average, hasFixings(option)
    ? "with no past fixings there is no average yet. Give their number, or leave out the average."
    : "with no time elapsed the average is the spot. Give elapsed, or leave out the average.");
}

function check(option: Asian): void {
  const { barrier, barrierType } = option;
  if (barrier !== undefined && barrierType === undefined) {
    throw new CaseError("barrierType", undefined, "a barrier needs one. Give up-and-out or down-and-out.");
  }
  if (barrier === undefined && barrierType !== undefined) {
    throw new CaseError("barrier", undefined, `${barrierType} needs one. Give the level, or leave out the type.`);
  }
  if (barrierType?.endsWith("in")) {
    throw new CaseError("barrierType", barrierType, "an Asian can only knock out. Give up-and-out or down-and-out.");
  }
  checkPast(option);
}

function later<Option extends Asian>(option: Option, years: number): Option {
  const { spot, average } = option;
  const elapsed = option.elapsed + years;
  const share = years / elapsed;
  const moved = option.averaging === "geometric" ? average * (spot / average) ** share : average + share * (spot - average);
  return { ...option, maturity: option.maturity - years, elapsed, average: moved };
}

export const averageState = {
  key: "average",
  title: () => "average <i>A</i>",
  along: ({ averaging }, path) => path[`${averaging}Average`],
} satisfies SecondState<AsianTerms>;

export const runningAverage = {
  state: averageState,
  check,
  standing: (option) => (isKnockedOut(option) ? "out" : "alive"),
  isFresh,
  history: ({ elapsed, pastFixings, average }) => ({ elapsed, pastFixings, average }),
  advance<Option extends Asian>(before: Option, path: SamplePath, step: number): Option {
    const now = { ...before, spot: path.spot[step], average: averageState.along(before, path)[step] };
    const taken = fixingsWithin(before, path.time[step - 1], path.time[step]);
    return taken > 0 ? { ...now, pastFixings: (before.pastFixings ?? 0) + taken } : now;
  },
  withSpot: <Option extends Asian>(option: Option, spot: number): Option => (
    { ...option, spot, average: isFresh(option) ? spot : option.average }
  ),
  later,
  breaks: (option) => (
    option.elapsed === 0 && option.barrier !== undefined && !hasFixings(option)
      ? [{ spot: option.barrier, side: option.barrierType === "up-and-out" ? 1 : -1 }] : []
  ),
  controls: {
    follow: (before, after, column) => (
      ["elapsed", "past_fixings", "spot"].includes(column) && !after.elapsed && !after.past_fixings
        ? { average: undefined } : followBarrierType(before, after, column)
    ),
    idle: (column, { elapsed, past_fixings }) => (
      column === "average" && !elapsed && !past_fixings ? "With no time elapsed, the average is the spot." : undefined
    ),
    wake: (_, flat) => (flat.fixings ?? flat.fixing_times ? { past_fixings: 1 } : { elapsed: 0.25 }),
    choices: { barrier_type: ["up-and-out", "down-and-out"] },
  },
} satisfies ContractParts<AsianTerms>;
