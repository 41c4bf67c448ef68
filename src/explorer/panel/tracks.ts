/** How far each slider runs. */
import type { FlatCase } from "../../model/flat.js";
import type { NumberField } from "../../model/schema.js";
import { roundStep, tidy } from "../ticks.js";
import type { Track } from "./inputs.js";

/**
 * A field's usual range, widened to take in its value and cut to what the rest of the case allows.
 * @param start The case when a value was last typed or loaded. Ranges come from it, so that none moves under a drag.
 */
export function trackOf(field: NumberField, flat: FlatCase, start: FlatCase): Track {
  const { column, unit, usual } = field;
  if (column === "tolerance") return { min: Math.log10(usual[0]), max: Math.log10(usual[1]), step: 1, log: true };
  const spot = Number(start.spot) > 0 ? Number(start.spot) : 100;
  let [low, high] = usual.map((end) => (unit === "price" ? end * spot : end));
  const given = Number(start[column]);
  if (given >= field.min && given <= field.max) [low, high] = [Math.min(low, given), Math.max(high, given)];
  const power = 10 ** Math.floor(Math.log10(roundStep(high - low, 50)));
  const step = unit === "count" ? 1 : unit === "years" && high <= 10 ? Math.min(power, 0.01) : power;

  const call = flat.side === "call";
  if (column === "fraction") [low, high] = call ? [1, high] : [low, 1];
  if (column === "extremum") [low, high] = call ? [low, Number(flat.spot)] : [Number(flat.spot), high];
  if (column === "clock") return { min: 0, max: Number(flat.window) || 0, step: tidy(Number(flat.window) / 50) || step };
  const min = tidy(Math.ceil(low / step - 1e-9) * step);
  return { min: field.strict && min === 0 ? step : min, max: tidy(high), step: tidy(step) };
}
