/** A view as a URL fragment. This is a stored format, defined in docs/explorer.md: old links must always open. */
import { CASE_FIELDS, FIELDS } from "../analysis/schema.js";
import type { FlatCase, ListField } from "../model/field.js";
import { readList } from "../model/list.js";
import { METHOD_NAMES } from "../model/solution.js";
import { QUANTITIES, viewOf, type Knot, type Limits, type View } from "../model/view.js";
import { ruleFault } from "./rule.js";
import { ENDS, LIMITS, limitsFault, listsFault } from "./view.js";

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/i;
const FORMAT_1 = ["pin", "compare", "axis", "paths", "seed", "slices", "v"];
/** For each format, its keys that are not columns. */
const VIEW_KEYS = [FORMAT_1, [...FORMAT_1, "show", "against", "list", "rule", "fit", ...ENDS]];
const REPEATABLE = ["pin", "list"];

export class LinkError extends Error {
  override readonly name = "LinkError";
}

const quoted = (text: string) => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

const damaged = (why: string) => new LinkError(`This link is damaged: ${why}. Copy the whole link again.`);

function writeValue(value: string | number | undefined): string {
  return value === Infinity ? "inf" : String(value ?? "").replaceAll("e+", "e").trim().replace(/\s+/g, "+");
}

function writeFormat2({ show, against, lists = {}, rule, fit, limits = {} }: View): string[] {
  return [
    show && `show=${show}`,
    against && `against=${against}`,
    ...Object.entries(lists).map(([column, values]) => `list=${column}:${values.map(writeValue).join(",")}`),
    rule && `rule=${rule.map((knot) => knot.map(writeValue).join(":")).join(",")}`,
    fit && `fit=${fit}`,
    ...ENDS.map((end) => limits[end] === undefined ? undefined : `${end}=${writeValue(limits[end])}`),
  ].filter((part): part is string => Boolean(part));
}

/** It is in the earliest format that holds the view, so that as many releases as possible open it. */
export function writeLink(view: View): string {
  const { current, pins, compare, axis, paths, seed, slices } = view;
  const later = writeFormat2(view);
  const columns = FIELDS.map(({ column }) => column);
  const pinText = (pin: FlatCase) => columns.filter((column) => pin[column] !== current[column])
    .map((column) => `${column}:${writeValue(pin[column])}`).join(",");
  return "#" + [
    ...columns.filter((column) => current[column] !== undefined).map((column) => `${column}=${writeValue(current[column])}`),
    ...pins.map((pin) => `pin=${pinText(pin)}`),
    compare && `compare=${compare}`,
    axis !== "ratio" && `axis=${axis}`,
    paths > 0 && `paths=${paths}`,
    seed !== 1 && `seed=${seed}`,
    slices && `slices=${slices.map(writeValue).join(",")}`,
    ...later,
    // The version comes last, so that a link that was cut short is never taken for a whole one.
    `v=${later.length > 0 ? 2 : 1}`,
  ].filter(Boolean).join("&");
}

function readNumber(name: string, text: string): number {
  if (name === "maturity" && text === "inf") return Infinity;
  if (!DECIMAL.test(text) || !Number.isFinite(Number(text))) throw damaged(`${name} is ${quoted(text)}, which is not a number`);
  return Number(text);
}

function readListText(field: ListField, text: string): string {
  if (!Array.isArray(readList(field, text))) throw damaged(`${field.column} is ${quoted(text)}, not a list such as ${field.example}`);
  return text;
}

function readChoice<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  if (!choices.includes(text as Choice)) throw damaged(`${name} is ${quoted(text)}, not one of ${choices.join(", ")}`);
  return text as Choice;
}

function readCount(name: "paths" | "seed", text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > LIMITS[name]) {
    throw damaged(`${name} is ${quoted(text)}, not a whole number from 0 to ${LIMITS[name]}`);
  }
  return Number(text);
}

function limited<Item>(name: "pins" | "slices", items: Item[]): Item[] {
  if (items.length > LIMITS[name]) throw damaged(`it has ${items.length} ${name}, and the most is ${LIMITS[name]}`);
  return items;
}

/** A value out of its range is let through: the panel shows it beside its field, where it can be mended. */
function readCase(base: FlatCase, entries: readonly (readonly string[])[]): FlatCase {
  const flat = { ...base };
  for (const [column, text = ""] of entries) {
    const field = FIELDS.find((each) => each.column === column);
    if (!field) throw damaged(`${quoted(column)} is not a field`);
    flat[column] = text === "" ? undefined : field.kind === "list" ? readListText(field, text)
      : field.kind === "choice" ? readChoice(column, text, field.choices) : readNumber(column, text);
  }
  const lacking = ["contract", "side", "exercise"].find((column) => flat[column] === undefined);
  if (lacking) throw damaged(`it gives no ${lacking}`);
  return Object.fromEntries(Object.entries(flat).filter(([, value]) => value !== undefined));
}

const items = (list: string) => (list === "" ? [] : list.split(","));

const halves = (item: string) => item.split(/:(.*)/s);

function sound<Value>(name: string, value: Value, fault: string | undefined): Value {
  if (fault) throw new LinkError(`This link is damaged, in its ${name}. ${fault}`);
  return value;
}

function readLists(texts: readonly string[]): View["lists"] {
  const columns = FIELDS.filter(({ kind }) => kind === "number").map(({ column }) => column);
  const entries = texts.map(halves).map(([column, values = ""]) => (
    [readChoice("a list's field", column, columns), items(values).map((text) => readNumber(column, text))] as const
  ));
  const lists = Object.fromEntries(entries);
  if (Object.keys(lists).length < entries.length) throw damaged("it lists one field twice");
  return entries.length === 0 ? undefined : sound("lists", lists, listsFault(lists));
}

function readRule(text: string): Knot[] {
  const knots = items(text).map(halves).map(([time, level = ""]): Knot => (
    [readNumber("a time of the rule", time), readNumber("a level of the rule", level)]
  ));
  return sound("rule", knots, ruleFault(knots));
}

function readLimits(query: URLSearchParams): Limits | undefined {
  const given = ENDS.filter((end) => query.has(end));
  const limits = Object.fromEntries(given.map((end) => [end, readNumber(end, query.get(end) ?? "")]));
  return given.length === 0 ? undefined : sound("limits", limits, limitsFault(limits));
}

function readFormat2(query: URLSearchParams): Partial<View> {
  const [show, against, rule, fit] = ["show", "against", "rule", "fit"].map((key) => query.get(key));
  const columns = CASE_FIELDS.filter(({ kind }) => kind === "number").map(({ column }) => column);
  return {
    show: show === null ? undefined : readChoice("show", show, [...QUANTITIES, "timing", "surface"] as const),
    against: against === null ? undefined : readChoice("against", against, columns),
    lists: readLists(query.getAll("list")),
    rule: rule === null ? undefined : readRule(rule),
    fit: fit === null ? undefined : readChoice("fit", fit, ["all"] as const),
    limits: readLimits(query),
  };
}

/** Reads a whole URL, or only its fragment. */
export function readLink(link: string): View {
  const query = new URLSearchParams(link.slice(link.indexOf("#") + 1).trim());
  const version = query.get("v") ?? "";
  if (version === "") throw damaged("its end is missing");
  if (!/^[1-9]\d*$/.test(version)) throw damaged(`its version is ${quoted(version)}`);
  const viewKeys = VIEW_KEYS.at(Number(version) - 1);
  if (!viewKeys) {
    throw new LinkError(`This link is in format ${quoted(version)}, from a later Stopline. Update Stopline to open it.`);
  }
  const repeated = [...query.keys()].find((key, at, keys) => !REPEATABLE.includes(key) && keys.indexOf(key) < at);
  if (repeated !== undefined) throw damaged(`it gives ${quoted(repeated)} twice`);

  const current = readCase({}, [...query].filter(([key]) => !viewKeys.includes(key)));
  const readPin = (pin: string) => readCase(current, items(pin).map(halves));
  const compare = query.get("compare"), slices = query.get("slices");
  return viewOf(current, {
    pins: limited("pins", query.getAll("pin")).map(readPin),
    compare: compare === null ? undefined : readChoice("compare", compare, ["exact", ...METHOD_NAMES] as const),
    axis: readChoice("axis", query.get("axis") ?? "ratio", ["ratio", "spot"] as const),
    paths: readCount("paths", query.get("paths") ?? "0"),
    seed: readCount("seed", query.get("seed") ?? "1"),
    slices: slices === null ? undefined : limited("slices", items(slices)).map((text) => readNumber("a slice", text)),
    ...readFormat2(query),
  });
}
