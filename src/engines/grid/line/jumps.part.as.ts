// AssemblyScript: applies the jump operator that jumps.ts packs. Offsets named `i` are in bytes.
import { multiply, sweep } from "../jump-sums.part.as";
import { Column } from "./columns";
import { end, get, multiplyAdd, pair, setPair, stride } from "./memory.part.as";

/** Makes `output` the product of some rows and `input`, and returns the rows' end. */
function apply(row: i32, rows: i32, input: Column, length: i32, output: Column): i32 {
  // The nodes that are exercised add nothing.
  while (length > 0 && get(input, (length - 1) << 3) === 0) length--;
  memory.fill(output * stride, 0, rows << 3);
  return multiply(row, rows, input * stride, length, output * stride);
}

/** Adds the running sums of exponential parts that jump the same way, two at a time, and returns their end. */
function sweepPairs(sums: i32, pairs: i32): i32 {
  if (pairs === 0) return sums;
  const first = sums + 16 * pairs;
  const guess = Column.Guess * stride, jump = Column.Jump * stride;
  // Far tails would sink into subnormal numbers, which are slow. This is lost to rounding in any sum that counts.
  const floor = f64x2.splat(1e-200);
  let row = first;
  for (let i = 0; i < end; i += 8) {
    const node = jump + (load<i32>(row) << 3);
    const from = guess + (load<i32>(row, 4) << 3);
    const a = v128.load64_splat(from), b = v128.load64_splat(from, 8);
    const c = v128.load64_splat(from, 16), d = v128.load64_splat(from, 24);
    let total = f64x2.splat(0);
    row += 16;
    for (let at = sums; at < first; at += 16, row += 80) {
      const near = f64x2.add(f64x2.mul(v128.load(row, 16), a), f64x2.mul(v128.load(row, 32), b));
      const far = f64x2.add(f64x2.mul(v128.load(row, 48), c), f64x2.mul(v128.load(row, 64), d));
      const sum = inline.always(multiplyAdd(v128.load(row), v128.load(at), f64x2.add(near, far)));
      v128.store(at, f64x2.add(sum, floor));
      total = f64x2.add(total, sum);
    }
    const added = f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
    if (abs(added) > 1e-190) store<f64>(node, load<f64>(node) + added);
  }
  return row;
}

/** Extrapolates u to the new time and averages it over a jump. */
export function averageOverJump(row: i32, pools: i32, anchors: i32, steps: i32, upward: i32, downward: i32): void {
  for (let i = 0; i < end; i += 16) {
    const value = pair(Column.Value, i);
    setPair(Column.Guess, i, f64x2.sub(f64x2.add(value, value), pair(Column.Previous, i)));
  }
  const nodes = end >> 3;
  if (anchors === 0) memory.fill(Column.Jump * stride, 0, end);
  else {
    if (pools > 0) row = apply(row, pools, Column.Guess, nodes, Column.Pooled);
    row = apply(row, anchors, pools > 0 ? Column.Pooled : Column.Guess, pools > 0 ? pools : nodes, Column.Gathered);
    row = apply(row, nodes, Column.Gathered, anchors, Column.Jump);
  }
  row = sweep(row, steps, Column.Guess * stride, Column.Jump * stride, 0);
  sweepPairs(sweepPairs(row, upward), downward);
}
