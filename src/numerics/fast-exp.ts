const RANGE = 40;
const PER_UNIT = 32;
const POWERS = Float64Array.from({ length: 2 * RANGE * PER_UNIT + 1 }, (_, i) => Math.exp(i / PER_UNIT - RANGE));

/** eˣ to a few units in the last place, from a table and a short series. It is for inner loops. */
export function fastExp(x: number): number {
  if (!(x > -RANGE && x < RANGE)) return Math.exp(x);
  const index = (x * PER_UNIT + (RANGE * PER_UNIT + 0.5)) | 0;
  const d = x - (index * (1 / PER_UNIT) - RANGE);
  const square = d * d;
  const series = d + square * (1 / 2 + d * (1 / 6) + square * (1 / 24 + d * (1 / 120) + square * (1 / 720)));
  return POWERS[index] + POWERS[index] * series;
}
