/**
 * Solves A·x = b by Gaussian elimination with partial pivoting. A is `size` by `size`, by rows, and is destroyed;
 * b becomes x, which is not finite if A is singular.
 */
export function solveDense(a: Float64Array, b: Float64Array, size: number): void {
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(a[i * size + k]) > Math.abs(a[best * size + k])) best = i;
    const top = k * size;
    if (best !== k) {
      for (let j = k; j < size; j++) swap(a, top + j, best * size + j);
      swap(b, k, best);
    }
    for (let i = k + 1; i < size; i++) {
      const row = i * size;
      const factor = a[row + k] / a[top + k];
      for (let j = k + 1; j < size; j++) a[row + j] -= factor * a[top + j];
      b[i] -= factor * b[k];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < size; j++) sum -= a[i * size + j] * b[j];
    b[i] = sum / a[i * size + i];
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}
