/** Axis titles, in the papers' symbols. */
import type { Case } from "../model/case.js";

export const TIME_TITLE = "time <i>t</i> (years)";

export function boundaryTitle(option: Case, asSpot: boolean): string {
  if (asSpot || option.contract === "asian-fixed") return "critical spot <i>S</i>*(<i>t</i>)";
  if (option.contract === "asian-floating") return "boundary <i>b</i>(<i>t</i>) in <i>x</i> = <i>A</i>/<i>S</i>";
  if (option.contract !== "lookback") return "boundary <i>S</i>*(<i>t</i>)/<i>K</i>";
  return `boundary <i>ξ</i>(<i>t</i>) = <i>${option.side === "call" ? "m" : "M"}</i>/<i>S</i>*`;
}

/** The title of a path in the variable of its boundary. */
export function stateTitle(option: Case): string {
  if (option.contract === "asian-fixed") return "spot <i>S</i>(<i>t</i>)";
  if (option.contract === "asian-floating") return "<i>x</i>(<i>t</i>) = <i>A</i>(<i>t</i>)/<i>S</i>(<i>t</i>)";
  if (option.contract !== "lookback") return "<i>S</i>(<i>t</i>)/<i>K</i>";
  return `<i>${option.side === "call" ? "m" : "M"}</i>(<i>t</i>)/<i>S</i>(<i>t</i>)`;
}
