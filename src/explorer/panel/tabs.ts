/** The bar above the plot: what is drawn, and the buttons that zoom it or add a rule. */
import { QUANTITIES, type Quantity, type View } from "../../model/view.js";
import { fieldOf, idleness, variableFields, wake } from "../move.js";
import { againstOf, quantityOf } from "../view.js";
import { firstRule } from "./charts/rule.js";
import { assign, html } from "./dom.js";
import { menu, radios } from "./inputs.js";
import type { Scene } from "./scene.js";
import type { Store } from "./store.js";
import { nameOf } from "./words.js";

export interface ZoomActions {
  zoomIn(): void;
  zoomOut(): void;
  showAll(): void;
  reset(): void;
}

const TABS = [
  { value: "", text: "Boundary" }, { value: "values", text: "Price & Greeks" },
  { value: "timing", text: "Exercise time" }, { value: "surface", text: "Surface" },
];

export function makeTabs(store: Store, zoom: ZoomActions) {
  let lastQuantity: Quantity = "price";
  let scene: Scene | undefined;
  const show = (value: string) => store.change({ show: (value || undefined) as View["show"] }, true);
  const tabs = radios("show", "view", (value) => show(value === "values" ? lastQuantity : value));
  const quantity = menu("quantity", show);
  const against = menu("against", (column) => {
    const { flat, note } = wake(store.view.current, column);
    store.change({ current: flat, against: column === "spot" ? undefined : column }, true);
    if (note) store.say(note);
  });
  quantity.element.ariaLabel = "what is drawn";
  const choices = html("div", { class: "choices" },
    quantity.element, html("label", { for: "against" }, "against"), against.element);

  const button = (text: string, label: string, onclick: () => void) => (
    html("button", { type: "button", title: label, "aria-label": label, onclick }, text)
  );
  const rule = html("button", {
    type: "button", id: "toggle-rule",
    onclick: () => store.change({ rule: store.view.rule || !scene ? undefined : firstRule(scene) }, true),
  });
  const reset = button("Reset", "Reset the axes", zoom.reset);
  const all = button("All", "Show all, with paths and spikes", zoom.showAll);
  const buttons = html("div", { class: "group" },
    button("+", "Zoom in", zoom.zoomIn), button("−", "Zoom out", zoom.zoomOut), all, reset);

  return {
    element: html("nav", { "aria-label": "View" }, tabs.element, choices, rule, buttons),
    update(next: Scene): void {
      scene = next;
      const { view } = scene;
      const drawn = quantityOf(view);
      lastQuantity = drawn ?? lastQuantity;
      tabs.update(TABS, drawn ? "values" : view.show ?? "");
      choices.hidden = !drawn;
      quantity.update(QUANTITIES.map((value) => ({ value, text: value.replace("_", " ") })), lastQuantity);
      const fields = variableFields(view.current).filter((field) => {
        const idle = idleness(field, view.current);
        return !idle || idle.wake || field === fieldOf(againstOf(view));
      });
      against.update(fields.map((field) => ({ value: field.column, text: nameOf(field) })), againstOf(view));
      const isEuropean = view.current.exercise === "european";
      assign(rule, {
        hidden: view.show !== undefined, disabled: isEuropean || (!view.rule && !scene.curves[0].value),
        textContent: view.rule ? "Remove rule" : "Draw a rule",
        title: isEuropean ? "A European option has no early exercise to decide." : "An exercise rule of your own, and what it loses",
      });
      all.classList.toggle("lit", view.fit === "all");
      reset.classList.toggle("lit", Object.values(view.limits ?? {}).some((end) => end !== undefined));
    },
  };
}
