/** The chart that a view asks for, with its axes as they are to be drawn. */
import { limited, quantityOf, type Range } from "../../view.js";
import type { Ink } from "../ink.js";
import type { Scene } from "../scene.js";
import { boundaryChart } from "./boundary.js";
import type { Chart, Pane } from "./chart.js";
import { fitAll, steady } from "./fit.js";
import { profileChart } from "./profile.js";
import { surfaceChart } from "./surface.js";
import { timingChart } from "./timing.js";

export interface Framed extends Chart {
  /** The x axis. The panes' ranges are the y axes. */
  readonly window: Range;
  /** Those ranges before any limits, for the next frame to start from. Empty if there was nothing to fit. */
  readonly fitted: readonly Range[];
}

function chartOf(scene: Scene, ink: Ink): Chart {
  const quantity = quantityOf(scene.view);
  if (quantity) return profileChart(scene, quantity, ink);
  const { show } = scene.view;
  return (show === "timing" ? timingChart : show === "surface" ? surfaceChart : boundaryChart)(scene, ink);
}

function wholeRange({ series, range, heat, marks = [], levels = [] }: Pane, window: Range): Range {
  return heat ? range : fitAll(series, window, [...marks, ...levels.filter(({ name }) => name)].map(({ y }) => y));
}

/**
 * @param before The chart on show, whose axes are kept if they still suit.
 * @param held Whether to keep them whatever the curves do, as while something on them is dragged.
 */
export function frame(scene: Scene, ink: Ink, before?: Framed, held = false): Framed {
  const chart = chartOf(scene, ink);
  const { xmin, xmax, ymin, ymax } = scene.view.limits ?? {};
  const [{ failure, value }] = scene.curves;
  const window = limited(chart.xRange, xmin, xmax);
  const ranges = chart.panes.map((pane, k) => {
    const { title, heat } = pane;
    const range = scene.view.fit === "all" ? wholeRange(pane, window) : pane.range;
    const earlier = before?.panes[k]?.title === title && before.xTitle === chart.xTitle ? before.fitted[k] : undefined;
    return heat ? range : held && earlier ? earlier : steady(range, earlier);
  });
  return {
    ...chart,
    window,
    panes: chart.panes.map((pane, k) => ({ ...pane, range: k === 0 ? limited(ranges[0], ymin, ymax) : ranges[k] })),
    // Axes that were fitted to half of the curves are no guide.
    fitted: before?.fitted.length || scene.settled ? ranges : [],
    message: failure?.fault.message ?? chart.message ?? (value ? undefined : "Solving…"),
    failed: Boolean(failure) || chart.failed,
  };
}
