/** Beneath the numbers: warnings, the other curves with their prices, and a caption. */
import { html, redrawn } from "./dom.js";
import type { Ink } from "./ink.js";
import { swatchIcon } from "./legend.js";
import type { Curve, Scene } from "./scene.js";
import { figures } from "./words.js";

export interface PinActions {
  /** Puts a pin under the sliders, and pins the current case in its place. */
  swap(index: number): void;
  remove(index: number): void;
}

const notesOf = ({ answer, stage }: Curve): readonly string[] => (
  answer?.fault && stage !== "waiting" ? [answer.fault.message] : (!answer?.fault && answer?.warnings) || []
);

function summarise(curve: Curve, current: Curve) {
  const { label, shade, role, trace, answer } = curve;
  const comparable = role === "comparison" && curve.stage !== "waiting" && current.stage !== "waiting";
  return {
    label, shade, role,
    price: trace ? figures(trace.price) : answer ? "failed" : "…",
    gap: comparable && trace && current.trace ? current.trace.price - trace.price : undefined,
    base: trace?.price,
    notes: notesOf(curve).filter((note) => !notesOf(current).includes(note)),
  };
}

function priceGap(gap: number | undefined, base = 0): string {
  return `price gap ${figures(gap, 3)}${gap && base ? ` (${figures((100 * gap) / base, 2)}%)` : ""}`;
}

export function makeDetails(actions: PinActions) {
  const warnings = html("ul", { class: "warnings", "aria-live": "polite" });
  const others = html("ul", { class: "others", "aria-label": "Other curves" });
  const caption = html("p", { class: "caption" });
  const element = html("section", { class: "details", "aria-label": "Notes and other curves", tabindex: -1 }, warnings, others, caption);

  const showWarnings = redrawn(warnings, (notes: readonly string[]) => notes.map((note) => html("li", {}, note)));
  const showCaption = redrawn(caption, (text: string) => text);
  const showOthers = redrawn(others, ({ rows, ink }: { rows: ReturnType<typeof summarise>[]; ink: Ink }) => (
    rows.map(({ label, shade, role, price, gap, base, notes }) => {
      const pin = shade - 2;
      const button = (name: keyof PinActions, text: string, title: string) => html("button", {
        id: `${name}-${pin}`, type: "button", class: "quiet", title, "aria-label": `${title}: ${label}`, onclick: () => actions[name](pin),
      }, text);
      return html("li", {},
        swatchIcon(shade, ink), html("span", { class: "name" }, label), html("span", { class: "number" }, price),
        role === "pin" ? [button("swap", "⇄", "Put under the sliders"), button("remove", "×", "Remove")]
          : html("small", {}, priceGap(gap, base)),
        notes.map((note) => html("small", { class: "note" }, note)));
    })
  ));

  return {
    element,
    reveal(): void {
      element.focus({ preventScroll: true });
      warnings.scrollIntoView({ block: "nearest" });
    },
    update({ curves: [current, ...rest] }: Scene, ink: Ink, text: string): void {
      const focused = others.contains(document.activeElement) ? document.activeElement?.id : undefined;
      showWarnings(current.trace?.warnings ?? []);
      showOthers({ rows: rest.map((curve) => summarise(curve, current)), ink });
      showCaption(text);
      if (focused) (document.getElementById(focused) ?? element).focus({ preventScroll: true });
    },
  };
}
