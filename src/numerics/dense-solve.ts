/** Columns eliminated together, so that each pass over the rest of the matrix does four updates to every entry. */
const PANEL = 4;

/**
 * Solves A·x = b by Gaussian elimination with partial pivoting. A is `size` by `size`, by rows, and is destroyed;
 * b becomes x, which is not finite if A is singular.
 */
export function solveDense(a: Float64Array, b: Float64Array, size: number): void {
  for (let from = 0; from < size; from += PANEL) {
    const to = Math.min(from + PANEL, size);
    for (let k = from; k < to; k++) eliminate(a, b, size, k, to);
    if (to < size) updateRest(a, size, from);
  }
  for (let i = size - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < size; j++) sum -= a[i * size + j] * b[j];
    b[i] = sum / a[i * size + i];
  }
}

/** Eliminates column k from b and from the columns before `to`, and leaves the multipliers in its place. */
function eliminate(a: Float64Array, b: Float64Array, size: number, k: number, to: number): void {
  let best = k;
  for (let i = k + 1; i < size; i++) if (Math.abs(a[i * size + k]) > Math.abs(a[best * size + k])) best = i;
  const top = k * size;
  if (best !== k) {
    for (let j = 0; j < size; j++) swap(a, top + j, best * size + j);
    swap(b, k, best);
  }
  for (let i = k + 1; i < size; i++) {
    const row = i * size;
    const factor = a[row + k] /= a[top + k];
    for (let j = k + 1; j < to; j++) a[row + j] -= factor * a[top + j];
    b[i] -= factor * b[k];
  }
}

/** Applies the multipliers of the panel that starts at `from` to the columns after it. */
function updateRest(a: Float64Array, size: number, from: number): void {
  const to = from + PANEL;
  for (let i = from + 1; i < to; i++) {
    for (let k = from; k < i; k++) for (let j = to; j < size; j++) a[i * size + j] -= a[i * size + k] * a[k * size + j];
  }
  const p0 = from * size, p1 = p0 + size, p2 = p1 + size, p3 = p2 + size;
  for (let row = to * size; row < size * size; row += size) {
    const f0 = a[row + from], f1 = a[row + from + 1], f2 = a[row + from + 2], f3 = a[row + from + 3];
    for (let j = to; j < size; j++) a[row + j] -= f0 * a[p0 + j] + f1 * a[p1 + j] + (f2 * a[p2 + j] + f3 * a[p3 + j]);
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}
