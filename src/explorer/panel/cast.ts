/** The cases that a view draws, and the jobs that it needs for them. */
import { CASE_FIELDS } from "../../analysis/schema.js";
import { isApproximate } from "../../figures/convention.js";
import { CaseError } from "../../model/errors.js";
import type { FlatCase } from "../../model/field.js";
import { GREEKS } from "../../model/method.js";
import type { View } from "../../model/view.js";
import { hasControl } from "../edit.js";
import { byMethod, fieldOf, idleness, membersOf, planOf } from "../move.js";
import { againstOf, differences, limited, quantityOf, type Range } from "../view.js";
import type { Job } from "../worker/messages.js";
import type { Slot } from "./solver.js";
import { trackOf } from "./tracks.js";

export interface Member {
  readonly id: string;
  readonly role: "current" | "family" | "pin" | "comparison";
  readonly flat: FlatCase;
  /** Its place in the palette, and in the legend. */
  readonly shade: number;
  readonly rank: number;
  readonly pin?: number;
  /** For a comparison, the member that it is laid over. */
  readonly over?: string;
}

const PERPETUAL_YEARS = 5;

function needsExact(flat: FlatCase): boolean {
  const found = planOf(flat);
  if (found instanceof CaseError) return false;
  return isApproximate(flat.contract, { method: found.method.name, exact: found.method.exact(found.option) });
}

/** The current case comes first. An overlay goes over its whole family, and the exact one over approximate pins too. */
export function castOf(view: View): Member[] {
  const { current, pins, compare, show } = view;
  const family = membersOf(view);
  const own = family.findIndex((flat) => differences(flat, current).length === 0);
  const cases: Member[] = [
    { id: "current", role: "current", flat: current, shade: 0, rank: own },
    ...family.flatMap((flat, k): Member[] => (
      k === own ? [] : [{ id: `family ${k}`, role: "family", flat, shade: 2 + pins.length + k, rank: k }]
    )),
    ...pins.map((flat, pin): Member => (
      { id: `pin ${pin}`, role: "pin", flat, shade: 2 + pin, rank: pin - pins.length - 1, pin }
    )),
  ];
  const compared = cases.filter(({ role, flat }) => (
    compare && show !== "surface" && (role !== "pin" || (compare === "exact" && needsExact(flat)))
  ));
  return [...cases, ...compared.map(({ id, flat, shade, rank }): Member => ({
    id: `over ${id}`, role: "comparison", flat: byMethod(flat, compare === "exact" ? undefined : compare),
    shade, rank: rank + 0.5, over: id,
  }))];
}

/** The years that a plot against time spans. */
export function horizonOf(cast: readonly Member[]): number {
  const finite = cast.map(({ flat }) => Number(flat.maturity)).filter((T) => T > 0 && T < Infinity);
  return finite.length > 0 ? Math.max(...finite) : PERPETUAL_YEARS;
}

/** What every job on a case has. */
const taskFor = (view: View, flat: FlatCase) => (
  { flat, coarse: true, horizon: flat.maturity === Infinity ? horizonOf(castOf(view)) : undefined }
);

/** The values of a field that a quantity is drawn over, when no limits are given: those of its slider. */
export function usualSpan(view: View): Range {
  const { current } = view;
  const column = againstOf(view);
  // The spot's own range is measured from another price, so that it holds still as the spot moves.
  const prices = ["strike", "extremum", "average", "spot"].map((each) => current[each]).filter(Boolean);
  const spot = column === "spot" ? prices[0] : current.spot;
  const { min, max } = trackOf(fieldOf(column), current, { ...current, spot });
  const value = Number(current[column]);
  return limited(Number.isFinite(value) ? [Math.min(min, value), Math.max(max, value)] : [min, max]);
}

/** A case without the field that varies. An average or extremum that was left to its default stays where it is. */
function profiled(flat: FlatCase, column: string): FlatCase {
  const held = CASE_FIELDS.filter((field) => (
    column === "spot" && field.default === "spot" && hasControl(field, flat) && !idleness(field, flat)
  ));
  const filled = held.map((field) => [field.column, flat[field.column] ?? flat.spot]);
  return { ...flat, ...Object.fromEntries(filled), [column]: undefined };
}

/** The job that a member needs beyond its solution, and a name that changes when an old answer would mislead. */
export function studyOf(view: View, { id, role, flat }: Member): Slot | undefined {
  const quantity = quantityOf(view);
  if (quantity) {
    const [column, greeks] = [againstOf(view), GREEKS.some((name) => name === quantity)];
    const range = limited(usualSpan(view), view.limits?.xmin, view.limits?.xmax);
    const job: Job = { kind: "profile", flat: profiled(flat, column), coarse: true, column, range, greeks };
    return { id: `${id}: ${greeks ? "Greeks" : "prices"} by ${column}`, job };
  }
  if (view.show === "timing") return { id: `${id}: timing`, job: { kind: "timing", ...taskFor(view, flat) } };
  if (view.show !== "surface" || role !== "current") return undefined;
  return { id: "map", job: { kind: "map", flat, coarse: true, limits: view.limits, fit: view.fit } };
}

export function slotsOf(view: View): Slot[] {
  const { current, paths, seed, slices, rule } = view;
  const cast = castOf(view);
  const solution = (id: string, flat: FlatCase, extras = {}): Slot => (
    { id, job: { ...taskFor(view, flat), ...extras } }
  );
  const exact = ({ id, flat }: Member) => (
    needsExact(flat) ? [solution(`${id}: exact`, byMethod(flat, undefined))] : []
  );
  const ruled: Slot = { id: "rule", job: { kind: "timing", ...taskFor(view, byMethod(current, undefined)), rule } };
  return [
    solution("current", current, { sample: paths > 0 ? { paths, seed } : undefined, slices }),
    ...exact(cast[0]),
    ...(rule ? [ruled] : []),
    ...cast.flatMap((member) => studyOf(view, member) ?? []),
    ...cast.slice(1).map(({ id, flat }) => solution(id, flat)),
    ...cast.slice(1).flatMap(exact),
  ];
}
