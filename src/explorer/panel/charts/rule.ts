/** The user's rule on the boundary's axes. */
import type { Knot } from "../../../model/view.js";
import { ruleAt, scalesWithState } from "../../rule.js";
import type { Ink } from "../ink.js";
import { levelAt, type Scene } from "../scene.js";
import type { Series } from "./chart.js";
import { rulePen } from "./pens.js";

/** Between a rule's levels and the axis on show. */
export interface RuleScale {
  toAxis(level: number): number;
  toLevel(height: number): number;
}

export function ruleScale({ curves: [{ value: trace }], axis }: Scene): RuleScale | undefined {
  if (!trace) return undefined;
  const { flat, variable, scale, cut } = trace;
  if (axis === "spot" && variable.endsWith("/S")) return { toAxis: (level) => scale / level, toLevel: (spot) => scale / spot };
  const unit = scalesWithState(flat.contract) ? cut?.value ?? trace.now.spot : axis === "spot" ? scale : 1;
  return { toAxis: (level) => level * unit, toLevel: (height) => height / unit };
}

const SAMPLES = 60;

export function ruleSeries(scene: Scene, ink: Ink): Series[] {
  const { view: { rule, current }, horizon } = scene;
  const scale = ruleScale(scene);
  if (!rule || !scale) return [];
  const end = Math.min(Number(current.maturity), horizon);
  const even = Array.from({ length: SAMPLES + 1 }, (_, k) => end * (k / SAMPLES));
  const x = [...new Set([...even, ...rule.map(([time]) => time).filter((time) => time < end)])].sort((a, b) => a - b);
  return [{ name: "your rule", className: "rule", x, y: x.map((time) => scale.toAxis(ruleAt(rule, time))), pen: rulePen(ink) }];
}

/** The shares of the life at which a new rule has corners. */
const CORNERS = [0, 0.4, 0.8, 1];

/** A rule to start from: a few straight pieces along the boundary, or through the spot where there is none. */
export function firstRule(scene: Scene): Knot[] | undefined {
  const [{ value: trace }] = scene.curves, scale = ruleScale(scene);
  if (!trace || !scale) return undefined;
  const { time, near } = trace.edges[scene.axis];
  const known = time.flatMap((each, k) => (near[k] === null ? [] : [{ time: each, level: near[k] }]));
  const end = Math.min(Number(trace.flat.maturity), scene.horizon);
  const times = new Set(CORNERS.map((share) => Number((share * end).toPrecision(4))));
  return [...times].map((at) => {
    const nearest = known.toSorted((a, b) => Math.abs(a.time - at) - Math.abs(b.time - at)).at(0);
    const height = levelAt(time, near, at) ?? nearest?.level ?? trace.now[scene.axis];
    return [at, Number(scale.toLevel(height).toPrecision(4))];
  });
}
