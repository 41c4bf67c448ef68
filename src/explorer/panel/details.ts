/** Beneath the numbers: warnings, the rule, the other curves with their prices, and a caption. */
import type { Timing } from "../worker/messages.js";
import type { Pen } from "./charts/chart.js";
import { inOrder, lossText, penOf, rulePen } from "./charts/pens.js";
import { html, redrawn } from "./dom.js";
import type { Ink } from "./ink.js";
import { swatchIcon } from "./legend.js";
import { gapToExact, type Curve, type Scene } from "./scene.js";
import type { Result } from "./solver.js";
import { figures, signed } from "./words.js";

export interface CurveActions {
  /** Puts a curve under the sliders. If it is a pin, the current case is pinned in its place. */
  swap(curve: Curve): void;
  remove(curve: Curve): void;
}

/** One entry of the list. */
interface Entry {
  readonly id: string;
  readonly label: string;
  readonly pen: Pen;
  readonly price: string;
  readonly facts: readonly string[];
  readonly notes: readonly string[];
  readonly actions: readonly (keyof CurveActions)[];
}

const BUTTONS = { swap: ["⇄", "Put under the sliders"], remove: ["×", "Remove"] };

function notesOf({ value, failure }: Result<{ readonly warnings: readonly string[] }>): readonly string[] {
  return failure ? [failure.fault.message] : value?.warnings ?? [];
}

const priceOf = ({ value, failure }: Result<{ readonly price: number }>) => (
  value ? figures(value.price) : failure ? "failed" : "…"
);

const gapText = (gap: number, base: number) => `${signed(gap, 3)}${gap && base ? ` (${signed((100 * gap) / base, 2)}%)` : ""}`;

function timingFacts({ exerciseProbability, meanLife }: Timing): string {
  const life = meanLife === Infinity ? "infinite" : `${figures(meanLife, 3)} years`;
  return `chance of early exercise ${figures(exerciseProbability, 3)}, mean life ${life}`;
}

function factsOf(curve: Curve, { curves }: Scene): string[] {
  const { value, exact, timing, stage } = curve;
  const base = curves.find(({ id }) => id === curve.over);
  const gap = gapToExact(curve);
  const isPaired = value && base?.value && !exact && !base.exact && stage !== "waiting" && base.stage !== "waiting";
  return [
    gap !== undefined && curve.role !== "current" && `gap to exact ${gapText(gap, exact?.value?.price ?? 0)}`,
    isPaired && base.value && `price gap ${gapText(base.value.price - value.price, value.price)}`,
    timing?.value && timingFacts(timing.value),
    timing?.value && value?.exact === false && `following this boundary loses ${lossText(timing.value)}`,
  ].filter((fact) => typeof fact === "string");
}

function entriesOf(scene: Scene, ink: Ink, warnings: readonly string[]): Entry[] {
  const { curves, rule } = scene;
  const told = new Set(warnings);
  const untold = (notes: readonly string[]) => notes.filter((note) => !told.has(note) && told.add(note));
  const own: Entry[] = rule ? [{
    id: "rule", label: "your rule", pen: rulePen(ink), price: priceOf(rule), notes: untold(notesOf(rule)), actions: [],
    facts: rule.value ? [`loses ${lossText(rule.value)} ± ${figures(rule.value.errors.loss, 2)}`, timingFacts(rule.value)] : [],
  }] : [];
  // An exact overlay adds nothing to the gap beside its curve, unless the view has more to say of it.
  const isTold = ({ over, timing, value }: Curve) => (
    !timing && value?.exact && value.warnings.length === 0 && curves.find(({ id }) => id === over)?.exact
  );
  const listed = curves.filter((curve) => (curve.role === "current" ? curve.timing || scene.view.lists : !isTold(curve)));
  return [...own, ...inOrder(listed).map((curve): Entry => ({
    id: curve.id, label: curve.label, pen: penOf(curve, scene, ink, { stage: "done" }), price: priceOf(curve),
    facts: factsOf(curve, scene),
    notes: curve.role === "current" ? [] : untold([...notesOf(curve), ...(curve.timing ? notesOf(curve.timing) : [])]),
    actions: curve.role === "pin" ? ["swap", "remove"] : curve.role === "family" ? ["swap"] : [],
  }))];
}

export function makeDetails(actions: CurveActions) {
  const warnings = html("ul", { class: "warnings", "aria-live": "polite" });
  const others = html("ul", { class: "others", "aria-label": "Curves" });
  const caption = html("p", { class: "caption" });
  const element = html("section", { class: "details", "aria-label": "Notes and other curves", tabindex: -1 }, warnings, others, caption);
  let curves: readonly Curve[] = [];

  const showWarnings = redrawn(warnings, (notes: readonly string[]) => notes.map((note) => html("li", {}, note)));
  const showCaption = redrawn(caption, (text: string) => text);
  const showOthers = redrawn(others, ({ entries, ink }: { entries: Entry[]; ink: Ink }) => entries.map((entry) => {
    const { id, label, pen, price, facts, notes } = entry;
    const button = (name: keyof CurveActions) => html("button", {
      id: `${name}-${id.replace(" ", "-")}`, type: "button", class: "quiet", title: BUTTONS[name][1],
      "aria-label": `${BUTTONS[name][1]}: ${label}`,
      onclick: () => curves.filter((curve) => curve.id === id).forEach(actions[name]),
    }, BUTTONS[name][0]);
    return html("li", { "data-curve": id },
      swatchIcon(pen, ink), html("span", { class: "name" }, label), html("span", { class: "number" }, price),
      entry.actions.map(button),
      facts.map((fact) => html("small", {}, fact)), notes.map((note) => html("small", { class: "note" }, note)));
  }));

  return {
    element,
    reveal(): void {
      element.focus({ preventScroll: true });
      warnings.scrollIntoView({ block: "nearest" });
    },
    update(scene: Scene, ink: Ink, notes: readonly string[], text: string): void {
      const focused = others.contains(document.activeElement) ? document.activeElement?.id : undefined;
      curves = scene.curves;
      showWarnings(notes);
      showOthers({ entries: entriesOf(scene, ink, notes), ink });
      showCaption(text);
      if (focused) (document.getElementById(focused) ?? element).focus({ preventScroll: true });
    },
  };
}
