/** Sample paths, as lines and marks. */
import type { Levels, MarkedPath } from "../../worker/messages.js";
import type { Ink } from "../ink.js";
import { brief } from "../words.js";
import type { Key, Mark, Series } from "./chart.js";

/**
 * A path is faint while the option on it cannot be exercised: before it knocks in, and after it ends.
 * @param levelsOf What of a path is drawn.
 */
export function pathParts(paths: readonly MarkedPath[], levelsOf: (path: MarkedPath) => Levels, ink: Ink) {
  const colour = ink.muted;
  const opacity = paths.length > 12 ? 0.5 : 0.85;
  const series = paths.flatMap((path, index): Series[] => {
    const y = levelsOf(path);
    const line = { name: `path ${index + 1}`, x: path.time.slice(0, y.length), minor: true };
    const live = y.map((level, step) => (step >= path.start && step <= path.end ? level : null));
    return [
      { ...line, className: "path", y: live, pen: { colour, width: 1, opacity } },
      { ...line, className: "spent", y, pen: { colour, width: 0.8, opacity: opacity / 4 } },
    ];
  });
  const marks = paths.flatMap((path, index) => path.events.flatMap(({ kind, step }): Mark[] => {
    const [x, y = null] = [path.time[step], levelsOf(path)[step]];
    return y === null ? [] : [{ kind, x, y, name: `Path ${index + 1}: ${kind}, t = ${brief(x)}` }];
  }));
  const keys = [...new Set(marks.map(({ kind }) => kind))].sort().map((kind): Key => ({ text: kind, mark: kind }));
  return { series, marks, keys };
}
