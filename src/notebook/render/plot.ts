/** Runs plotly.js without a browser. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { JSDOM, VirtualConsole, type DOMWindow } from "jsdom";
import type * as Plotly from "plotly.js";
import { svgPathProperties } from "svg-path-properties";
import type { Spec } from "./spec.js";
import { textBox } from "./typeset.js";

/** What plotly made of a spec. */
export interface Plotted {
  readonly svg: Element;
  /** The size of the axes' frame, in pixels. */
  readonly frame: { readonly w: number; readonly h: number };
  /** Each legend's whole height, and whether it stands beside the frame or in it, and not above or below. */
  readonly legends: readonly { readonly height: number; readonly upright: boolean }[];
}

interface Graph extends HTMLElement {
  _fullData: { visible?: unknown }[];
  _fullLayout: { _size: Plotted["frame"]; _legends?: string[] }
    & Record<string, { _height?: number; orientation?: string } | undefined>;
}

type Library = typeof Plotly & { Snapshot: { toSVG(graph: HTMLElement, format: "svg", scale: 1): string } };

let page: DOMWindow | undefined;

const measured = new WeakMap<Element, { d: string; path: InstanceType<typeof svgPathProperties> }>();

/** Arrows and the labels of contours are placed along paths, each of which is asked for many points. */
function pathOf(element: Element) {
  const d = element.getAttribute("d") ?? "", known = measured.get(element);
  if (known?.d === d) return known.path;
  const path = new svgPathProperties(d || "M0,0L0,0");
  measured.set(element, { d, path });
  return path;
}

function openPage(): DOMWindow {
  const { window } = new JSDOM("<!doctype html><body></body>", {
    runScripts: "outside-only", pretendToBeVisual: true, virtualConsole: new VirtualConsole(),
  });
  Object.assign(window.HTMLCanvasElement.prototype, { getContext: () => null });
  Object.assign(window.URL, { createObjectURL: () => "" });
  Object.assign(window.SVGElement.prototype, {
    getBoundingClientRect(this: Element) { return textBox(this); },
    getBBox(this: Element) { return textBox(this); },
    getComputedTextLength(this: Element) { return textBox(this).width; },
    getTotalLength(this: Element) { return pathOf(this).getTotalLength(); },
    getPointAtLength(this: Element, length: number) { return pathOf(this).getPointAtLength(length); },
  });
  window.eval(readFileSync(createRequire(import.meta.url).resolve("plotly.js-dist-min"), "utf8"));
  return window;
}

/** plotly hides a trace whose data it cannot use, and says nothing. A trace of empty lists has nothing to lose. */
function requireDrawn(data: Spec["data"], graph: Graph): void {
  const isEmpty = (trace: object) => {
    const lists = Object.values(trace).filter(Array.isArray);
    return lists.length > 0 && lists.every((list) => list.length === 0);
  };
  const lost = data.findIndex((trace, i) => (
    graph._fullData[i]?.visible === false && (trace as { visible?: unknown }).visible !== false && !isEmpty(trace)
  ));
  if (lost >= 0) {
    throw new RangeError(`data[${lost}] has nothing that a ${data[lost].type ?? "scatter"} trace can draw. Give its data, such as x and y, as lists of values.`);
  }
}

/** Lays a figure out at a size in pixels. */
export async function plot({ data, layout }: Spec, width: number, height: number): Promise<Plotted> {
  page ??= openPage();
  const library = page.Plotly as Library;
  const graph = page.document.body.appendChild(page.document.createElement("div")) as HTMLElement as Graph;
  // plotly knows a plain object by its prototype, so the spec must be made inside the page.
  const spec = { data, layout: { ...layout, width, height }, config: { staticPlot: true } };
  try {
    await library.newPlot(graph, (page.eval("JSON") as JSON).parse(JSON.stringify(spec)));
    requireDrawn(data, graph);
    const full = graph._fullLayout;
    const legends = (full._legends ?? []).map((name) => (
      { height: full[name]?._height ?? 0, upright: full[name]?.orientation !== "h" }
    ));
    const markup = library.Snapshot.toSVG(graph, "svg", 1);
    const svg = new page.DOMParser().parseFromString(markup, "image/svg+xml").documentElement as Element;
    if (svg.localName !== "svg") throw new RangeError("A label holds a control character. Remove it.");
    return { svg, frame: { ...full._size }, legends };
  } finally {
    library.purge(graph);
    graph.remove();
  }
}
