/** Joins a view's cases with their answers and names. The charts, the readout and the downloads share it. */
import type { View } from "../../model/view.js";
import { byMethod } from "../move.js";
import type { Levels, Profile, SurfaceMap, Timing, Trace } from "../worker/messages.js";
import { castOf, horizonOf, studyOf, type Member } from "./cast.js";
import type { Result, Solver } from "./solver.js";
import { distinguish } from "./words.js";

export interface Curve extends Member, Result<Trace> {
  /** What sets its case apart from the others, its method, and its whole name. */
  readonly caseName: string;
  readonly method: string;
  readonly label: string;
  /** For an approximate method: the same case by the fastest exact one. */
  readonly exact?: Result<Trace>;
  readonly profile?: Result<Profile>;
  readonly timing?: Result<Timing>;
  /** Its boundary less its overlay's, at its own times. */
  readonly gap?: Levels;
}

export interface Scene {
  readonly view: View;
  /** The current case comes first. */
  readonly curves: readonly Curve[];
  readonly axis: View["axis"];
  /** Whether the curves are in different ratios, so that only the spot axis suits them all. */
  readonly mixed: boolean;
  readonly horizon: number;
  readonly rule?: Result<Timing>;
  readonly map?: Result<SurfaceMap>;
  readonly status: ReturnType<Solver["status"]>;
  readonly settled: boolean;
}

/** A sampled curve between its samples. */
export function levelAt(xs: readonly number[], levels: Levels, x: number): number | null {
  const after = xs.findIndex((each) => each >= x);
  if (after < 0 || xs[after] === x) return levels[after] ?? null;
  const [low = null, high] = [levels[after - 1], levels[after]];
  if (low === null || high === null) return null;
  return low + ((high - low) * (x - xs[after - 1])) / (xs[after] - xs[after - 1]);
}

export const overlayOf = ({ curves }: Pick<Scene, "curves">, { id }: Curve) => curves.find(({ over }) => over === id);

/** An approximate price less the exact one, once both are of the same case. */
export function gapToExact({ value, stage, exact }: Curve): number | undefined {
  return value && exact?.value && stage !== "waiting" && exact.stage !== "waiting" ? value.price - exact.value.price : undefined;
}

function gapOf(curve: Curve, other: Curve, axis: View["axis"], before: Levels = []): Levels {
  if (curve.stage === "waiting" || other.stage === "waiting") return before;
  const [ours, theirs] = [curve.value?.edges[axis], other.value?.edges[axis]];
  return ours?.near.map((level, k) => {
    const against = theirs ? levelAt(theirs.time, theirs.near, ours.time[k]) : null;
    return level === null || against === null ? null : level - against;
  }) ?? [];
}

/** Where an approximate method breaks down, the exact boundary is shown with the reason, so that a drag can go on. */
function resultOf({ id, role, flat }: Member, { show }: View, solver: Solver): Pick<Curve, keyof Result | "flat" | "exact"> {
  const own = solver.result<Trace>(id) ?? { stage: "waiting" }, exact = solver.result<Trace>(`${id}: exact`);
  if (role !== "current" || show || !own.failure || own.failure.fault.column || !exact || exact.failure) {
    return { ...own, flat, exact };
  }
  const { value, stage } = exact;
  const note = `${flat.method} has no answer here, so the exact one is shown. ${own.failure.fault.message}`;
  return { flat: byMethod(flat, undefined), stage, value: value && { ...value, warnings: [note, ...value.warnings] } };
}

/** Beside an overlay, every curve also names its method. */
function named(view: View, solver: Solver): Curve[] {
  const cast = castOf(view);
  const cases = cast.filter(({ over }) => !over);
  const compared = cases.length < cast.length;
  const names = distinguish(cases.map(({ flat }) => (compared ? { ...flat, method: undefined } : flat)));
  return cast.map((member) => {
    const { id, over, flat } = member;
    const result = resultOf(member, view, solver);
    const method = result.value?.method ?? String(flat.method ?? "default method");
    const base = cases.findIndex((each) => each.id === (over ?? id));
    const caseName = names[base] || (cases[base].role === "pin" ? "pinned" : "");
    const study = studyOf(view, member);
    return {
      ...member, ...result, method, caseName,
      label: caseName && compared ? `${caseName}, ${method}` : caseName || method,
      profile: study?.job.kind === "profile" ? solver.result<Profile>(study.id) : undefined,
      timing: study?.job.kind === "timing" ? solver.result<Timing>(study.id) : undefined,
    };
  });
}

/** @param before The scene on show, whose gaps stand in while a curve waits. */
export function compose(view: View, solver: Solver, before?: Scene): Scene {
  const plain = named(view, solver);
  const mixed = new Set(plain.flatMap(({ value }) => value?.variable ?? [])).size > 1;
  const axis = mixed ? "spot" : view.axis;
  const curves = plain.map((curve) => {
    const other = overlayOf({ curves: plain }, curve);
    const earlier = before?.axis === axis ? before.curves.find(({ id }) => id === curve.id) : undefined;
    return other ? { ...curve, gap: gapOf(curve, other, axis, earlier?.gap) } : curve;
  });
  const status = solver.status();
  return {
    view, curves, axis, mixed, horizon: horizonOf(curves), status, settled: status.done === 1,
    rule: solver.result<Timing>("rule"), map: solver.result<SurfaceMap>("map"),
  };
}
