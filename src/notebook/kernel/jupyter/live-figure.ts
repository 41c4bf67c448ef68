/**
 * Gives a figure hover and zoom in Jupyter, with no extension and no network. Jupyter runs a script only in a trusted
 * notebook, and shows the PNG otherwise. The script fetches plotly.js from the kernel's folder, which Jupyter serves.
 */
import type * as Plotly from "plotly.js";
import { PLOTLY_MIME } from "../../display.js";
import { markupHtml } from "../../html.js";
import { KERNEL_SPEC } from "../../ipynb.js";
import type { Spec } from "../../render/spec.js";
import { PLOTLY_FILE } from "./spec.js";

interface Live {
  readonly spec: Plotly.PlotlyDataLayoutConfig;
  /** HTML. */
  readonly caption: string;
  readonly png: string;
  /** The picture's, with its caption. */
  readonly width: number;
  readonly height: number;
  /** Where plotly.js is, from the server's base. */
  readonly path: string;
}

/** Runs in the browser, from its source, so it uses nothing from outside itself. */
function draw(output: HTMLElement | ArrayLike<HTMLElement>, live: Live): void {
  const { spec, caption, png, width, height, path } = live;
  const page = window as unknown as {
    stoplinePlotly?: Promise<typeof Plotly>; Plotly?: typeof Plotly; PlotlyConfig?: object;
  };
  const picture = Object.assign(new Image(width), { src: `data:image/png;base64,${png}`, alt: "Figure" });
  picture.style.maxWidth = "100%";
  // The classic Notebook gives a jQuery list.
  (output instanceof HTMLElement ? output : output[0]).append(picture);

  const settings = document.getElementById("jupyter-config-data")?.textContent;
  const base: string | undefined = settings ? JSON.parse(settings).baseUrl : document.body.dataset.baseUrl;
  if (base === undefined) return;
  page.stoplinePlotly ??= new Promise((resolve, reject) => {
    // Otherwise plotly.js would change how Jupyter sets formulas.
    page.PlotlyConfig ??= { MathJaxConfig: "local" };
    const script = Object.assign(document.createElement("script"), { src: base + path, onerror: reject });
    script.onload = () => resolve(page.Plotly as typeof Plotly);
    document.head.append(script);
  });
  page.stoplinePlotly.then((plotly) => {
    const [box, plot, words] = ["div", "div", "div"].map((tag) => document.createElement(tag));
    words.innerHTML = caption;
    box.style.cssText = `max-width: ${width}px; font: 12px/1.4 Arial, sans-serif`;
    box.append(plot, words);
    // Text cannot be measured in an output that is hidden, as JupyterLab's are until they scroll into view.
    const watcher = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === 0) return;
      watcher.disconnect();
      picture.replaceWith(box);
      const layout = { ...spec.layout, width: contentRect.width, height: Math.max(height - words.offsetHeight, 300) };
      plotly.newPlot(plot, spec.data, layout, { displaylogo: false, typesetMath: false })
        .catch(() => box.replaceWith(picture));
    });
    watcher.observe(picture);
  }, () => delete page.stoplinePlotly);
}

/** An output's forms as Jupyter gets them. A figure's SVG is for its file, and would only swell the notebook. */
export function forBrowser(data: Record<string, unknown>, metadata: Record<string, unknown>): Record<string, unknown> {
  const { [PLOTLY_MIME]: spec, "image/png": png, "text/plain": text } = data;
  if (!spec || !png) return data;
  const { caption = "", ...plot } = spec as Spec;
  const path = `kernelspecs/${KERNEL_SPEC.name}/${PLOTLY_FILE}`;
  const live = { spec: plot, caption: markupHtml(caption), png, path, ...metadata["image/png"] as object };
  // nbconvert puts the script in a page, where a label's "</script>" would end it.
  const script = `(${draw})(element, ${JSON.stringify(live).replaceAll("<", "\\u003c")});`;
  return { "application/javascript": script, [PLOTLY_MIME]: spec, "image/png": png, "text/plain": text };
}
