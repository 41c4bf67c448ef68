/** The plot on the page: it follows its size, explains itself when empty, and joins the cursor, gestures and rule. */
import type { Framed } from "./charts/index.js";
import { makeCursor, type Shown } from "./cursor.js";
import { fill, html, redrawn } from "./dom.js";
import { listenForGestures, ZOOM_STEP, zoomed } from "./gestures.js";
import { makeHandles } from "./handles.js";
import type { Ink } from "./ink.js";
import { drawPlot } from "./plot.js";
import type { Scene } from "./scene.js";
import type { Store } from "./store.js";
import { makeTabs } from "./tabs.js";
import { limitsFor, type Ranges } from "./zoom.js";

const KEYS = "The arrow keys read off values, and with Shift they pan. Plus and minus zoom, and 0 resets.";

export function makeStage(store: Store) {
  const canvas = html("div", { class: "canvas", tabindex: 0, role: "img" });
  const message = html("p", { class: "message", role: "status" });
  const say = redrawn(message, (text: string | undefined) => text);
  const cursor = makeCursor();
  const handles = makeHandles(store);
  let shown: Shown | undefined;

  function setRanges(ranges: Ranges): void {
    if (shown) store.change({ limits: limitsFor(ranges, shown.chart, store.view.limits) });
  }

  function reset(fit?: "all"): void {
    store.change({ limits: undefined, fit });
    store.refit();
  }

  const tabs = makeTabs(store, {
    zoomIn: () => shown && setRanges(zoomed(shown.axes[0], 1 / ZOOM_STEP)),
    zoomOut: () => shown && setRanges(zoomed(shown.axes[0], ZOOM_STEP)),
    showAll: () => reset("all"),
    reset: () => reset(),
  });
  const box = listenForGestures(canvas, {
    shown: () => shown, setRanges, reset, grab: handles.grab, release: handles.release, twice: handles.twice,
    hover(place) {
      const grips = place !== undefined && handles.covers(place);
      canvas.classList.toggle("grips", grips || handles.isHolding());
      cursor.point(grips ? undefined : place);
    },
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.key === "Escape") cursor.point(undefined);
    if (!event.shiftKey && !event.altKey && cursor.press(event.key)) event.preventDefault();
  });
  new ResizeObserver(store.refresh).observe(canvas);

  return {
    element: html("div", { class: "figure" },
      tabs.element, html("div", { class: "plot" }, canvas, handles.element, box, message, cursor.tip)),
    /** Whether something on the plot is being dragged. */
    isHolding: handles.isHolding,
    update(scene: Scene, chart: Framed, ink: Ink): void {
      tabs.update(scene);
      const [width, height] = [Math.max(canvas.clientWidth, 200), Math.max(canvas.clientHeight, 140)];
      shown = { ...drawPlot(chart, ink, width, height), chart, ink };
      fill(canvas, shown.element);
      canvas.ariaLabel = `${chart.subject}. ${KEYS}`;
      say(chart.message);
      message.style.top = `${shown.axes[0].top + 8}px`;
      message.classList.toggle("fault", Boolean(chart.failed));
      handles.update(scene, shown);
      cursor.update(shown);
    },
  };
}
