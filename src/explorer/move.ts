/** What the form does to a view when a control is used, so that every control has an effect and none gives an error. */
import { unflatten } from "../analysis/flat.js";
import { CASE_FIELDS, FIELDS, lawOfRow, OPTION_FIELDS } from "../analysis/schema.js";
import { plan, type Plan } from "../analysis/solve.js";
import { findContract } from "../contracts/index.js";
import { CaseError } from "../model/errors.js";
import type { Field, FlatCase, NumberField } from "../model/field.js";
import { JUMP_RATE } from "../model/law.js";
import type { View } from "../model/view.js";
import { edit, hasControl } from "./edit.js";
import { remembering } from "./remembering.js";
import { againstOf, differences, quantityOf } from "./view.js";

export const fieldOf = (column: string) => FIELDS.find((field) => field.column === column) as NumberField;

/** How a case would be solved, or why it cannot be. The form asks many times in each frame. */
export const planOf = remembering(100, (flat: FlatCase): Plan | CaseError => {
  try {
    const { option, options } = unflatten(flat);
    return plan(option, options);
  } catch (error) {
    if (error instanceof CaseError) return error;
    throw error;
  }
});

/** Steps and points mean different things to different methods, so the other chooses its own. */
export const byMethod = (flat: FlatCase, method: string | undefined): FlatCase => (
  { ...flat, method, steps: undefined, points: undefined }
);

/** Whether a field of the law has no effect, because there are no jumps. */
export function isIdleJump({ laws, column }: Field, flat: FlatCase): boolean {
  const switchedOff = lawOfRow(flat).fields.includes(JUMP_RATE) && !flat[JUMP_RATE.column];
  return switchedOff && laws !== undefined && column !== JUMP_RATE.column;
}

export interface Idleness {
  readonly why: string;
  /** The other fields to change, so that it has an effect. */
  readonly wake?: FlatCase;
}

function idleOption({ column }: Field, flat: FlatCase): Idleness | undefined {
  const found = column.endsWith("tolerance") && planOf(flat);
  if (!found || found instanceof CaseError) return undefined;
  const { name, defaultTolerance, isRandom } = found.method;
  if (defaultTolerance === undefined) return { why: `${name} does not refine.` };
  const hasNoBoundary = isRandom || flat.exercise === "european";
  if (column === "boundary_tolerance" && hasNoBoundary) return { why: "There is no boundary to refine." };
  if (flat.steps === undefined && flat.points === undefined) return undefined;
  return { why: "Steps and points fix the resolution.", wake: { steps: undefined, points: undefined } };
}

/** Why a field has no effect now, if it has none. */
export function idleness(field: Field, flat: FlatCase): Idleness | undefined {
  if (OPTION_FIELDS.includes(field)) return idleOption(field, flat);
  if (isIdleJump(field, flat)) return { why: "It has no effect while the jump rate is 0.", wake: { [JUMP_RATE.column]: 1 } };
  const controls = findContract(flat.contract)?.controls;
  const why = controls?.idle?.(field.column, flat) ?? lawOfRow(flat).idle?.(field.column, flat);
  return why === undefined ? undefined : { why, wake: controls?.wake?.(field.column, flat) };
}

/** A case, and what the user should be told of how it came about. */
export interface Moved {
  readonly flat: FlatCase;
  readonly note?: string;
}

/** Changes what keeps a field from having an effect. */
export function wake(before: FlatCase, column: string): Moved {
  const { why, wake: changes = {} } = idleness(fieldOf(column), before) ?? {};
  const entries = Object.entries(changes).filter(([other, value]) => before[other] !== value);
  const flat = entries.reduce((changed, [other, value]) => edit(changed, other, value), before);
  const told = entries.map(([other, value]) => `${other.replaceAll("_", " ")} is now ${value ?? "automatic"}`);
  return { flat, note: told.length > 0 ? `${why} So ${told.join(", and ")}.` : undefined };
}

/** A named method that took the case before, and does not now, gives way to the default. */
function keepSolvable(before: FlatCase, moved: Moved): Moved {
  const { flat } = moved;
  if (flat.method === undefined || flat.method !== before.method) return moved;
  if (planOf(before) instanceof CaseError || !(planOf(flat) instanceof CaseError)) return moved;
  const free = edit(flat, "method", undefined);
  if (planOf(free) instanceof CaseError) return moved;
  return { flat: free, note: `${flat.method} does not price this case, so the fastest exact method does.` };
}

export function move(before: FlatCase, column: string, value: string | number | undefined): Moved {
  const woken = value === undefined ? { flat: before } : wake(before, column);
  return keepSolvable(before, { ...woken, flat: edit(woken.flat, column, value) });
}

/** Why a slider must stop short of a case: it was possible, and this is not. */
export function obstacle(before: FlatCase, after: FlatCase): CaseError | undefined {
  const found = planOf(after);
  return found instanceof CaseError && !(planOf(before) instanceof CaseError) ? found : undefined;
}

/** The fields that a quantity can be drawn against. */
export const variableFields = (flat: FlatCase) => CASE_FIELDS.filter((field): field is NumberField => (
  field.kind === "number" && hasControl(field, flat)
));

/** Drops the parts of a view that a change has left without a meaning. */
export function carryOver(before: View, after: View): View {
  const { current } = after;
  const changed = differences(before.current, current);
  const isLive = (column: string) => hasControl(fieldOf(column), current) && !idleness(fieldOf(column), current)?.wake;
  const lists = Object.entries(after.lists ?? {}).filter(([column, values]) => (
    isLive(column) && values.includes(Number(current[column]))
  ));
  const isOther = changed.includes("contract") || changed.includes("side");
  const against = after.against !== undefined && isLive(after.against) ? after.against : undefined;
  const next = { ...after, against, lists: lists.length > 0 ? Object.fromEntries(lists) : undefined };
  const xOf = (view: View) => (quantityOf(view) ? againstOf(view) : "time");
  const keepsX = xOf(before) === xOf(next) && !changed.includes("contract");
  const keepsY = keepsX && !isOther && before.show === next.show && before.axis === next.axis;
  const { xmin, xmax } = next.limits ?? {};
  return {
    ...next,
    limits: keepsY ? next.limits : keepsX && (xmin ?? xmax) !== undefined ? { xmin, xmax } : undefined,
    rule: isOther || current.exercise === "european" ? undefined : next.rule,
    ...(changed.includes("contract") && { compare: undefined, slices: undefined }),
  };
}

/** The current case at each combination of the lists' values. The last list changes fastest. */
export function membersOf(view: View): FlatCase[] {
  const lists = Object.entries(view.lists ?? {}).filter(([column]) => !quantityOf(view) || column !== againstOf(view));
  return lists.reduce(
    (cases, [column, values]) => cases.flatMap((flat) => values.map((value) => edit(flat, column, value))),
    [view.current],
  );
}
