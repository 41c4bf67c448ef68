// AssemblyScript: Brennan and Schwartz's solution of (diagonal + back + fore)·uᵢ − back·u(last) − fore·u(next) = right,
// for u ≥ 0. Columns are given by their addresses, and nodes and steps by offsets, all in bytes.

/** Elimination leaves uᵢ = offset + gain·u(next) in these two columns. */
export let offsets: i32;
export let gains: i32;

export function scratch(offsetColumn: i32, gainColumn: i32): void {
  offsets = offsetColumn;
  gains = gainColumn;
}

/**
 * Eliminates from `from` toward `to`, and returns the first node that is exercised, or else `to`.
 * @param waiting A column that is negative where exercise is possible, or −1 if it is nowhere.
 * @param offset With `gain`, what was left at the node behind `from`.
 */
export function eliminate(
  backs: i32, fores: i32, rights: i32, waiting: i32, from: i32, to: i32, diagonal: f64, offset: f64, gain: f64,
): i32 {
  const step = to > from ? 8 : -8;
  const offsetColumn = offsets, gainColumn = gains;
  // The gain is carried as a fraction, so that no node waits for the division of the one before it.
  let top = gain;
  let bottom: f64 = 1;
  for (let i = from; i !== to; i += step) {
    const back = load<f64>(backs + i);
    const fore = load<f64>(fores + i);
    const right = load<f64>(rights + i);
    const both = back + fore;
    if (waiting >= 0 && offset * both <= -right && load<f64>(waiting + i) < 0) return i;
    const next = (diagonal + both) * bottom - back * top;
    const overPivot = bottom / next;
    top = fore * bottom;
    bottom = next;
    offset = right * overPivot + back * overPivot * offset;
    store<f64>(offsetColumn + i, offset);
    store<f64>(gainColumn + i, fore * overPivot);
    if (next > 1e150 || next < 1e-100) {
      top = fore * overPivot;
      bottom = 1;
    }
  }
  return to;
}

/** Fills `values` from `from` up to `to`, given the one behind `from`. */
export function substitute(values: i32, from: i32, to: i32, step: i32, value: f64): void {
  const offsetColumn = offsets, gainColumn = gains;
  let i = from;
  // Two nodes at a time, so that the second need not wait for the first.
  for (; i !== to && i + step !== to; i += 2 * step) {
    const offset = load<f64>(offsetColumn + i), gain = load<f64>(gainColumn + i);
    const nextGain = load<f64>(gainColumn + i + step);
    store<f64>(values + i, offset + gain * value);
    value = load<f64>(offsetColumn + i + step) + nextGain * offset + nextGain * gain * value;
    // Far tails would sink into subnormal numbers, which are slow.
    if (abs(value) < 1e-200 && value !== 0) value = 0;
    store<f64>(values + i + step, value);
  }
  if (i !== to) store<f64>(values + i, load<f64>(offsetColumn + i) + load<f64>(gainColumn + i) * value);
}
