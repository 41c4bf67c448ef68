// AssemblyScript: applies the rows that jump-sums.ts packs. Every place is an address in bytes.

function dot(weights: i32, values: i32): v128 {
  return f64x2.mul(v128.load(weights), v128.load(values));
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * Adds to `output` the product of some rows and `input`, and returns the rows' end.
 * @param columns How many of the input's values count. The three after those must be 0, if a row reaches them.
 */
export function multiply(row: i32, rows: i32, input: i32, columns: i32, output: i32): i32 {
  const limit = input + (columns << 3);
  for (const last = output + (rows << 3); output < last; output += 8) {
    let from = input + (load<i32>(row) << 3);
    let weights = row + 16;
    const length = load<i32>(row, 4) << 3;
    const stop = min(from + length, limit);
    row = weights + length;
    let even = f64x2.splat(0);
    let odd = even;
    for (; from < stop; weights += 32, from += 32) {
      even = f64x2.add(even, f64x2.mul(v128.load(weights), v128.load(from)));
      odd = f64x2.add(odd, f64x2.mul(v128.load(weights, 16), v128.load(from, 16)));
    }
    store<f64>(output, load<f64>(output) + total(f64x2.add(even, odd)));
  }
  return row;
}

/** Adds to `output` the running sums of exponential parts, which go on from `sum`, and returns the steps' end. */
export function sweep(row: i32, steps: i32, input: i32, output: i32, sum: f64): i32 {
  for (const stop = row + 64 * steps; row < stop; row += 64) {
    const from = input + (load<i32>(row, 16) << 3);
    sum = load<f64>(row, 8) * sum + total(f64x2.add(dot(row + 32, from), dot(row + 48, from + 16)));
    // Far tails would sink into subnormal numbers, which are slow.
    if (abs(sum) < 1e-200) sum = 0;
    const node = output + (load<i32>(row) << 3);
    store<f64>(node, load<f64>(node) + sum);
  }
  return row;
}
