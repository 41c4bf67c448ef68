/** Zooming and panning by the wheel, a drag, a pinch and the keys. */
import type { Range } from "../view.js";
import type { Axes } from "./axes.js";
import type { Place, Shown } from "./cursor.js";
import { html } from "./dom.js";
import { scaled, shifted, type Ranges } from "./zoom.js";

export interface Target {
  shown(): Shown | undefined;
  setRanges(ranges: Ranges): void;
  reset(): void;
  /** The pointer is over a place, or has left. */
  hover(place: Place | undefined): void;
  /** Offers a drag that starts at a place to whatever lies there. Returns how that moves, if it takes it. */
  grab(place: Place): ((to: Place) => void) | undefined;
  release(): void;
  /** Returns whether something took the double click. */
  twice(place: Place): boolean;
}

export const ZOOM_STEP = 1.5;
/** The pixels that the pointer moves before a press is a drag. */
const SLOP = 4;
const PANS: Record<string, Range | undefined> = {
  ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1],
};

export const zoomed = ({ window, range }: Axes, factor: number): Ranges => (
  { x: scaled(window, factor), y: scaled(range, factor) }
);

/** On an axis or a lower pane, a gesture moves only the one axis. */
function reachOf({ left, bottom }: Axes, { x, y }: Place) {
  return { x: x >= left || y > bottom, y: y <= bottom };
}

/** The ranges that bring what was at one place to another, and shrink by a factor. */
function carried(axes: Axes, from: Place, to: Place, factor: number): Ranges {
  const reach = reachOf(axes, from);
  const moved = (range: Range, was: number, is: number) => shifted(scaled(range, factor, is), was - is);
  return {
    x: reach.x ? moved(axes.window, axes.xAt(from.x), axes.xAt(to.x)) : undefined,
    y: reach.y ? moved(axes.range, axes.yAt(from.y), axes.yAt(to.y)) : undefined,
  };
}

const middleOf = ([a, b = a]: Place[]): Place => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const spreadOf = ([a, b]: Place[]) => (b ? Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1) : 1);

/** Returns the box that shows what a shifted drag will zoom to. */
export function listenForGestures(canvas: HTMLElement, target: Target): HTMLElement {
  const box = html("div", { class: "box", hidden: true });
  const pointers = new Map<number, Place>();
  let drag: { axes: Axes; from: Place[]; boxed: boolean; moved: boolean; carry?: (to: Place) => void } | undefined;

  function placeOf({ clientX, clientY }: MouseEvent): Place {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function begin(boxed: boolean, carry?: (to: Place) => void): void {
    const axes = target.shown()?.axes[0];
    drag = axes && pointers.size > 0 ? { axes, from: [...pointers.values()], boxed, moved: false, carry } : undefined;
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    target.hover(placeOf(event));
    begin(event.shiftKey, pointers.size === 1 && !event.shiftKey ? target.grab(placeOf(event)) : undefined);
  });
  canvas.addEventListener("pointermove", (event) => {
    const place = placeOf(event);
    if (!drag || !pointers.has(event.pointerId)) return target.hover(place);
    pointers.set(event.pointerId, place);
    const { axes, from, carry } = drag, now = [...pointers.values()];
    drag.moved ||= now.some(({ x, y }, k) => Math.hypot(x - from[k].x, y - from[k].y) > SLOP);
    if (!drag.moved) return;
    target.hover(undefined);
    if (carry) return carry(place);
    const pinch = spreadOf(from) / spreadOf(now);
    if (!drag.boxed) return target.setRanges(carried(axes, middleOf(from), middleOf(now), pinch));
    const [{ x, y }] = from;
    const sides = {
      left: Math.min(x, place.x), top: Math.min(y, place.y),
      width: Math.abs(x - place.x), height: Math.abs(y - place.y),
    };
    for (const [side, size] of Object.entries(sides)) box.style.setProperty(side, `${size}px`);
    box.hidden = false;
  });
  for (const ending of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(ending, (event) => {
      if (drag?.boxed && drag.moved && ending === "pointerup") {
        const { axes, from: [from] } = drag, to = placeOf(event), reach = reachOf(axes, from);
        const span = (a: number, b: number, read: (pixel: number) => number): Range | undefined => (
          Math.abs(a - b) > 2 * SLOP ? [Math.min(read(a), read(b)), Math.max(read(a), read(b))] : undefined
        );
        target.setRanges({ x: span(from.x, to.x, axes.xAt), y: reach.y ? span(from.y, to.y, axes.yAt) : undefined });
      }
      box.hidden = true;
      pointers.delete(event.pointerId);
      target.release();
      begin(false);
    });
  }
  // A finger leaves as it lifts, and what it pointed at should stay to be read.
  canvas.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && target.hover(undefined));
  canvas.addEventListener("blur", () => target.hover(undefined));
  canvas.addEventListener("dblclick", (event) => target.twice(placeOf(event)) || target.reset());
  canvas.addEventListener("wheel", (event) => {
    const axes = target.shown()?.axes[0];
    // In a page that scrolls, as a notebook does, the wheel is the page's until the plot is clicked.
    const scrolls = self !== top || document.documentElement.scrollHeight > innerHeight + 1;
    if (!axes || (scrolls && !event.ctrlKey && document.activeElement !== canvas)) return;
    event.preventDefault();
    const turn = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    const factor = Math.exp(Math.min(Math.max(turn, -200), 200) / 500);
    target.setRanges(carried(axes, placeOf(event), placeOf(event), factor));
  }, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    const axes = target.shown()?.axes[0];
    if (!axes || event.ctrlKey || event.metaKey || event.altKey) return;
    const factor = { "+": 1 / ZOOM_STEP, "=": 1 / ZOOM_STEP, "-": ZOOM_STEP }[event.key];
    const pan = event.shiftKey ? PANS[event.key] : undefined;
    const nudged = (range: Range, by: number) => (by ? shifted(range, (by * (range[1] - range[0])) / 10) : undefined);
    if (factor) target.setRanges(zoomed(axes, factor));
    else if (pan) target.setRanges({ x: nudged(axes.window, pan[0]), y: nudged(axes.range, pan[1]) });
    else if (event.key === "0") target.reset();
    else return;
    event.preventDefault();
  });
  return box;
}
