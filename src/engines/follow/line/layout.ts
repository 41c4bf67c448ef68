/** An axis in y that covers where paths go, and is fine where they start, where they stop and at a barrier. */
import type { Checked } from "../../../model/case.js";
import type { Span } from "../../../model/course.js";
import { layerWidth } from "../../grid/line/grid.js";
import { motionOf } from "../../grid/line/problem.js";
import { makeAxis, type Axis } from "../../grid/mesh.js";
import { reach } from "../../grid/reach.js";
import { blurOf } from "../../grid/small-jumps.js";
import { bySpacing } from "../../grid/stretch.js";
import { dynamicsOf, type Measure, type Passage } from "./problem.js";

/** Cells are longer beside a clock, whose steps cost more and err more. */
const [CELL, CLOCK_CELL] = [0.7, 1.3];
const LONGEST_UNIT = 3;
/** −ln of the chance that a path leaves the axis. */
export const ESCAPE = 19;
/** An edge that is still moving at expiry sweeps up paths node by node, so cells there are this many times finer. */
const CLOSING = 200;
/** The thinnest layer that a mesh resolves, as a share of the deviation of y over the life. */
const THINNEST = 0.02;

/** Cells are about `width` long from `low` to `high`, and lengthen with the distance from there. */
interface Focus {
  readonly low: number;
  readonly high: number;
  readonly width: number;
}

const about = (y: number, width: number): Focus => ({ low: y, high: y, width });

/** @param paid The dividends, in x. */
export function extentOf({ start, wall, reversion }: Passage, measures: readonly Measure[], paid: number): Span {
  const end = (direction: number) => {
    const from = wall || reversion ? direction * Math.max(direction * Math.log(start), 0) : Math.log(start);
    const distances = measures.map((each) => reach(each, direction, 0, ESCAPE));
    return direction === wall ? 0 : from + direction * Math.min(Math.max(...distances), 250);
  };
  const least = Math.exp(end(-1));
  return [paid > 0 ? Math.log(Math.max(least - paid, least / 1e3)) : end(-1), end(1)];
}

/** @param regions The rule's, over the years. The last two are just before their end, and at it. */
export function layOut(
  option: Checked, passage: Passage, years: number, [low, high]: Span, regions: readonly (Span | undefined)[],
): Axis {
  const { wall, gate, kink } = passage;
  const { volatility, law } = option;
  const start = Math.log(passage.start);
  const spread = Math.sqrt((volatility ** 2 + law.moments[1]) * years);
  const layerOver = (span: number) => {
    const dynamics = dynamicsOf(option, false, span);
    const width = layerWidth({ ...dynamics, blur: law.spectra && blurOf(motionOf(dynamics)) });
    return Math.max(width || 0, THINNEST * spread * Math.sqrt(span / years));
  };
  const layer = layerOver(years);
  const isReached = (y: number) => y > low && y < high;

  const foci = [about(start, Math.hypot(layer, (volatility * Math.sqrt(years)) / 2)), about(kink, 2 * layer)];
  for (const side of [0, 1]) {
    const edges = regions.map((region) => region?.[side] ?? NaN);
    const reached = edges.filter(isReached);
    if (reached.length === 0) continue;
    const [least, most] = [Math.min, Math.max].map((pick) => reached.reduce((a, b) => pick(a, b)));
    foci.push({ low: least, high: most, width: Math.max(layer, (most - least) / 8) });
    const [before, last] = edges.slice(-2);
    if (last >= low && last <= high && last !== before) foci.push(about(last, layer / CLOSING));
  }
  // Under countless jumps the chances near a barrier or a wall go like a fractional power of the distance.
  const thin = law.spectra ? layer / 30 : layer;
  if (wall) foci.push(about(0, thin));
  if (gate) foci.push(about(gate.at, gate.window > 0 ? layerOver(Math.min(gate.window, years)) : thin));

  const cell = gate?.window && !gate.isDated ? CLOCK_CELL : CELL;
  const spacing = (y: number) => {
    let sum = 1 / LONGEST_UNIT ** 2;
    for (const focus of foci) sum += 1 / (focus.width ** 2 + Math.max(focus.low - y, 0, y - focus.high) ** 2);
    return cell / Math.sqrt(sum);
  };
  if (!gate) return makeAxis(bySpacing(spacing), low, high, [wall ? 0 : start]);
  return makeAxis(bySpacing(spacing), Math.min(low, gate.at - spread), Math.max(high, gate.at + spread), [gate.at]);
}
