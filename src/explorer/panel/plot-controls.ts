/** The controls of the display: the overlay, the axes, slices, paths and the rule. */
import { findContract } from "../../contracts/index.js";
import type { Knot, View } from "../../model/view.js";
import { ruleFault, scalesWithState } from "../rule.js";
import { LIMITS, limitsFault } from "../view.js";
import type { MethodChoice } from "../worker/messages.js";
import { shownSlices } from "./charts/boundary.js";
import type { Framed } from "./charts/index.js";
import { menuRow, numberRow, pairRow, switchRow, textRow } from "./inputs.js";
import type { Scene } from "./scene.js";
import type { Store } from "./store.js";
import { readTyped, readTypedList, typedForm } from "./typed.js";
import { stateSymbol } from "./words.js";

export interface Control {
  readonly element: HTMLElement;
  update(scene: Scene, chart: Framed): void;
}

export const methodChoice = ({ name, exact }: MethodChoice) => ({ value: name, text: exact ? name : `${name} (approximate)` });

function compareControl(store: Store, methods: () => readonly MethodChoice[]): Control {
  const { element, update } = menuRow(
    { id: "compare", name: "overlay", meaning: "the same cases by a second method, with the gap between the boundaries beneath" },
    (value) => store.change({ compare: (value || undefined) as View["compare"] }),
  );
  return {
    element,
    update() {
      const { compare, current, show } = store.view;
      const exact = current.method !== undefined || compare === "exact" ? [{ value: "exact", text: "fastest exact" }] : [];
      element.hidden = show === "surface";
      update([{ value: "", text: "none" }, ...exact, ...methods().map(methodChoice)], compare ?? "");
    },
  };
}

function axisControl(store: Store): Control {
  const { element, update } = switchRow(
    { id: "axis", name: "axis", meaning: "the contract's own ratio, or the critical spot at the case's average or extremum" },
    (value) => store.change({ axis: value as View["axis"] }),
  );
  return {
    element,
    update({ curves: [{ value }], mixed, view }) {
      element.hidden = view.show !== undefined || mixed || findContract(view.current.contract)?.measure("call").variable === "S";
      update([{ value: "ratio", text: value?.variable ?? "ratio" }, { value: "spot", text: "spot" }], view.axis);
    },
  };
}

function countControl(name: "paths" | "seed", meaning: string, store: Store): Control {
  const set = (value = name === "seed" ? 1 : 0) => {
    if (!Number.isInteger(value) || value < 0 || value > LIMITS[name]) return `Give a whole number from 0 to ${LIMITS[name]}.`;
    store.change({ [name]: value });
    return undefined;
  };
  const accept = (text: string) => readTyped(text).complaint ?? set(readTyped(text).value);
  const { element, update } = numberRow({ id: name, name, meaning }, accept, set, store.refresh);
  return {
    element,
    update({ view }, { panes }) {
      element.hidden = (view.show !== undefined && !panes[0].heat) || (name === "seed" && view.paths === 0);
      update({ value: view[name], track: { min: 0, max: LIMITS.paths, step: 1 } });
    },
  };
}

function slicesControl(store: Store): Control {
  const meaning = "the averages, extrema or clocks at which the exercise surface is cut, or none";
  const { element, update } = textRow({ id: "slices", name: "slices", meaning }, (text) => {
    const { values } = readTypedList(text);
    if (!values || values.length > LIMITS.slices) return `Give up to ${LIMITS.slices} numbers with spaces between them, a range such as 90:110:5, or none.`;
    store.change({ slices: text.trim() === "" ? undefined : values });
    return undefined;
  }, store.refresh);
  const list = (values: readonly number[]) => values.map(typedForm).join(" ") || "none";
  return {
    element,
    update(scene) {
      const { slices, show } = scene.view;
      element.hidden = show !== undefined || !scene.curves[0].value?.slices;
      update(slices ? list(slices) : "", list(shownSlices(scene).map(({ value }) => value)));
    },
  };
}

function limitsControl(axis: "x" | "y", store: Store): Control {
  const naming = { id: axis, name: `${axis} limits`, meaning: `the ends of the ${axis} axis. An empty one is fitted to the curves` };
  const { element, update } = pairRow(naming, (end, text) => {
    const { value, complaint } = readTyped(text);
    const limits = { ...store.view.limits, [axis + end]: value };
    const fault = complaint ?? limitsFault(limits);
    if (!fault) store.change({ limits });
    return fault;
  }, store.refresh);
  return {
    element,
    update({ view: { limits = {} } }, { window, panes }) {
      const shown = axis === "x" ? window : panes[0].range;
      update([limits[`${axis}min`], limits[`${axis}max`]].map(typedForm), shown.map((end) => typedForm(Number(end.toPrecision(4)))));
    },
  };
}

function ruleControl(store: Store): Control {
  const naming = { id: "rule", name: "rule", meaning: "an exercise rule of your own: its corners as time:level, or one level" };
  const { element, update } = textRow(naming, (text) => {
    const items = text.trim().replace(/\s*:\s*/g, ":").split(/[\s;]+|,(?=\s|[^\s]*:)/).filter(Boolean);
    const pairs = items.map((item) => (items.length === 1 && !item.includes(":") ? `0:${item}` : item).split(":"));
    const rule = pairs.map((pair) => pair.map((part) => readTyped(part).value ?? NaN)) as unknown as Knot[];
    const isRead = rule.every((knot) => knot.length === 2 && knot.every(Number.isFinite));
    const fault = items.length === 0 ? undefined : isRead ? ruleFault(rule) : "Give one level, or pairs such as 0:0.85 0.5:0.9.";
    if (!fault) store.change({ rule: items.length > 0 ? rule : undefined });
    return fault;
  }, store.refresh);
  return {
    element,
    update({ view: { rule = [], show, current }, curves: [{ value }] }) {
      element.hidden = (show !== undefined && show !== "timing") || current.exercise === "european";
      const variable = value && (scalesWithState(current.contract) && value.cut ? `S/${stateSymbol(value)}` : value.variable);
      update(rule.map((knot) => knot.map(typedForm).join(":")).join(" "), `time:${variable ?? "level"} …`);
    },
  };
}

export const plotControls = (store: Store, methods: () => readonly MethodChoice[]): Control[] => [
  compareControl(store, methods), axisControl(store), slicesControl(store),
  countControl("paths", "the number of sample paths", store),
  countControl("seed", "the same seed gives the same paths", store),
  ruleControl(store), limitsControl("x", store), limitsControl("y", store),
];
