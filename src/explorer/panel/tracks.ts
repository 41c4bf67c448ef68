/** How far each slider runs. */
import { findContract } from "../../contracts/index.js";
import type { FlatCase, NumberField } from "../../model/field.js";
import { roundStep, tidy } from "../../numerics/ticks.js";
import type { Track } from "./inputs.js";

/**
 * A field's usual range, widened to take in its value and cut to what the rest of the case allows.
 * @param start The case when a value was last typed or loaded. Ranges come from it, so that none moves under a drag.
 */
export function trackOf(field: NumberField, flat: FlatCase, start: FlatCase): Track {
  const { column, unit, usual } = field;
  if (column.endsWith("tolerance")) return { min: Math.log10(usual[0]), max: Math.log10(usual[1]), step: 1, log: true };
  const spot = Number(start.spot) > 0 ? Number(start.spot) : 100;
  let [low, high] = usual.map((end) => (unit === "price" ? end * spot : end));
  const given = Number(start[column]);
  if (given >= field.min && given <= field.max) [low, high] = [Math.min(low, given), Math.max(high, given)];
  const power = 10 ** Math.floor(Math.log10(roundStep(high - low, 50)));
  const step = unit === "count" ? 1 : unit === "years" && high <= 10 ? Math.min(power, 0.01) : power;

  const limits = findContract(flat.contract)?.controls.limits?.(column, flat);
  [low, high] = [limits?.min ?? low, limits?.max ?? high];
  if (limits?.min !== undefined && limits.max !== undefined) {
    return { min: low, max: high, step: tidy((high - low) / 50) || step };
  }
  // The notch before the first fixing is none at all: the path is watched continuously.
  if (column === "fixings") return { min: 0, max: high, step, unset: true };
  const min = tidy(Math.ceil(low / step - 1e-9) * step);
  return { min: field.strict && min === 0 ? step : min, max: tidy(high), step: tidy(step) };
}
