/** The current case's numbers, beside the plot. */
import { assign, html, redrawn } from "./dom.js";
import { gapToExact, type Curve, type Scene } from "./scene.js";
import { figures, signed } from "./words.js";

const MEANINGS = {
  price: ["Price", "The value now"],
  european: ["European", "The value without early exercise"],
  premium: ["Premium", "The price less the European part"],
  error: ["Error", "An estimate of the price's error"],
  gap: ["Gap to exact", "This approximate price less that of the fastest exact method"],
  criticalSpot: ["Critical spot", "The spot at which exercise becomes optimal now"],
} as const;

type Quantity = keyof typeof MEANINGS;

interface Status {
  readonly name?: string;
  readonly exact?: boolean;
  readonly notes: number;
  readonly busy: string;
}

function progress({ status: { done, waiting }, settled }: Scene): string {
  if (settled) return "";
  return waiting ? "solving…" : `refining…${done > 0 ? ` ${Math.floor(100 * done)}%` : ""}`;
}

/** What the numbers leave unsaid: why one is missing, and what an approximate price is measured against. */
function reasons(curve: Curve): string[] {
  const { value: trace, failure, exact } = curve;
  if (!trace) return failure ? ["No result, since the case cannot be priced as it stands."] : [];
  const gap = gapToExact(curve), best = exact?.value;
  const share = gap && best?.price ? `${figures(Math.abs((100 * gap) / best.price), 2)}% ${gap > 0 ? "above" : "below"} the` : "The";
  return [
    exact && (exact.failure ? `No gap: ${exact.failure.fault.message}`
      : best ? `${share} exact price: ${figures(best.price)}, by ${best.method}.` : "Solving for the exact price…"),
    !exact && trace.error === undefined && `No error: ${trace.method} has no estimate at this resolution.`,
    trace.whyNoSpot && `No critical spot: ${trace.whyNoSpot}.`,
  ].filter((reason) => typeof reason === "string");
}

/** @param showWarnings Brings the warnings into view, which a small window may have scrolled away. */
export function makeReadout(showWarnings: () => void) {
  const cells = (Object.keys(MEANINGS) as Quantity[]).map((name) => {
    const value = html("dd", { id: `result-${name}` });
    return { name, value, cell: html("div", { title: MEANINGS[name][1] }, html("dt", {}, MEANINGS[name][0]), value) };
  });
  const method = html("p", { class: "method" });
  const why = html("p", { class: "why" });
  const element = html("section", { class: "readout", "aria-label": "Result" }, html("dl", {}, cells.map(({ cell }) => cell)), method, why);
  const showWhy = redrawn(why, (texts: readonly string[]) => texts.map((text) => html("span", {}, `${text} `)));
  const showMethod = redrawn(method, ({ name, exact, notes, busy }: Status) => [
    name && [html("b", {}, name), html("span", { class: exact ? "badge" : "badge caution" }, exact ? "exact" : "approximate")],
    notes > 0 && html("button", { type: "button", class: "badge caution count", onclick: showWarnings },
      notes === 1 ? "1 warning" : `${notes} warnings`),
    html("span", { class: "busy" }, busy),
  ]);
  return {
    element,
    update(scene: Scene, notes: number): void {
      const [curve] = scene.curves;
      const { value: trace, stage, exact } = curve;
      for (const { name, value, cell } of cells) {
        const number = name === "gap" ? gapToExact(curve) : trace?.[name];
        const text = name === "gap" ? signed(number, 3) : figures(number, name === "error" ? 2 : 6);
        const none = name === "gap" && !exact?.failure ? "…" : "none";
        assign(value, { textContent: number !== undefined || !trace ? text : none, title: String(number ?? "") });
        // An approximate method's own estimate covers only its resolution, and would pass for its whole error.
        cell.hidden = name === (exact ? "error" : "gap");
      }
      element.dataset.stage = exact?.stage !== "done" && exact ? exact.stage : stage;
      showWhy(reasons(curve));
      showMethod({ name: trace?.method, exact: !exact, notes, busy: progress(scene) });
    },
  };
}
