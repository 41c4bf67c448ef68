/** What a plot shows, as plain data. Each view makes one, and one set of code draws, reads and zooms them all. */
import type { Range } from "../../view.js";
import type { Levels, PathEvent, SurfaceMap } from "../../worker/messages.js";

export interface Pen {
  readonly colour: string;
  readonly width: number;
  /** "dash" is kept for approximations, and "dot" is for lines that are no method's. */
  readonly dash?: "dash" | "dot";
  /** Whether it has values only at its samples, which are drawn as points. */
  readonly dots?: boolean;
  readonly opacity?: number;
  /** Whether it has a rim of paper, to show over any colour. */
  readonly rimmed?: boolean;
}

export interface Series {
  readonly name: string;
  readonly className: string;
  readonly x: readonly number[];
  readonly y: Levels;
  readonly errors?: Levels;
  readonly pen: Pen;
  /** Whether the cursor names it only when it is the nearest. */
  readonly minor?: boolean;
}

/** An exercise region: from the near edge to the far one, or else off the end of the axis. */
export interface Shade {
  readonly x: readonly number[];
  readonly near: Levels;
  readonly far?: Levels;
  readonly above: boolean;
  readonly pen: Pen;
  /** Whether only a strip beside the edge is shaded, since the region holds for that line alone. */
  readonly strip?: boolean;
}

export interface Mark {
  readonly kind: PathEvent["kind"] | "now" | "case" | "warning";
  readonly x: number;
  readonly y: number;
  readonly name: string;
  /** Whether its name is written beside it. */
  readonly written?: boolean;
}

export interface Heat extends Pick<SurfaceMap, "time" | "states" | "spots" | "cell" | "solved"> {
  /** The values at the two ends of the ramp. */
  readonly scale: Range;
  /** The symbol of the second state. */
  readonly symbol: string;
}

/** One pair of axes. */
export interface Pane {
  readonly title: string;
  readonly range: Range;
  /** Its height, against the first pane's 1. */
  readonly share?: number;
  /** The one that is drawn on top comes first. */
  readonly series: readonly Series[];
  readonly shades?: readonly Shade[];
  readonly marks?: readonly Mark[];
  /** Horizontal lines. */
  readonly levels?: readonly { readonly y: number; readonly name?: string }[];
  readonly heat?: Heat;
  readonly note?: string;
}

/** An entry of the legend. */
export interface Key {
  readonly text: string;
  readonly pen?: Pen;
  readonly patch?: "region" | "strip above" | "strip below" | "blank";
  readonly mark?: Mark["kind"];
  /** Whether its text changes during a drag. It then has a row to itself, so that the axes do not jump. */
  readonly changing?: boolean;
}

export interface Chart {
  /** What it shows, as the start of a caption. */
  readonly subject: string;
  readonly xTitle: string;
  readonly xSymbol: string;
  /** The range when no limits are given, and the furthest that the axis can be moved. */
  readonly xRange: Range;
  readonly xDomain: Range;
  readonly panes: readonly Pane[];
  readonly keys: readonly Key[];
  /** Why the plot is empty. */
  readonly message?: string;
  readonly failed?: boolean;
  /** How to read it. */
  readonly hint: string;
  readonly warnings?: readonly string[];
}
