/** Sends a cell's output in several forms at once, which tslab's own `display` cannot. */
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Grid } from "../tables/table.js";

export const PLOTLY_MIME = "application/vnd.plotly.v1+json";

/** What is written to data/. It travels as transient data, which Jupyter does not store. */
export interface Attachment {
  readonly name?: string;
  readonly table: Grid;
}

export interface DisplayMessage {
  readonly data: Record<string, unknown>;
  readonly metadata: Record<string, unknown>;
  readonly transient?: { readonly display_id?: string; readonly stopline?: Attachment };
}

type Display = (message: DisplayMessage) => void;

/** The running kernel's display. Any copy of tslab may be that kernel, so each that is loaded is asked. */
export function findDisplay(): Display | undefined {
  for (const [path, loaded] of Object.entries(createRequire(import.meta.url).cache)) {
    const write = path.endsWith(join("tslab", "dist", "jupyter.js")) && loaded?.exports.lastWriteDisplayData;
    if (write) return (message) => void write(message, false);
  }
  return undefined;
}
