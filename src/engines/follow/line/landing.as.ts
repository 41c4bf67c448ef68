// AssemblyScript: applies what landing.ts packs. Every place is an address in bytes.
export { multiply } from "../../grid/jump-sums.part.as";

function addTotal(at: i32, pair: v128): void {
  store<f64>(at, load<f64>(at) + f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1));
}

/**
 * Carries the exponential parts of one direction across the cells, two parts at a time, and returns the cells' end.
 * A cell is its node and its first column, in 16 bytes, and then for each pair the decays and four weights.
 * @param sums Room for what each part has in flight.
 */
export function carry(cell: i32, cells: i32, pairs: i32, sums: i32, input: i32, output: i32): i32 {
  const end = sums + 16 * pairs;
  for (let sum = sums; sum < end; sum += 16) v128.store(sum, f64x2.splat(0));
  for (let k = 0; k < cells; k++) {
    // The addend keeps far tails from sinking into subnormal numbers, which are slow.
    const leaving = f64x2.splat(load<f64>(input + (load<i32>(cell) << 3)) + 1e-200);
    const to = output + (load<i32>(cell, 4) << 3);
    let a = f64x2.splat(0), b = a, c = a, d = a;
    cell += 16;
    for (let sum = sums; sum < end; sum += 16, cell += 80) {
      const flying = f64x2.add(v128.load(sum), leaving);
      v128.store(sum, f64x2.mul(flying, v128.load(cell)));
      a = f64x2.add(a, f64x2.mul(flying, v128.load(cell, 16)));
      b = f64x2.add(b, f64x2.mul(flying, v128.load(cell, 32)));
      c = f64x2.add(c, f64x2.mul(flying, v128.load(cell, 48)));
      d = f64x2.add(d, f64x2.mul(flying, v128.load(cell, 64)));
    }
    addTotal(to, a);
    addTotal(to + 8, b);
    addTotal(to + 16, c);
    addTotal(to + 24, d);
  }
  return cell;
}
