/** What lets a figure be read alone: what it shows, its fixed parameters, and how each curve was found. */
import type { FlatCase } from "../model/field.js";
import { isApproximate, methodNamed, type Origin } from "./convention.js";
import type { Dash } from "./palette.js";
import { numberText, ownParameters, parametersOf, parameterWords, sharedParameters, withoutUnused } from "./parameters.js";

export interface Captioned {
  readonly label: string;
  /** Its case, or the cases along it. */
  readonly cases: readonly FlatCase[];
  readonly origin?: Origin;
  /** Absent for what is not drawn as a line. */
  readonly dash?: Dash;
}

const STYLES: Record<Dash, string> = { solid: "Solid", dash: "Dashed", dot: "Dotted", dashdot: "Dash-dotted" };

const distinct = <Item>(items: readonly Item[]) => [...new Set(items)];

const sentence = (text: string) => text.replace(/^[a-z](?=[a-z])/, (initial) => initial.toUpperCase()).replace(/(?<![.?!])$/, ".");

export const sentences = (texts: readonly string[]): string => texts.filter(Boolean).map(sentence).join(" ");

export const quoted = (curves: readonly { readonly label: string }[]): string =>
  distinct(curves.map(({ label }) => `“${label}”`)).join(", ");

/** A label such as "δ = 0.03" or "Merton" says it already, if in other words. */
function isTold(label: string, own: FlatCase, whole: FlatCase): boolean {
  const words = label.toLowerCase().replaceAll("−", "-").split(/[\s,=;:()]+/);
  return Object.entries(own).every(([column, value]) => (
    [String(value), ...(typeof value === "number" ? [numberText(value).replace("−", "-")] : [])].some((text) => words.includes(text))
    || label.includes(parameterWords({ [column]: value }, whole)[0])
  ));
}

function parameterSentences(curves: readonly Captioned[], free: readonly string[]): string[] {
  const fixed = (flat: FlatCase) => Object.entries(parametersOf(flat)).filter(([column]) => !free.includes(column));
  const groups = curves.map(({ cases }) => cases.map((flat): FlatCase => Object.fromEntries(fixed(flat))));
  const all = groups.flat();
  if (all.length === 0) return [];
  const shared = sharedParameters(all);
  const common = parameterWords(withoutUnused(shared), shared).join(", ");
  const own = ownParameters(groups).flatMap((some, i) => {
    const { label } = curves[i], [whole] = groups[i];
    const words = isTold(label, some, whole) ? [] : parameterWords(withoutUnused(some), whole);
    return words.length > 0 ? `“${label}”: ${words.join(", ")}` : [];
  });
  return [common, ...distinct(own)];
}

function kindOf({ cases, origin = {} }: Captioned): string | undefined {
  const contract = cases[0]?.contract;
  const author = methodNamed(contract, origin.method)?.publishedBy;
  if (author) return `the published approximation of ${author}`;
  return isApproximate(contract, origin) ? "approximate" : origin.exact ? "exact" : undefined;
}

/** The methods' names. An approximate method's result depends on its resolution, so that is given if there is one. */
function methodsOf(curves: readonly Captioned[], kind: string): string {
  const sizes = (["steps", "points"] as const).flatMap((size) => {
    const [count, ...others] = distinct(curves.map(({ origin }) => origin?.resolution?.[size]));
    return kind.includes("published") && count !== undefined && others.length === 0 ? `${count} ${size}` : [];
  });
  const words = [...distinct(curves.flatMap(({ origin }) => origin?.method ?? [])), ...sizes];
  return words.length > 0 ? ` (${words.join(", ")})` : "";
}

/** Each kind of curve is pointed out by its dash, if that is its alone, and otherwise by its labels. */
function originSentences(curves: readonly Captioned[]): string[] {
  return distinct(curves.flatMap((curve) => kindOf(curve) ?? [])).map((kind) => {
    const members = curves.filter((curve) => kindOf(curve) === kind);
    const [{ dash }] = members;
    const byDash = dash && curves.every((curve) => (curve.dash === dash) === members.includes(curve));
    const subject = byDash ? STYLES[dash] : members.length === curves.length ? "Method" : quoted(members);
    return `${subject}: ${kind}${methodsOf(members, kind)}`;
  });
}

/**
 * @param lead What the figure shows.
 * @param free The columns of a case that an axis runs over, which are therefore not fixed.
 */
export function captionOf(lead: string, curves: readonly Captioned[], free: readonly string[] = []): string {
  const warned = curves.filter((curve) => kindOf(curve) === "exact" && curve.origin?.status === "warning");
  const warning = warned.length > 0 ? `Solved with a warning: ${quoted(warned)}` : "";
  return sentences([lead, ...parameterSentences(curves, free), ...originSentences(curves), warning]);
}
