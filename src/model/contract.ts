/** All that the rest of the program may ask of a contract. */
import type { BoundaryFrame, Measure } from "./boundary.js";
import type { Checked, Side, Terms } from "./case.js";
import type { Course } from "./course.js";
import type { Field, FlatCase } from "./field.js";
import type { Method } from "./method.js";
import type { History, SamplePath } from "./path.js";
import { datedBy, datesLater, firstDate, hasFixings } from "./schedule.js";
import type { PresetGroup } from "./view.js";

/** What the path has left in the option, beside the spot: an average, an extremum or a clock. */
export interface SecondState<C extends Terms> {
  /** The field that holds it. */
  readonly key: string;
  /** Its axis title, with the symbol in <i> tags. */
  title(side: Side): string;
  /** Its values along a path, where the path has them. */
  along?(option: Checked<C>, path: Omit<SamplePath, "state">): Float64Array;
  /** The values that it can take, where a boundary in S/K depends on it. */
  range?(option: Checked<C>): readonly [number, number] | undefined;
  /** Round values at which to slice a surface that was solved over `range`: those that paths reach. */
  slices?(option: Checked<C>, range: readonly [number, number]): number[];
  /** A value at which to draw the boundary, if there is none at the case's own. */
  standIn?(option: Checked<C>): number | undefined;
}

/** A spot at which the price is not smooth, or past which the case means something else. */
export interface Break {
  readonly spot: number;
  /** The side that a spot exactly on the break belongs to: 1 for above. */
  readonly side: 1 | -1;
}

/** How the explorer's form keeps a case possible. These see a case as it is typed, which may not be valid. */
export interface Controls {
  /** The values that the contract starts with, beyond its fields' defaults and `first` values. */
  start?(spot: number): FlatCase;
  /** The other fields that must move when `column` has changed. */
  follow?(before: FlatCase, after: FlatCase, column: string): FlatCase;
  /** The ends of a slider, where the rest of the case limits it. */
  limits?(column: string, flat: FlatCase): { readonly min?: number; readonly max?: number } | undefined;
  /** Why a field has no effect now. */
  idle?(column: string, flat: FlatCase): string | undefined;
  /** The other fields to change, so that an idle one has an effect. Without any, its slider is switched off. */
  wake?(column: string, flat: FlatCase): FlatCase | undefined;
  /** The choices that the contract takes, if not all. */
  readonly choices?: Readonly<Record<string, readonly string[]>>;
  /** A field's symbol, where the rest of the case changes it. */
  symbol?(column: string, flat: FlatCase): string | undefined;
}

interface Essentials<C extends Terms> {
  readonly name: C["contract"];
  /** Its fields, beyond those of `Terms`. */
  readonly fields: readonly Field[];
  /** What exercise now would pay: nothing for an option that is knocked out, or not yet knocked in. */
  payoff(option: Checked<C>): number;
  /** How its boundary is measured, and the K, A, m or M in that variable. */
  measure(side: Side): Measure;
  scale(option: Checked<C>): number;
  /** Fastest first. The default is the first that accepts the case and is exact on it. */
  readonly methods: readonly Method<C>[];
  readonly state?: SecondState<C>;
  /** How it follows a rule. For a case that this refuses, the courses of its methods are tried. */
  readonly course?: Course<C>;
}

/** What a contract may leave to `defineContract`. */
interface Refinements<C extends Terms> {
  /** What a caption calls it, before "call" or "put". Default: its name. */
  readonly title: string;
  /** Whether its maturity may be Infinity. */
  readonly perpetual: boolean;
  /** Given fields that are each in range, throws a CaseError if they do not go together. */
  check(option: Checked<C>): void;
  /** Warnings of terms that are valid, but seldom meant. */
  doubts(option: Checked<C>): readonly string[];
  /** Whether it is `waiting` to knock in, is knocked `out`, or is `alive`. */
  standing(option: Checked<C>): "alive" | "waiting" | "out";
  /** What it pays in place of the payoff: as it knocks out, or at expiry if it is still waiting. */
  rebate(option: Checked<C>): number;
  /** Whether its second state starts now, and so moves with the spot. There is then no critical spot. */
  isFresh(option: Checked<C>): boolean;
  history(option: Checked<C>): History;
  /** The case at a step of a path, given how it stood at the step before. Its maturity is left alone. */
  advance(before: Checked<C>, path: SamplePath, step: number): Checked<C>;
  /** The case at another spot now, and the case some years on if the spot stays put. */
  withSpot(option: Checked<C>, spot: number): Checked<C>;
  later(option: Checked<C>, years: number): Checked<C>;
  /** What those years change between fixings, beside its maturity and its dates. */
  unseen(option: Checked<C>, years: number): Checked<C>;
  /** The years until its standing changes if the spot stays put, or until its first date. */
  timeToEvent(option: Checked<C>): number;
  breaks(option: Checked<C>): readonly Break[];
  /** The level of the spot that knocks it in or out, for figures. */
  spotBarrier(option: Checked<C>): number | undefined;
  readonly controls: Controls;
  readonly presets: readonly PresetGroup[];
}

export interface Contract<C extends Terms = Terms> extends Essentials<C>, Refinements<C> {}

export type ContractParts<C extends Terms> = Partial<Contract<C>>;

/** A contract says how time changes it while watched continuously. Between fixings, its dates come nearer. */
function withDates<C extends Terms>(contract: Contract<C>): Contract<C> {
  const { later, unseen, timeToEvent } = contract;
  return {
    ...contract,
    later(option, years) {
      const moved = hasFixings(option) ? { ...unseen(option, years), maturity: option.maturity - years }
        : later(option, years);
      return datedBy(option) ? { ...moved, ...datesLater(option, years) } : moved;
    },
    timeToEvent: (option) => Math.min(timeToEvent(option), firstDate(option)),
  };
}

/** Fills in what a contract does not say with the behaviour of one that depends on the spot alone. */
export function defineContract<C extends Terms>(given: Essentials<C> & Partial<Refinements<C>>): Contract<C> {
  const { state } = given;
  return withDates({
    title: given.name,
    perpetual: false,
    check: () => undefined,
    doubts: () => [],
    standing: () => "alive",
    rebate: () => 0,
    isFresh: () => false,
    history: () => ({}),
    advance: (before, path, step) => (
      { ...before, spot: path.spot[step], ...(state?.along && { [state.key]: state.along(before, path)[step] }) }
    ),
    withSpot: (option, spot) => ({ ...option, spot }),
    later: (option, years) => ({ ...option, maturity: option.maturity - years }),
    unseen: (option) => option,
    timeToEvent: () => Infinity,
    breaks: () => [],
    spotBarrier: () => undefined,
    controls: {},
    presets: [],
    ...given,
  });
}

export function frameOf<C extends Terms>(contract: Contract<C>, option: Checked<C>): BoundaryFrame {
  const { variable, exerciseWhenSpot } = contract.measure(option.side);
  const scale = contract.scale(option);
  // Nothing can be measured in a strike of 0.
  return { variable: scale > 0 ? variable : "S", exerciseWhenSpot, scale: scale || 1, maturity: option.maturity };
}
