/** One solve at one resolution: backward from the last date, through each date's events and the step before it. */
import { ExcursionValues } from "./excursion-values.js";
import type { Edges, Layout } from "./layout.js";
import type { Problem } from "./problem.js";
import { Values } from "./values.js";

export interface Marched {
  /** The value now, at any level. */
  valueAt(level: number): number;
  /** The regions on the calendar's exercise dates. */
  readonly onDates: readonly Edges[];
  /** For an American, each span between dates: its regions from just after its start, and its end. */
  readonly spans: readonly { readonly edges: readonly Edges[]; readonly end: number }[];
}

export function march(problem: Problem, layout: Layout): Marched {
  const { mesh, stops, deadlines } = layout;
  const { fixings, exercises, opens, end } = problem.calendar;
  const watched = fixings === "always" || undefined;
  const values = problem.excursion && deadlines ? new ExcursionValues(problem, problem.excursion, layout, deadlines)
    : new Values(problem, layout);
  const onDates: Edges[] = [];
  const spans = [{ edges: [] as Edges[], end }];
  for (let k = stops.length - 1; k >= 0; k--) {
    const stop = stops[k];
    const { time, dividend, marked, exercise } = stop;
    if (dividend > 0) values.payDividend(dividend);
    if (exercise && exercises === "always" && time < end) {
      spans[0].edges.push(values.edges(time, watched && stop));
      if (marked) spans.unshift({ edges: [], end: time });
    }
    if (exercise && marked && exercises.length > 0) onDates.push(values.edges(time, stop, dividend));
    values.cross(stop, stops[k - 1]);
  }
  if (exercises === "always" && opens === 0) spans[0].edges.push(values.edges(0, watched && stops[0]));
  for (const span of spans) span.edges.reverse();

  const now = values.atStart();
  return { valueAt: (level) => mesh.valueAt(now, level), onDates: onDates.reverse(), spans };
}
