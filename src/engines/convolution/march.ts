/** One solve at one resolution: backward from the last date, through each date's events and the step before it. */
import { ExcursionValues } from "./excursion-values.js";
import type { Edges, Layout } from "./layout.js";
import type { Problem } from "./problem.js";
import { Values } from "./values.js";

interface Stretch {
  /** Its regions from just after its start. */
  edges: Edges[];
  end: number;
  /** What is exercised in its last instant, because the fixing that ends it would lower the value. */
  eve?: Edges;
}

export interface Marched {
  /** The value now, at any level. */
  valueAt(level: number): number;
  /** The regions on the calendar's exercise dates. */
  readonly onDates: readonly Edges[];
  /** For an American, each span between dates. */
  readonly spans: readonly Readonly<Stretch>[];
  readonly exercised: Problem["exercised"];
}

export function march(problem: Problem, layout: Layout): Marched {
  const { mesh, stops, deadlines } = layout;
  const { fixings, exercises, opens, end } = problem.calendar;
  const { exercised } = problem;
  const watched = fixings === "always" || undefined;
  const values = problem.excursion && deadlines ? new ExcursionValues(problem, problem.excursion, layout, deadlines)
    : new Values(problem, layout);
  const onDates: Edges[] = [];
  const spans: Stretch[] = [{ edges: [], end }];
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
    if (stop.forestall && values instanceof Values) spans[0].eve = values.eve;
  }
  if (exercises === "always" && opens === 0) spans[0].edges.push(values.edges(0, watched && stops[0]));
  for (const span of spans) span.edges.reverse();

  const now = values.atStart();
  return { valueAt: (level) => mesh.valueAt(now, level), onDates: onDates.reverse(), spans, exercised };
}
