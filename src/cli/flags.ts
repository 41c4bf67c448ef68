/** The flags of the commands that read cases. */
import { InvalidArgumentError, Option, type Command } from "commander";
import { isVolatilityRange } from "../analysis/implied.js";
import { VOLATILITY } from "../analysis/schema.js";
import { METHOD_NAMES } from "../model/solution.js";
import { MAX_WORKERS } from "../tables/pool.js";
import { DAYS_PER_YEAR } from "../tables/read/time-units.js";
import { DEFAULT_TIMES, MOST } from "../tables/sampling.js";

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface TableFlags {
  readonly output?: string;
  readonly greeks?: boolean;
  readonly timing?: boolean;
  readonly method?: string;
  readonly tolerance?: number;
  readonly boundaryTolerance?: number;
  readonly boundary?: boolean;
  readonly times?: number;
  readonly at?: string;
  readonly states?: number;
  readonly between?: readonly [number, number];
  readonly workers?: number;
  readonly shard?: Shard;
  readonly encoding?: string;
  readonly decimal?: "point" | "comma";
  readonly daysPerYear: number;
  readonly quiet?: boolean;
}

export const wholeNumber = (least: number, most: number) => (text: string): number => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

function tolerance(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError("Give a number above 0, such as 1e-6.");
}

function yearLength(text: string): number {
  if (Number(text) >= 200 && Number(text) <= 366) return Number(text);
  throw new InvalidArgumentError("Give a number from 200 to 366, such as 252, 360 or 365.25.");
}

function shard(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give K/N with K from 1 to N, such as 1/4.");
}

function volatilities(text: string): [number, number] {
  const ends = text.trim().split(/[\s,:]+/)
    .map((end) => (end.endsWith("%") ? Number(end.slice(0, -1)) / 100 : Number(end)));
  if (isVolatilityRange(ends)) return ends;
  throw new InvalidArgumentError(`Give two rising volatilities from 0 to ${VOLATILITY.max}, such as 0.1,0.5 or 10%,50%.`);
}

export const betweenFlag = () =>
  new Option("--between <low,high>", `the volatilities to search (default: 0,${VOLATILITY.max})`).argParser(volatilities);

export const greeksFlag = () =>
  new Option("-g, --greeks", "add the columns delta, gamma, theta, vega and rho, and their errors").conflicts("boundary");

export const timingFlag = () =>
  new Option("--timing", "add the columns exercise_probability and mean_life, and their errors").conflicts("boundary");

export const methodFlag = () =>
  new Option("-m, --method <name>", "the method for rows that name none").choices(METHOD_NAMES);

export function withCurveFlags(command: Command): Command {
  const flags = [
    new Option("-n, --times <count>", `how many even times from now to expiry (default: ${DEFAULT_TIMES}); a Bermudan gives its dates`)
      .argParser(wholeNumber(1, MOST.times)),
    new Option("--at <times>", "these times from now instead, such as 0,30d,6m or 0:1:1m").conflicts("times"),
    new Option("--states <count>", "how many states of a surface; 1 is the case's own (default: a few)")
      .argParser(wholeNumber(1, MOST.states)),
  ];
  for (const flag of flags) command.addOption(flag.implies({ boundary: true }));
  return command;
}

export function withTableFlags(command: Command): Command {
  return command
    .option("-t, --tolerance <error>", "the price error to refine to, for rows that give none", tolerance)
    .option("--boundary-tolerance <error>", "the same for the boundary, in its own variable", tolerance)
    .option("-o, --output <file>", "write the table to a file, which appears only when it is complete")
    .option("-w, --workers <count>", "the most threads to use (default: one for each core)", wholeNumber(1, MAX_WORKERS))
    .option("--shard <K/N>", "do only rows K, K + N, K + 2N, …, with K from 1 to N", shard)
    .option("--encoding <name>", "the file's encoding, if it is not UTF-8, UTF-16 or Windows-1252")
    .addOption(new Option("--decimal <mark>", "the file's decimal mark, if it does not show").choices(["point", "comma"]))
    .option("--days-per-year <days>", "the length of a year, for times such as 30d", yearLength, DAYS_PER_YEAR)
    .option("-q, --quiet", "show no progress and no notes");
}
