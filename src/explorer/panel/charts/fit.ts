/** Chooses the range of an axis. */
import { paddedRange } from "../../../figures/figure.js";
import { limited, type Range } from "../../view.js";
import type { Series } from "./chart.js";

/** The share of the x axis, at each extreme of a curve, that may be a spike. */
const TAIL = 0.15;
/** How far past the curves' bulk the axis follows a line, in spans of that bulk. It is approximations that spike. */
const REACH = { solid: 2, dashed: 0.5, landmark: 0.6 };

type Fitted = Pick<Series, "x" | "y" | "pen">;

/** The samples in a window, each with the width that it stands for. */
function visible({ x, y }: Fitted, [from, to]: Range) {
  return y.flatMap((level, k) => {
    const [left, right] = [x[k - 1] ?? x[k], x[k + 1] ?? x[k]];
    const width = Math.min(right, to) - Math.max(left, from);
    return level === null || width < 0 ? [] : [{ level, width, isLast: k === y.length - 1 }];
  });
}

/** The levels that a curve keeps to over most of the window. Its end counts too, where any boundary is steep. */
function bulk(samples: ReturnType<typeof visible>): number[] {
  const total = samples.reduce((sum, { width }) => sum + width, 0);
  let below = 0;
  return samples.toSorted((a, b) => a.level - b.level).filter(({ width, isLast }) => {
    below += width;
    return isLast || (below >= TAIL * total && below - width <= (1 - TAIL) * total);
  }).map(({ level }) => level);
}

function padded(levels: readonly (number | null)[]): Range {
  const [low, high] = paddedRange(levels) ?? [0, 1];
  return limited([low, high]);
}

/** A range that holds every value. */
export function fitAll(series: readonly Fitted[], window: Range, others: readonly number[] = []): Range {
  return padded([...series.flatMap((each) => visible(each, window).map(({ level }) => level)), ...others]);
}

/**
 * A range that holds the curves, but for spikes that would flatten the rest.
 * @param landmarks Levels to take in if they are near.
 */
export function fitBulk(series: readonly Fitted[], window: Range, landmarks: readonly number[] = []): Range {
  const samples = series.map((each) => visible(each, window));
  const core = samples.flatMap(bulk);
  if (core.length === 0) return padded(landmarks);
  const [low, high] = [core.reduce((a, b) => Math.min(a, b)), core.reduce((a, b) => Math.max(a, b))];
  // Where the bulk is flat, what stands out from it is the subject.
  const span = high - low > 1e-6 * Math.abs(high) ? high - low : Infinity;
  const within = (levels: readonly number[], reach: number) => (
    levels.filter((level) => level >= low - reach * span && level <= high + reach * span)
  );
  return padded([
    ...samples.flatMap((each, k) => (
      within(each.map(({ level }) => level), series[k].pen.dash === "dash" ? REACH.dashed : REACH.solid)
    )),
    ...within(landmarks, REACH.landmark),
  ]);
}

/** An axis that followed every change would hide it. So it holds while the curves fit and fill enough of it. */
export function steady(fitted: Range, before: Range | undefined): Range {
  if (!before) return fitted;
  const span = fitted[1] - fitted[0], slack = 0.05 * span;
  const held: Range = [
    fitted[0] + slack < before[0] ? fitted[0] : before[0], fitted[1] - slack > before[1] ? fitted[1] : before[1],
  ];
  return span > 0.6 * (held[1] - held[0]) ? held : fitted;
}
