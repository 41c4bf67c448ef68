/** The corners of the user's rule, which the pointer drags and the keys move. */
import type { Knot } from "../../model/view.js";
import { clamp } from "../../numerics/clamp.js";
import { ruleAt } from "../rule.js";
import { LIMITS } from "../view.js";
import type { Axes } from "./axes.js";
import { ruleScale, type RuleScale } from "./charts/rule.js";
import { distanceTo, type Place, type Shown } from "./cursor.js";
import { html } from "./dom.js";
import type { Scene } from "./scene.js";
import type { Store } from "./store.js";
import { brief } from "./words.js";

/** The pixels within which the pointer takes hold of a corner, or of the line. */
const GRIP = { corner: 14, line: 6 };
/** The pixels that an arrow key moves a corner. */
const NUDGES: Record<string, Place | undefined> = {
  ArrowLeft: { x: -6, y: 0 }, ArrowRight: { x: 6, y: 0 }, ArrowUp: { x: 0, y: -3 }, ArrowDown: { x: 0, y: 3 },
};

/** As few digits as keep a value within a small part of an axis. */
const short = (value: number, span: number) => (
  Number(value.toPrecision(clamp(Math.ceil(Math.log10(Math.abs(value) / span)) + 3, 3, 15)))
);

export function makeHandles(store: Store) {
  const element = html("div", { class: "handles" });
  let on: { shown: Shown; axes: Axes; scale: RuleScale } | undefined;
  let holding = false;
  const rule = () => store.view.rule ?? [];
  const placeOf = ([time, level]: Knot): Place => (
    { x: on?.axes.x(time) ?? 0, y: on?.axes.y(on.scale.toAxis(level)) ?? 0 }
  );

  function levelAt(pixel: number): number {
    if (!on) return 1;
    const { axes: { yAt, range: [low, high] }, scale } = on;
    const height = Math.max(yAt(pixel), 1e-3 * (high - low));
    return short(scale.toLevel(height), Math.abs(scale.toLevel(height) - scale.toLevel(height + high - low)));
  }

  /** A corner stays between its neighbours, and the two ends keep their times. */
  function moveCorner(index: number, to: Place): void {
    if (!on) return;
    const { axes } = on, knots = rule();
    const [before, after] = [knots[index - 1], knots[index + 1]];
    const time = short(axes.xAt(clamp(to.x, axes.left, axes.right)), axes.window[1] - axes.window[0]);
    const moves = before && after && time > before[0] && time < after[0] && to.x !== placeOf(knots[index]).x;
    const level = to.y === placeOf(knots[index]).y ? knots[index][1] : levelAt(to.y);
    store.change({ rule: knots.with(index, [moves ? time : knots[index][0], level]) });
  }

  function remove(index: number): void {
    store.change({ rule: rule().length > 1 ? rule().toSpliced(index, 1) : undefined });
  }

  function insert(time: number): void {
    const knots = rule();
    if (knots.length >= LIMITS.knots) return store.say(`A rule has at most ${LIMITS.knots} corners.`);
    if (time < 0 || knots.some(([each]) => each === time)) return;
    const corner: Knot = [time, Number(ruleAt(knots, time).toPrecision(6))];
    store.change({ rule: [...knots, corner].sort(([a], [b]) => a - b) });
  }

  function cornerAt({ x, y }: Place): number {
    const distances = rule().map(placeOf).map((corner) => Math.hypot(corner.x - x, corner.y - y));
    return on && Math.min(...distances) <= GRIP.corner ? distances.indexOf(Math.min(...distances)) : -1;
  }

  function isOnLine(place: Place): boolean {
    const line = on?.shown.chart.panes[0].series.find(({ className }) => className === "rule");
    return Boolean(on && line && distanceTo(on.axes, line, place) <= GRIP.line);
  }

  function makeHandle(index: number): HTMLElement {
    const handle = html("div", { class: "handle", tabindex: 0, role: "slider", "aria-orientation": "vertical" });
    handle.addEventListener("keydown", (event) => {
      const nudge = NUDGES[event.key], knots = rule(), { x, y } = placeOf(knots[index]);
      const size = event.shiftKey ? 5 : 1;
      if (nudge) moveCorner(index, { x: x + size * nudge.x, y: y + size * nudge.y });
      else if (event.key === "Delete" || event.key === "Backspace") remove(index);
      else if (event.key === "Enter" && knots[index + 1]) insert(Number(((knots[index][0] + knots[index + 1][0]) / 2).toPrecision(6)));
      else return;
      event.preventDefault();
    });
    return handle;
  }

  return {
    element,
    isHolding: () => holding,
    covers: (place: Place) => cornerAt(place) >= 0 || isOnLine(place),
    grab(from: Place): ((to: Place) => void) | undefined {
      const index = cornerAt(from), knots = rule(), places = knots.map(placeOf);
      holding = index >= 0 || isOnLine(from);
      if (!on || !holding) return undefined;
      const { top, bottom } = on.axes;
      if (index >= 0) return (to) => moveCorner(index, { x: to.x, y: clamp(to.y, top, bottom) });
      return (to) => store.change({
        rule: knots.map(([time], k) => [time, levelAt(places[k].y + clamp(to.y, top, bottom) - from.y)]),
      });
    },
    release(): void {
      holding = false;
      store.refresh();
    },
    twice(place: Place): boolean {
      if (cornerAt(place) >= 0) remove(cornerAt(place));
      else if (on && isOnLine(place)) insert(short(on.axes.xAt(place.x), on.axes.window[1] - on.axes.window[0]));
      else return false;
      return true;
    },
    update(scene: Scene, shown: Shown): void {
      const scale = scene.view.show === undefined ? ruleScale(scene) : undefined;
      on = scale && { shown, axes: shown.axes[0], scale };
      const knots = on ? rule() : [];
      while (element.children.length > knots.length) element.lastElementChild?.remove();
      while (element.children.length < knots.length) element.append(makeHandle(element.children.length));
      knots.forEach((knot, index) => {
        const handle = element.children[index] as HTMLElement, { x, y } = placeOf(knot);
        const { left, right, top, bottom } = shown.axes[0];
        Object.assign(handle.style, { left: `${x}px`, top: `${y}px` });
        Object.assign(handle, {
          hidden: x < left - 1 || x > right + 1 || y < top - 1 || y > bottom + 1, ariaValueNow: knot[1],
          ariaLabel: `Corner ${index + 1} of your rule`, ariaValueText: `${brief(knot[1])} at ${brief(knot[0])} years`,
        });
      });
    },
  };
}
