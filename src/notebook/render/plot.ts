/** Runs plotly.js without a browser. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { JSDOM, VirtualConsole, type DOMWindow } from "jsdom";
import type * as Plotly from "plotly.js";
import type { Figure } from "../../figures/figure.js";
import { textBox } from "./typeset.js";

let page: DOMWindow | undefined;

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
  });
  window.eval(readFileSync(createRequire(import.meta.url).resolve("plotly.js-dist-min"), "utf8"));
  return window;
}

/** Lays a figure out at a size in pixels, and returns its <svg> element. */
export async function plot({ data, layout }: Pick<Figure, "data" | "layout">, width: number, height: number) {
  page ??= openPage();
  // plotly knows a plain object by its prototype, so the spec must be made inside the page.
  const spec = (page.eval("JSON") as JSON).parse(JSON.stringify({ data, layout })) as Plotly.PlotlyDataLayoutConfig;
  const options = { format: "svg", width, height, imageDataOnly: true } as const;
  const svg = await (page.Plotly as typeof Plotly).toImage(spec, options);
  return new page.DOMParser().parseFromString(svg, "image/svg+xml").documentElement as Element;
}
