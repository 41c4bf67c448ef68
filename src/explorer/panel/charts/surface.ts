/** An exercise surface as a heat map, with each path's own average, extremum or clock across it. */
import { findContract } from "../../../contracts/index.js";
import { TIME_TITLE } from "../../../figures/symbols.js";
import type { Side } from "../../../model/case.js";
import { limited, type Range } from "../../view.js";
import type { SurfaceMap } from "../../worker/messages.js";
import type { Ink } from "../ink.js";
import type { Scene } from "../scene.js";
import { stateSymbol } from "../words.js";
import type { Chart, Key } from "./chart.js";
import { pathParts } from "./paths.js";

/** An edge can run off to infinity, so this share of the cells, at each extreme, may lie beyond the ramp's ends. */
const CLIPPED = 0.02;

function scaleOf({ spots }: SurfaceMap): Range | undefined {
  const levels = Float64Array.from(spots.flat().filter((spot) => spot !== null)).sort();
  if (levels.length === 0) return undefined;
  const cut = Math.floor(CLIPPED * levels.length);
  const [low, high] = [levels[cut], levels[levels.length - 1 - cut]], margin = (high - low) / 4;
  return limited([Math.max(levels[0], low - margin), Math.min(levels[levels.length - 1], high + margin)]);
}

function explanation({ curves, map }: Scene, scale: Range | undefined): string | undefined {
  const [{ value: trace, stage, flat }] = curves;
  if (flat.exercise === "european") return "A European option is exercised only at expiry, so it has no surface.";
  if (trace?.bounds) return `${trace.method} brackets the price, and finds no surface.`;
  if (trace && !trace.cut && stage !== "waiting") {
    return "This boundary depends on time alone, so it has no surface. A fixed strike on an average or an extremum gives one, and so does a knock-out with a clock.";
  }
  if (map?.failure) return map.failure.fault.message;
  return !map?.value ? "Solving…" : scale ? undefined : "There is no early exercise in this part of the surface.";
}

export function surfaceChart(scene: Scene, ink: Ink): Chart {
  const { curves, view: { current } } = scene;
  const [{ value: trace, label }] = curves;
  const map = trace?.cut && scene.map?.value;
  const scale = map && scaleOf(map);
  const paths = pathParts(map ? trace.paths : [], (path) => path.own?.state ?? [], ink);
  const series = paths.series.map((line) => ({ ...line, pen: { ...line.pen, colour: ink.text, rimmed: true } }));
  const state = trace?.cut?.state;
  const now = Number(trace?.flat[state ?? ""] ?? (trace?.standIn === undefined ? trace?.cut?.value : trace.now.spot));
  const years = limited([0, Math.min(Number(current.maturity) || 1, scene.horizon)]);
  const side = trace?.edges.spot.exerciseAbove ? "above" : "below";
  const keys: Key[] = [
    { text: `${label}${trace?.exact ? "" : " (approximate)"}: exercise with the spot ${side} this level` },
    { text: "no exercise at any spot", patch: "blank" },
  ];
  return {
    subject: "The critical spot over time and the second state", xTitle: TIME_TITLE, xSymbol: "t",
    xRange: years, xDomain: years,
    panes: [{
      title: (map && findContract(current.contract)?.state?.title(current.side as Side)) ?? "",
      range: map?.usual ?? [0, 1], series,
      marks: map ? [{ kind: "now", x: 0, y: now, name: "now", written: paths.series.length === 0 }, ...paths.marks] : [],
      heat: map && { ...map, scale: scale ?? [0, 1], symbol: stateSymbol(trace) },
    }],
    keys: map ? [...keys, ...paths.keys] : [],
    message: explanation(scene, scale),
    hint: !map ? "" : [
      `The colour is the critical spot at that time and ${state}.`,
      series.length > 0 && `Each line is a path's own ${state}.`,
      curves.length > 1 && "Only the case under the sliders is drawn.",
    ].filter(Boolean).join(" "),
  };
}
