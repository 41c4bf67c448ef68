/** A paper's figure, defined once for the notebook that draws it and the explorer's preset. */
import type { FlatCase } from "./field.js";
import { family, viewOf, type PresetGroup } from "./view.js";

export interface Paper {
  /** What `paperFigure` knows it by. */
  readonly id: string;
  /** Its number in the paper, and its subject. */
  readonly title: string;
  /** Whose figure it is. */
  readonly source: string;
  /** That again, and which of its parameters are our choice. */
  readonly note: string;
  /** The case, with the published method. */
  readonly base: FlatCase;
  /** The field that differs between its boundaries, and the paper's symbol if it is not ours. */
  readonly varied?: { readonly column: string; readonly values: readonly number[]; readonly symbol?: string };
  /** For a figure of sample paths. */
  readonly sample?: { readonly paths: number; readonly seed: number };
  readonly axis: "ratio" | "spot";
}

export function presetOf(paper: Paper): PresetGroup["presets"][number] {
  const { title, note, base, varied, sample, axis } = paper;
  const view = varied ? family(base, varied.column, varied.values, { axis, compare: "exact" })
    : viewOf(base, { axis, ...sample, fit: "all" });
  const drawn = varied ? "The published method is dashed, and the exact boundary is solid." : "The exact boundary is added.";
  return { name: title, caption: `${note} ${drawn}`, view, paper };
}
