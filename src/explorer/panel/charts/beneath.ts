/** The panes beneath the boundaries. */
import type { Range } from "../../view.js";
import type { Trace } from "../../worker/messages.js";
import type { Ink } from "../ink.js";
import { overlayOf, type Scene } from "../scene.js";
import { stateSymbol } from "../words.js";
import type { Key, Pane, Series } from "./chart.js";
import { fitBulk } from "./fit.js";
import { pathParts } from "./paths.js";
import { edgePen, isDated } from "./pens.js";

/**
 * A path moves across the slices of an average or an extremum, so it cannot be read against any one of them. It is
 * drawn apart, over the critical spot at its own state, where one region holds for every path.
 */
export function nearnessPane(trace: Trace, scene: Scene, ink: Ink): Pane & { keys: Key[] } {
  const { curves: [current], horizon } = scene;
  const { series, marks, keys } = pathParts(trace.paths, (path) => path.own?.nearness ?? [], ink);
  const above = trace.edges.spot.exerciseAbove;
  const lines = series.map((each) => ({ ...each, pen: { ...each.pen, dots: isDated(current) } }));
  const [low, high] = fitBulk(lines, [0, horizon], [1]);
  const reach = Math.min(Math.max(above ? 1 - low : high - 1, 0.05), 0.6);
  const depth = Math.min(Math.max(reach / 5, ...marks.map(({ y }) => 1.2 * (above ? y - 1 : 1 - y))), reach);
  return {
    title: `<i>S</i> / <i>S</i>*(<i>t</i>, <i>${stateSymbol(trace)}</i>)`, share: 0.65,
    range: above ? [1 - reach, 1 + depth] : [1 - depth, 1 + reach],
    note: `each path against the boundary at its own ${trace.cut?.state}`,
    series: lines, marks, levels: [{ y: 1 }],
    keys: [{ text: "exercise region of the paths", patch: "region" }, ...keys],
    shades: [{ x: [0, horizon], near: [1, 1], above, pen: { colour: ink.palette[0], width: 0 } }],
  };
}

export function gapPane(scene: Scene, window: Range, ink: Ink): Pane[] {
  const series = scene.curves.flatMap((curve): Series[] => {
    const { gap, value, caseName } = curve;
    const other = overlayOf(scene, curve);
    if (!gap || !value || !other) return [];
    const pen = { ...edgePen(curve, scene, ink), width: 1.6 };
    const { time } = value.edges.spot;
    const isStale = other.stage === "waiting" || curve.stage === "waiting";
    return [{
      name: caseName ? `gap, ${caseName}` : "gap", className: "gap", x: time, y: time.map((_, k) => gap[k] ?? null),
      pen: { ...pen, dash: undefined, opacity: isStale ? 0.4 : undefined },
    }];
  });
  const [current, other] = [scene.curves[0], overlayOf(scene, scene.curves[0])];
  if (!other) return [];
  const [low, high] = fitBulk(series, window);
  const range: Range = [Math.min(low, -0.05 * high), Math.max(high, -0.05 * low)];
  return [{ title: "gap", share: 0.33, range, series, levels: [{ y: 0 }], note: `${current.method} − ${other.method}` }];
}
