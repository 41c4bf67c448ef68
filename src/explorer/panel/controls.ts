/** The form: a control for each field of the schema. */
import { FIELDS, LAW_NAME, OPTION_FIELDS } from "../../analysis/schema.js";
import { findContract } from "../../contracts/index.js";
import { CaseError } from "../../model/errors.js";
import type { ChoiceField, Field, FlatCase, ListField, NumberField } from "../../model/field.js";
import { readList } from "../../model/list.js";
import { DATE_FIELDS } from "../../model/schedule.js";
import { hasControl } from "../edit.js";
import { idleness, isIdleJump, move, planOf, type Idleness, type Moved } from "../move.js";
import { listsFault } from "../view.js";
import type { MethodChoice } from "../worker/messages.js";
import type { Framed } from "./charts/index.js";
import { html } from "./dom.js";
import { menuRow, numberRow, switchRow, textRow, type Choice } from "./inputs.js";
import { methodChoice, plotControls, type Control } from "./plot-controls.js";
import type { Scene } from "./scene.js";
import type { Slide } from "./slide.js";
import type { Store } from "./store.js";
import { trackOf } from "./tracks.js";
import { readTypedList } from "./typed.js";
import { nameOf, symbolOf, valueOf } from "./words.js";

/** What the controls remember between views. */
interface Memory {
  start: FlatCase;
  methods: readonly MethodChoice[];
}

const MARKET = ["spot", "rate", "dividend", "volatility"];

function groupOf(field: Field): string {
  if (OPTION_FIELDS.includes(field)) return field.kind === "choice" ? "Plot" : "Resolution";
  if (DATE_FIELDS.includes(field) || field.column === "past_fixings") return "Dates";
  return field.laws || field === LAW_NAME ? "Jumps" : MARKET.includes(field.column) ? "Market" : "Contract";
}

const naming = (field: Field) => ({ id: field.column, name: nameOf(field), meaning: field.meaning });

function faultOf({ column }: Field, { curves: [{ failure }] }: Scene): string | undefined {
  return failure?.fault.column === column ? failure.fault.message : undefined;
}

/** A field of another contract or law is hidden, unless a link gave it a value that must be cleared. */
const isForeign = (field: Field, flat: FlatCase) => !hasControl(field, flat) && flat[field.column] === undefined;

function apply(store: Store, { flat, note }: Moved, lists = store.view.lists): void {
  store.change({ current: flat, lists });
  if (note) store.say(note);
}

/** What the method chose for a field of its resolution, or why it has no such field. */
function resolutionOf({ column }: Field, { curves: [{ value, flat }] }: Scene): { used?: number; idle?: Idleness } {
  if (column === "tolerance") {
    const found = planOf({ ...flat, tolerance: undefined });
    const used = found instanceof CaseError ? Infinity : found.settings.tolerance;
    return { used: used < Infinity ? Number(used.toPrecision(2)) : undefined };
  }
  if (!value || (column !== "steps" && column !== "points")) return {};
  const used = value.resolution[column];
  return { used, idle: used === undefined ? { why: `${value.method} has none.` } : undefined };
}

function numberControl(field: NumberField, store: Store, memory: Memory, slide: Slide): Control {
  const { column } = field;
  function accept(text: string): string | undefined {
    const { values, complaint } = readTypedList(text, field);
    if (!values) return complaint;
    const others = Object.entries(store.view.lists ?? {}).filter(([other]) => other !== column);
    const lists = Object.fromEntries(values.length > 1 ? [...others, [column, values]] : others);
    const fault = listsFault(lists);
    if (fault) return fault;
    const { current } = store.view;
    const moved = move(current, column, values.find((value) => value === current[column]) ?? values.at(0));
    memory.start = moved.flat;
    apply(store, moved, lists);
    return undefined;
  }
  const { element, update } = numberRow(naming(field), accept, (value) => slide.to(column, value), store.refresh);
  return {
    element,
    update(scene) {
      const { current: flat, lists } = store.view;
      const fault = faultOf(field, scene);
      element.hidden = !fault && isForeign(field, flat);
      if (element.hidden) return;
      const jump = isIdleJump(field, flat) ? field.first : undefined;
      const { used, idle } = resolutionOf(field, scene);
      update({
        value: flat[column] as number | undefined, list: lists?.[column],
        fallback: used ?? jump ?? valueOf(field, { ...flat, [column]: undefined }) as number | undefined,
        symbol: symbolOf(field, flat), track: trackOf(field, flat, memory.start), fault,
        idle: idleness(field, flat) ?? idle, automatic: OPTION_FIELDS.includes(field) && flat[column] === undefined,
      });
    },
  };
}

function listControl(field: ListField, store: Store): Control {
  const { element, update } = textRow(naming(field), (text) => {
    if (typeof readList(field, text) === "string") return `Give a list such as ${field.example}.`;
    apply(store, move(store.view.current, field.column, text.trim().replace(/\s+/g, " ") || undefined));
    return undefined;
  }, store.refresh);
  return {
    element,
    update(scene) {
      const flat = store.view.current;
      element.hidden = isForeign(field, flat);
      update(String(flat[field.column] ?? ""), `such as ${field.example}`, faultOf(field, scene));
    },
  };
}

function choicesOf(field: ChoiceField, flat: FlatCase, memory: Memory): Choice[] {
  if (field.column === "method") return [{ value: "", text: "fastest exact" }, ...memory.methods.map(methodChoice)];
  const contract = findContract(flat.contract);
  const offered = contract?.controls.choices?.[field.column] ?? field.choices;
  const choices = offered.map((value) => ({ value, text: value }));
  const own = contract?.fields.find(({ column }) => column === field.column);
  return own && !own.required && own.default === undefined ? [{ value: "", text: "none" }, ...choices] : choices;
}

function choiceControl(field: ChoiceField, store: Store, memory: Memory): Control {
  const row = field.choices.length === 2 && field !== LAW_NAME ? switchRow : menuRow;
  const { element, update } = row(naming(field), (value) => (
    apply(store, move(store.view.current, field.column, value || undefined))
  ));
  return {
    element,
    update(scene) {
      const flat = store.view.current;
      element.hidden = isForeign(field, flat);
      update(choicesOf(field, flat, memory), String(flat[field.column] ?? field.default ?? ""), faultOf(field, scene));
    },
  };
}

export function makeControls(store: Store, slide: Slide) {
  const memory: Memory = { start: store.view.current, methods: [] };
  const choicesFirst = FIELDS.toSorted((a, b) => Number(a.kind !== "choice") - Number(b.kind !== "choice"));
  const of = (group: string) => choicesFirst.filter((field) => groupOf(field) === group).map((field) => (
    field.kind === "number" ? numberControl(field, store, memory, slide)
      : field.kind === "list" ? listControl(field, store) : choiceControl(field, store, memory)
  ));
  const groups = {
    Contract: of("Contract"),
    Dates: of("Dates"),
    Market: of("Market"),
    Jumps: of("Jumps"),
    Plot: [...of("Plot"), ...plotControls(store, () => memory.methods)],
    Resolution: of("Resolution"),
  };
  const sets = Object.entries(groups).map(([name, controls]) => (
    { controls, element: html("fieldset", {}, html("legend", {}, name), controls.map(({ element }) => element)) }
  ));
  return {
    element: html("section", { class: "controls", "aria-label": "Parameters" }, sets.map(({ element }) => element)),
    /** Fits the sliders to a view that was just opened. */
    reset(): void {
      memory.start = store.view.current;
    },
    update(scene: Scene, chart: Framed): void {
      const [{ value, failure }] = scene.curves;
      memory.methods = (failure ?? value)?.methods ?? memory.methods;
      for (const { controls, element } of sets) {
        for (const control of controls) control.update(scene, chart);
        element.hidden = controls.every((control) => control.element.hidden);
      }
    },
  };
}
