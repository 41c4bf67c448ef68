/** Draws a chart as a standalone SVG. The page shows it, and the downloads save it. */
import { FONT_FAMILY } from "../../figures/figure.js";
import { clipped, drawAxes, levelTicks, makeAxes, tickText, widthOf, type Axes } from "./axes.js";
import type { Pane } from "./charts/chart.js";
import type { Framed } from "./charts/index.js";
import { svg, type Child } from "./dom.js";
import { drawHeat, drawScale, SCALE_WIDTH } from "./heat.js";
import type { Ink } from "./ink.js";
import { drawLegend, wrap } from "./legend.js";
import { drawMark, drawSeries, drawShade, note } from "./marks.js";

export interface Plot {
  readonly element: SVGSVGElement;
  /** One for each pane. */
  readonly axes: readonly Axes[];
  readonly height: number;
}

const MARGIN = { left: 66, right: 16, bottom: 42, between: 22 };
const CAPTION_ROW = 15;

function drawLevels({ left, right, y }: Axes, { levels = [] }: Pane, ink: Ink): Child {
  return levels.map(({ y: level, name }) => [
    svg("path", { d: `M${left},${y(level)}H${right}`, stroke: name ? ink.text : ink.muted, "stroke-dasharray": name && "1 3" }),
    name && note(name, left + 44, y(level) - 5, ink),
  ]);
}

/** Where a boundary leaves the axes, an arrow at the edge says that it goes on. */
function drawExits({ x, y, top, bottom, window: [from, to] }: Axes, { series }: Pane): Child {
  return series.filter(({ className }) => /^(curve|gap)/.test(className)).map((line) => {
    const levels = line.y.filter((level, k): level is number => level !== null && line.x[k] >= from && line.x[k] <= to);
    const ends = [[top, Math.max(...levels), 1], [bottom, Math.min(...levels), -1]];
    return ends.map(([edge, level, inward]) => inward * (edge - y(level)) > 3 && svg("path", {
      class: "exit", d: `M${x(line.x[line.y.indexOf(level)])},${edge}l4,${7 * inward}h-8z`, fill: line.pen.colour,
    }));
  });
}

function drawPane(axes: Axes, pane: Pane, ink: Ink, xTitle: string | undefined): Child {
  const { title, series, shades = [], marks = [], heat } = pane;
  // Points may stand on the ends of the axes, and are not to be cut in half.
  const roomy = { ...axes, left: axes.left - 5, right: axes.right + 5 };
  return [
    drawAxes(axes, ink, { x: xTitle, y: title }),
    clipped(axes,
      heat && drawHeat(axes, heat, ink), shades.map((shade) => drawShade(axes, shade)), drawLevels(axes, pane, ink),
      series.toReversed().map((line) => !line.pen.dots && drawSeries(axes, line, ink))),
    series.some(({ pen }) => pen.dots) && clipped(roomy,
      series.toReversed().map((line) => line.pen.dots && drawSeries(axes, line, ink))),
    drawExits(axes, pane),
    marks.map((mark) => drawMark(axes, mark, ink)),
    heat && drawScale(axes, heat, ink),
    pane.note && note(pane.note, axes.right, axes.top - 4, ink, "end"),
  ];
}

/** @param caption For a figure that is saved. It is made taller to hold this, and any legend. */
export function drawPlot(chart: Framed, ink: Ink, width: number, height: number, caption?: string): Plot {
  const { panes, keys, window, xTitle } = chart;
  const narrow = width < 480;
  const widest = Math.max(0, ...panes.flatMap(({ range }) => levelTicks(range, height)).map(tickText).map(widthOf));
  const left = Math.max(MARGIN.left - (narrow ? 8 : 0), 10 * Math.ceil((widest + 27) / 10));
  const right = width - MARGIN.right - (panes[0].heat ? SCALE_WIDTH : 0);
  const rows = caption === undefined ? Math.max(Math.floor(height / 75), 2) : Infinity;
  const legend = drawLegend(keys, ink, narrow ? 8 : left, width - MARGIN.right, rows);
  const floor = height - MARGIN.bottom + (caption === undefined ? 0 : Math.max(legend.height - 64, 0));
  const shares = panes.map(({ share = 1 }) => share);
  const room = Math.max(floor - legend.height - MARGIN.between * (panes.length - 1), 20 * panes.length);
  const unit = room / shares.reduce((sum, share) => sum + share);
  let top = legend.height;
  const axes = panes.map(({ range }, k) => {
    const box = { left, right, top, bottom: Math.round(top + unit * shares[k]) };
    top = box.bottom + MARGIN.between;
    return makeAxes(box, window, range);
  });
  const lines = caption ? wrap(caption, width - 2 * MARGIN.right) : [];
  const whole = floor + MARGIN.bottom + (lines.length > 0 ? CAPTION_ROW * lines.length + 12 : 0);
  const viewBox = `0 0 ${width} ${whole}`;
  const element = svg("svg", { width, height: whole, viewBox, "font-family": FONT_FAMILY, "font-size": 12 },
    svg("rect", { width, height: whole, fill: ink.paper }),
    panes.map((pane, k) => drawPane(axes[k], pane, ink, k === panes.length - 1 ? xTitle : undefined)),
    legend.element,
    lines.map((line, k) => (
      svg("text", { x: MARGIN.right, y: floor + MARGIN.bottom + CAPTION_ROW * (k + 1), fill: ink.muted }, line)
    )));
  return { element, axes, height: whole };
}
