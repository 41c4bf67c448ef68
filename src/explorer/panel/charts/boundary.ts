/** Exercise boundaries against time, with the gap to an overlay beneath. */
import { findContract } from "../../../contracts/index.js";
import { TIME_TITLE } from "../../../figures/symbols.js";
import { scalesWithState } from "../../rule.js";
import { limited, type Range } from "../../view.js";
import type { Levels, Trace } from "../../worker/messages.js";
import { ramp, type Ink } from "../ink.js";
import type { Curve, Scene } from "../scene.js";
import { brief, stateSymbol } from "../words.js";
import { gapPane, nearnessPane } from "./beneath.js";
import type { Chart, Key, Series, Shade } from "./chart.js";
import { fitBulk } from "./fit.js";
import { pathParts } from "./paths.js";
import { curveKeys, edgePen, isDated, ruleKeys, stacked } from "./pens.js";
import { ruleSeries } from "./rule.js";

/** An edge can run off to infinity, so the axis follows it only to this multiple of where the case stands. */
const REACH = { boundary: 12, surface: 2.2 };

const hasLevels = (levels: Levels) => levels.some((level) => level !== null);

const sliceName = (trace: Trace, value: number) => `${stateSymbol(trace)} = ${brief(value)}`;

const withCut = (name: string, { value }: Curve) => (
  value?.cut ? `${name} at ${sliceName(value, value.cut.value)}` : name
);

function edgeSeries(curve: Curve, scene: Scene, ink: Ink): Series[] {
  if (!curve.value) return [];
  const { time, near, far } = curve.value.edges[scene.axis];
  const name = withCut(curve.label, curve);
  const edge = { name, className: `curve ${curve.role}`, x: time, pen: edgePen(curve, scene, ink) };
  return [{ ...edge, y: near }, ...(far && hasLevels(far) ? [{ ...edge, name: `${name}, far edge`, y: far }] : [])];
}

/** Beside other cases, whose colours they would be taken for, slices are drawn only if they are asked for. */
export function shownSlices({ view, curves }: Scene) {
  const { slices = [], cut } = curves[0].value ?? {};
  const isAlone = curves.every(({ role, over }) => role === "current" || over);
  return view.slices || isAlone ? slices.filter(({ value }) => value !== cut?.value) : [];
}

function sliceSeries(scene: Scene, trace: Trace, ink: Ink): Series[] {
  const slices = shownSlices(scene).filter(({ levels }) => scene.view.slices || hasLevels(levels.spot));
  const [from, to] = ink.legible;
  return slices.map(({ value, levels }, k) => ({
    name: sliceName(trace, value) + (hasLevels(levels.spot) ? "" : " (no edge)"),
    className: "slice", x: trace.edges.spot.time, y: levels[scene.axis],
    pen: {
      ...edgePen(scene.curves[0], scene, ink), width: 1.3,
      colour: ramp(from + ((to - from) * k) / Math.max(slices.length - 1, 1)),
    },
  }));
}

function fitEdges(scene: Scene, lines: readonly Series[], window: Range, rule: readonly Series[]): Range {
  const { value: trace } = scene.curves.find(({ value }) => value) ?? {};
  if (!trace) return [0, 1];
  const nows = scene.curves.flatMap(({ value }) => value?.now[scene.axis] ?? []);
  const reach = trace.cut ? REACH.surface : REACH.boundary;
  const isNear = (level: number | null) => (
    level !== null && nows.some((now) => level < now * reach && level > now / reach)
  );
  const near = lines.map((line) => ({ ...line, y: line.y.map((level) => (isNear(level) ? level : null)) }));
  const fitted = [...(near.some(({ y }) => hasLevels(y)) ? near : lines), ...rule];
  const landmarks = window[0] > 0 ? [] : [trace.now[scene.axis], ...(trace.barrier ? [trace.barrier[scene.axis]] : [])];
  const [low, high] = fitBulk(fitted, window, landmarks);
  return [Math.max(low, 0), high];
}

function explanation({ curves: [{ value: trace, stage }] }: Scene, slices: readonly Series[]): string | undefined {
  if (stage === "waiting" || !trace) return undefined;
  const edges = [trace.edges.spot.near, ...slices.map(({ y }) => y)];
  if (edges.some((levels) => hasLevels(levels.slice(0, -1)))) return undefined;
  if (trace.cut) return "There is no early exercise on these slices of the surface.";
  return trace.whyNoSpot && `There is no boundary: ${trace.whyNoSpot}.`;
}

function hint({ curves, axis, mixed, view }: Scene, arePathsApart: boolean): string {
  const [{ value: trace, flat }] = curves;
  const state = trace?.cut?.state;
  const hasPaths = Boolean(trace?.paths.length);
  const sentences = [
    state && `The boundary depends on the ${state}. Each line holds for one value of it, and is exercised on its shaded side.`,
    trace?.standIn && `Exercise pays nothing at the present ${state}, so the thick line is at another.`,
    arePathsApart ? `The paths are beneath, as the spot over the critical spot at the path's own ${state}. A path has a gap where there is none.`
      : state && hasPaths && `Each path is marked against the boundary at its own ${state}.`,
    String(flat.barrier_type).endsWith("in") && flat.exercise !== "european" && "The boundary applies only once the option has knocked in.",
    axis === "spot" && trace?.variable.endsWith("/S")
      && `The critical spot holds the ${findContract(flat.contract)?.state?.key} at its present value${hasPaths && !arePathsApart ? ", and the paths are rescaled to match" : ""}.`,
    mixed && "These curves are in different ratios, so all are drawn as critical spots.",
    view.rule && scalesWithState(flat.contract) && `Your rule is drawn for the thick line's ${state}, and moves in proportion to it.`,
    view.rule && "Drag a corner of your rule, or its line. Double-click the line to add a corner, and a corner to remove it.",
  ].filter(Boolean);
  if (sentences.length > 0 || curves.length > 1 || !trace) return sentences.join(" ");
  return "Type a list such as 0.1 0.2 0.3 in any field to draw a family, or overlay a second method to see the gap between them.";
}

export function boundaryChart(scene: Scene, ink: Ink): Chart {
  const { curves, axis, horizon, view } = scene;
  const [current] = curves;
  const trace = current.value;
  const window = limited([0, horizon], view.limits?.xmin, view.limits?.xmax);
  const edges = stacked(scene).flatMap((curve) => edgeSeries(curve, scene, ink));
  const slices = trace ? sliceSeries(scene, trace, ink) : [];
  const rule = ruleSeries(scene, ink);
  const movesState = Boolean(trace?.cut && findContract(trace.flat.contract)?.state?.along);
  const apart = trace && movesState && trace.paths.length > 0 ? nearnessPane(trace, scene, ink) : undefined;
  const paths = pathParts(apart ? [] : trace?.paths ?? [], ({ levels }) => levels[axis], ink);

  const edge = trace?.edges[axis];
  const strip = Boolean(trace?.cut);
  const shades: Shade[] = edge ? [
    { x: edge.time, near: edge.near, far: edge.far, pen: edgePen(current, scene, ink) },
    ...slices.map(({ x, y, pen }) => ({ x, near: y, pen })),
  ].filter(({ near }) => hasLevels(near)).map((shade) => ({ ...shade, above: edge.exerciseAbove, strip })) : [];
  const side = edge?.exerciseAbove ? "above" : "below";
  const regionKey: Key = strip ? { text: `exercise ${side} each line`, patch: `strip ${side}` }
    : { text: `exercise region${current.caseName && ` (${current.caseName})`}`, patch: "region" };

  // The case does not lie on a slice at another average, so it must not seem to stand in that slice's region.
  const now = trace && trace.standIn === undefined
    ? [{ kind: "now", x: 0, y: trace.now[axis], name: "now", written: paths.series.length === 0 } as const] : [];
  const title = curves.find(({ value }) => value)?.value?.edges[axis].title ?? "";
  return {
    subject: "The exercise boundary", xTitle: TIME_TITLE, xSymbol: "t", xRange: [0, horizon], xDomain: [0, horizon],
    panes: [{
      title, range: fitEdges(scene, [...edges, ...slices], window, rule),
      series: [...edges, ...rule, ...slices, ...paths.series], shades, marks: [...now, ...paths.marks],
      levels: trace?.barrier && [{ y: trace.barrier[axis], name: "barrier" }],
    }, ...gapPane(scene, window, ink), ...(apart ? [apart] : [])],
    keys: [
      ...curveKeys(scene, ink, (curve, text, pen) => (
        { text: withCut(text, curve), pen: { ...pen, dots: isDated(curve) } }
      )),
      ...slices.map(({ name, pen }) => ({ text: name, pen })),
      ...(shades.length > 0 ? [regionKey] : []), ...paths.keys, ...(apart?.keys ?? []), ...ruleKeys(scene, ink),
    ],
    message: explanation(scene, slices),
    hint: hint(scene, Boolean(apart)),
  };
}
