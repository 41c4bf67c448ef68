/** Changes one field of a case, and moves the fields that depend on it so that the case stays possible. */
import { appliesTo, appliesToRow, CASE_FIELDS, LAW_NAME, lawOfRow } from "../analysis/schema.js";
import { contractOf, findContract } from "../contracts/index.js";
import { LAWS } from "../laws/index.js";
import type { Field, FlatCase } from "../model/field.js";
import { JUMP_RATE } from "../model/law.js";
import { DATE_FIELDS } from "../model/schedule.js";
import { tidy } from "../numerics/ticks.js";

/** The values at which the sliders of these fields start. */
function firstValues(fields: readonly Field[], spot: number): FlatCase {
  return Object.fromEntries(fields.flatMap((field) => (field.kind === "number" && field.first !== undefined
    ? [[field.column, field.unit === "price" ? tidy(field.first * spot) : field.first]] : [])));
}

const given = (flat: FlatCase) =>
  Object.fromEntries(Object.entries(flat).filter(([, value]) => value !== undefined && !Number.isNaN(value)));

const takesDates = (contract: unknown) => (
  findContract(contract)?.methods.some((method) => method.takesDates && !method.isRandom) ?? false
);
const watchesPath = (name: unknown) => (
  findContract(name)?.state !== undefined || findContract(name)?.fields.some(({ column }) => column === "barrier")
);
const isFixed = (flat: FlatCase) => flat.fixings !== undefined || flat.fixing_times !== undefined;

/** Whether a field can mean anything to the case as it stands. */
export function hasControl(field: Field, flat: FlatCase): boolean {
  if (!appliesToRow(field, flat)) return false;
  if (field.column === "elapsed") return !isFixed(flat);
  if (field.column === "past_fixings") return isFixed(flat);
  if (field.column === "barrier") return flat.barrier_type !== undefined;
  if (!DATE_FIELDS.includes(field)) return true;
  if (field.column.startsWith("fixing") && !watchesPath(flat.contract)) return false;
  return takesDates(flat.contract) && (flat.exercise === "bermudan" || !field.column.startsWith("exercise"));
}

/** Keeps the market and whatever terms carry over. A barrier, an extremum and a method mean something else there. */
function changeContract(before: FlatCase, name: string): FlatCase {
  const { fields, perpetual, controls } = contractOf({ contract: name });
  const foreign = watchesPath(name) ? /^(barrier|extremum)/ : /^(barrier|extremum|fixing)/;
  const kept = CASE_FIELDS.filter((field) => appliesTo(field, name) && !foreign.test(field.column));
  const carried = given(Object.fromEntries(kept.map(({ column }) => [column, before[column]])));
  const spot = Number(before.spot);
  const maturity = before.maturity === Infinity && !perpetual ? 1 : before.maturity;
  return { ...firstValues(fields, spot), ...carried, ...controls.start?.(spot), contract: name, maturity };
}

/** Another law's fields go, and the law's own get their first values once there are jumps. */
function followLaw(flat: FlatCase, column: string): FlatCase {
  const law = lawOfRow(flat);
  const chosen = column === LAW_NAME.column;
  if (!chosen && !law.fields.some((field) => field.column === column)) return flat;
  const counted = law.fields.includes(JUMP_RATE);
  // A law that is chosen while there are no jumps would otherwise change nothing.
  const rate = flat[JUMP_RATE.column] || (chosen && law !== LAWS[0] ? 1 : 0);
  const foreign = CASE_FIELDS.filter((field) => field.laws && !field.laws.includes(law.name));
  return {
    ...(!counted || rate ? firstValues(law.fields, Number(flat.spot)) : {}),
    ...given(flat),
    ...(counted && { [JUMP_RATE.column]: rate }),
    ...Object.fromEntries(foreign.map((field) => [field.column, undefined])),
    [LAW_NAME.column]: law === LAWS[0] ? undefined : law.name,
  };
}

const RIVALS = [["fixings", "fixing_times"], ["exercises", "exercise_times"]];

/**
 * Dates come as a count or as a list. Only a Bermudan has exercise dates, which it cannot do without. The past is in
 * fixings or in years, as the future is.
 */
function followDates(changed: FlatCase, column: string): FlatCase {
  const rival = RIVALS.find((pair) => pair.includes(column))?.find((other) => other !== column);
  const flat = { ...changed, ...(rival && changed[column] !== undefined && { [rival]: undefined }) };
  if (!takesDates(flat.contract) && column === "contract") {
    const exercise = flat.exercise === "bermudan" ? "american" : flat.exercise;
    return { ...flat, ...Object.fromEntries(DATE_FIELDS.map((field) => [field.column, undefined])), exercise };
  }
  const past = isFixed(flat) ? "elapsed" : "past_fixings";
  const lacksDates = RIVALS.flat().every((dates) => flat[dates] === undefined);
  return {
    ...flat,
    ...(flat[past] !== undefined && { [past]: undefined, average: undefined }),
    ...(flat.exercise !== "bermudan" ? { exercises: undefined, exercise_times: undefined } : lacksDates && { exercises: 12 }),
  };
}

export function edit(before: FlatCase, column: string, value: string | number | undefined): FlatCase {
  if (before[column] === value) return before;
  const changed = column === "contract" ? changeContract(before, String(value)) : { ...before, [column]: value };
  // Steps and points that suit one method may be far too many for the next.
  const resolution = column === "method" ? { steps: undefined, points: undefined } : {};
  const following = findContract(changed.contract)?.controls.follow?.(before, changed, column);
  return given({ ...followDates(followLaw(changed, column), column), ...resolution, ...following });
}
