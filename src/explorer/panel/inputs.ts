/** The kinds of control: a slider with its typed field, a menu, and a row of buttons. */
import { tidy } from "../../numerics/ticks.js";
import { assign, html, onChange, redrawn, type Child } from "./dom.js";
import { typedForm } from "./typed.js";

export interface Track {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** Whether the three are powers of ten of the value. */
  readonly log?: boolean;
  /** Whether its first notch stands for no value. */
  readonly unset?: boolean;
}

export interface Choice {
  readonly value: string;
  readonly text: string;
}

/** One line of the form, with a place for what is wrong with it. */
function row(id: string, meaning: string, label: Element, inputs: readonly HTMLElement[], ...rest: Child[]) {
  const fault = html("p", { class: "fault", id: `${id}-fault` });
  for (const input of inputs) input.setAttribute("aria-describedby", fault.id);
  return {
    element: html("div", { class: "row", title: meaning }, label, rest, inputs, fault),
    blame: onChange((text: string | undefined) => {
      fault.textContent = text ?? "";
      for (const input of inputs) input.ariaInvalid = String(text !== undefined);
    }),
  };
}

/** Takes typed text, and returns a complaint if it refuses it. */
type Accept = (text: string) => string | undefined;

/** A text field that keeps what was typed, with the reason, until it can be read. */
function typedField(id: string, accept: Accept, refresh: () => void) {
  const input = html("input", { id, type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  let shown: string | undefined, complaint: string | undefined;
  input.addEventListener("change", () => {
    complaint = accept(input.value);
    if (!complaint) shown = undefined;
    refresh();
  });
  return {
    input,
    /** Returns the complaint, if there is one. */
    show(text: string, placeholder: string): string | undefined {
      if (text !== shown) [input.value, shown, complaint] = [text, text, undefined];
      assign(input, { placeholder });
      return complaint;
    },
  };
}

export interface NumberState {
  readonly value: number | undefined;
  /** The values of a field that holds several. The slider then chooses among them. */
  readonly list?: readonly number[];
  readonly symbol?: string;
  readonly track: Track;
  /** What an empty field stands for. */
  readonly fallback?: number;
  /** Whether it is left to the method. */
  readonly automatic?: boolean;
  /** Why the field has no effect now, and whether moving its slider would give it one. */
  readonly idle?: { readonly why: string; readonly wake?: unknown };
  readonly fault?: string;
}

export interface Naming {
  readonly id: string;
  readonly name: string;
  readonly meaning: string;
}

export function numberRow(
  { id, name, meaning }: Naming, accept: Accept, slide: (value: number | undefined) => void, refresh: () => void,
) {
  const symbol = html("i", { "aria-hidden": "true" });
  const slider = html("input", { type: "range", id: `${id}-slider`, "aria-label": `${name} slider` });
  const reason = html("small", { class: "reason" });
  const field = typedField(id, accept, refresh);
  const { element, blame } = row(id, meaning, html("label", { for: id }, symbol, name), [slider, field.input], reason);
  let valueAt = (place: number): number | undefined => place;
  slider.addEventListener("input", () => slide(valueAt(slider.valueAsNumber)));
  const makeRoom = () => element.classList.toggle("listed", /\S[ :,].*\S/.test(field.input.value));
  field.input.addEventListener("input", makeRoom);
  return {
    element,
    update({ value, list, symbol: letter = "", track, fallback, automatic, idle, fault }: NumberState): void {
      const { min, max, step, log, unset } = list ? { ...track, min: 0, max: list.length - 1, step: 1 } : track;
      valueAt = (place) => (list ? list[place] : log ? Number(`1e${place}`)
        : unset && place === min ? undefined : tidy(place));
      const level = value ?? fallback;
      const place = level === undefined ? min : list ? list.indexOf(level)
        : Math.min(log ? Math.log10(level) : level, max);
      // A slider that could do nothing gives its place to the reason.
      const isOff = idle !== undefined && !idle.wake;
      assign(slider, { min: `${min}`, max: `${max}`, step: `${step}`, value: `${place}`, hidden: isOff });
      assign(reason, { textContent: isOff ? idle.why : "", hidden: !isOff });
      const empty = typedForm(fallback) || (unset ? "always" : "auto");
      assign(slider, { ariaValueText: typedForm(value) || empty });
      assign(symbol, { textContent: letter });
      assign(element, { title: idle?.why ?? `${meaning}${automatic ? ". The method chooses it now." : ""}` });
      element.classList.toggle("idle", idle !== undefined || Boolean(automatic));
      blame(field.show(list ? list.map(typedForm).join(" ") : typedForm(value), empty) ?? fault);
      makeRoom();
    },
  };
}

export function textRow({ id, name, meaning }: Naming, accept: Accept, refresh: () => void) {
  const field = typedField(id, accept, refresh);
  field.input.classList.add("wide");
  const { element, blame } = row(id, meaning, html("label", { for: id }, html("i"), name), [field.input]);
  const update = (text: string, placeholder: string, fault?: string) => blame(field.show(text, placeholder) ?? fault);
  return { element, update };
}

/** Two typed fields, for the ends of a range. */
export function pairRow(
  { id, name, meaning }: Naming, accept: (end: "min" | "max", text: string) => string | undefined, refresh: () => void,
) {
  const fields = (["min", "max"] as const).map((end) => typedField(id + end, (text) => accept(end, text), refresh));
  fields.forEach(({ input }, k) => (input.ariaLabel = `${name} ${k === 0 ? "from" : "to"}`));
  const { element, blame } = row(id, meaning, html("span", { class: "label" }, html("i"), name), fields.map(({ input }) => input));
  element.classList.add("pair");
  return {
    element,
    update(texts: readonly string[], placeholders: readonly string[]): void {
      blame(fields.map((field, k) => field.show(texts[k], placeholders[k])).find(Boolean));
    },
  };
}

interface Chooser {
  readonly element: HTMLElement;
  update(choices: readonly Choice[], value: string, fault?: string): void;
}

export function menu(id: string, set: (value: string) => void): Chooser {
  const element: HTMLSelectElement = html("select", { id, onchange: () => set(element.value) });
  const offer = redrawn(element, (choices: readonly Choice[]) => (
    choices.map(({ value, text }) => html("option", { value }, text))
  ));
  return {
    element,
    update(choices, value): void {
      offer(choices.some((choice) => choice.value === value) ? choices : [...choices, { value, text: value }]);
      if (element.value !== value) element.value = value;
    },
  };
}

export function radios(id: string, name: string, set: (value: string) => void): Chooser {
  const element = html("div", { class: "switch", role: "radiogroup", "aria-label": name });
  const offer = redrawn(element, (choices: readonly Choice[]) => choices.map(({ value, text }) => (
    html("label", {}, html("input", { type: "radio", name: id, value, onchange: () => set(value) }), html("span", {}, text))
  )));
  return {
    element,
    update(choices, value): void {
      offer(choices);
      for (const radio of element.querySelectorAll("input")) assign(radio, { checked: radio.value === value });
    },
  };
}

function chooserRow({ id, meaning }: Naming, label: Element, chooser: Chooser): Chooser {
  chooser.element.classList.add("wide");
  const { element, blame } = row(id, meaning, label, [chooser.element]);
  return {
    element,
    update(choices, value, fault): void {
      chooser.update(choices, value);
      blame(fault);
    },
  };
}

export const menuRow = (naming: Naming, set: (value: string) => void) => (
  chooserRow(naming, html("label", { for: naming.id }, html("i"), naming.name), menu(naming.id, set))
);

/** For a choice between two. */
export const switchRow = (naming: Naming, set: (value: string) => void) => (
  chooserRow(naming, html("span", { class: "label" }, html("i"), naming.name), radios(naming.id, naming.name, set))
);
