/** The current case's numbers, beside the plot. */
import { html, redrawn } from "./dom.js";
import type { Scene } from "./scene.js";
import { figures } from "./words.js";

const MEANINGS = {
  price: ["Price", "The value now"],
  european: ["European", "The value without early exercise"],
  premium: ["Premium", "The price less the European part"],
  error: ["Error", "An estimate of the price's discretisation error. It leaves out the bias of an approximate method"],
  criticalSpot: ["Critical spot", "The spot at which exercise becomes optimal now"],
} as const;

type Quantity = keyof typeof MEANINGS;

interface Status {
  readonly name?: string;
  readonly exact?: boolean;
  readonly notes: number;
  readonly busy: string;
}

function progress({ curves, settled }: Scene): string {
  if (settled) return "";
  return curves.some(({ stage }) => stage === "waiting") ? "solving…" : "refining…";
}

/** @param showWarnings Brings the warnings into view, which a small window may have scrolled away. */
export function makeReadout(showWarnings: () => void) {
  const cells = (Object.keys(MEANINGS) as Quantity[]).map((name) => ({ name, value: html("dd", { id: `result-${name}` }) }));
  const method = html("p", { class: "method" });
  const element = html("section", { class: "readout", "aria-label": "Result" },
    html("dl", {}, cells.map(({ name, value }) => (
      html("div", { title: MEANINGS[name][1] }, html("dt", {}, MEANINGS[name][0]), value)
    ))),
    method);
  const showMethod = redrawn(method, ({ name, exact, notes, busy }: Status) => [
    name && [html("b", {}, name), html("span", { class: exact ? "badge" : "badge caution" }, exact ? "exact" : "approximate")],
    notes > 0 && html("button", { type: "button", class: "badge caution count", onclick: showWarnings },
      notes === 1 ? "1 warning" : `${notes} warnings`),
    html("span", { class: "busy" }, busy),
  ]);
  return {
    element,
    update(scene: Scene): void {
      const { trace, stage } = scene.curves[0];
      for (const { name, value } of cells) {
        value.textContent = figures(trace?.[name], name === "error" ? 2 : 6);
        value.title = String(trace?.[name] ?? "");
      }
      element.dataset.stage = stage;
      const notes = trace?.warnings.length ?? 0;
      showMethod({ name: trace?.method, exact: trace?.exact, notes, busy: progress(scene) });
    },
  };
}
