import { flatten } from "../analysis/flat.js";
import { plan } from "../analysis/solve.js";
import type { Case } from "../contracts/cases.js";
import { CaseError } from "../model/errors.js";
import type { SolveOptions } from "../model/solution.js";
import { viewOf, type View } from "../model/view.js";
import { findDisplay } from "../notebook/display.js";
import { readLink, writeLink } from "./link.js";
import { framedExplorer } from "./page.js";

export interface ExploreOptions extends SolveOptions {
  /** The panel's height in pixels. Default 680. */
  readonly height?: number;
}

/** In a notebook that it does not trust, Jupyter removes the frame, and the style that hides this note. */
const UNTRUSTED = `<style>.stopline-untrusted { display: none; }</style>
<p class="stopline-untrusted">The explorer is not shown, because this notebook is not trusted. Run the cell again in Jupyter.</p>`;

function firstView(input: Case | string, options: SolveOptions): View {
  if (typeof input !== "string") {
    plan(input, options);
    return viewOf(flatten(input, options));
  }
  const [given] = Object.entries(options).filter(([, value]) => value !== undefined);
  if (given) throw new CaseError(given[0], given[1], "a link holds its own options. Leave this one out.");
  return readLink(input);
}

/**
 * Shows the explorer's panel under a tslab cell.
 * @param input A case, or a link that was copied from the explorer.
 */
export function explore(input: Case | string, { height = 680, ...options }: ExploreOptions = {}): void {
  if (typeof height !== "number" || !(height >= 300 && height <= 5000)) {
    throw new CaseError("height", height, "it is out of range. Give pixels, from 300 to 5000.");
  }
  const frame = framedExplorer(writeLink(firstView(input, options)), height);
  const display = findDisplay();
  if (!display) throw new Error("explore() draws only in a tslab cell. Elsewhere, run `stopline explore`.");
  display({ data: { "text/html": frame + UNTRUSTED, "text/plain": "The explorer. Run this cell in Jupyter to use it." }, metadata: {} });
}
