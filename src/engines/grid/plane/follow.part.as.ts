// AssemblyScript: carries the plane's values back along the averages' characteristics.
import { DOUBLE, lag, plus, rows, stride, value, VECTOR, width } from "./memory.part.as";

/** Each column's coordinate y, the offset of the last that is a node, and the cells' stencils, as weights.ts writes. */
let coordinates: i32 = 0;
let lastNode: i32 = 0;
let stencils: i32 = 0;
/** The option dies when side·(y − barrier) ≥ 0, and pays `rebate` just before. */
let side: f64 = 0;
let barrier: f64 = 0;
let rebate: f64 = 0;
let rate: f64 = 0;

/** A stencil's bytes, over a coordinate's. */
const STENCIL: i32 = 16;

export function setAverages(nodes: i32, coordinatesAt: i32, stencilsAt: i32): void {
  lastNode = (nodes - 1) * DOUBLE;
  coordinates = coordinatesAt;
  stencils = stencilsAt;
}

export function setBarrier(direction: f64, level: f64, paid: f64, interest: f64): void {
  side = direction;
  barrier = level;
  rebate = paid;
  rate = interest;
}

/** The sum of four weights times the pairs that begin at four columns in turn. */
function weighed(w0: v128, w1: v128, w2: v128, w3: v128, at: i32): v128 {
  return f64x2.add(
    plus(f64x2.mul(w0, v128.load(at)), w1, v128.load(at, 8)),
    plus(f64x2.mul(w2, v128.load(at, 16)), w3, v128.load(at, 24)),
  );
}

/** `follow` for a column whose characteristic leaves the grid by the node at `end`. */
function leave(row: i32, column: i32, end: i32, level: f64, age: f64, step: f64, ratio: f64): void {
  let one = load<f64>(value + row + end), change = ratio * (one - load<f64>(lag + row + end));
  if (load<f64>(coordinates + end) === barrier && side * (level - barrier) > 0) {
    // Interest on the rebate since the knock-out keeps the value smooth along the characteristic.
    const since = step - (age * (barrier - load<f64>(coordinates + column))) / (level - barrier);
    one = rebate * (1 + rate * since);
    change = ratio ? -rebate * rate * step : 0;
  }
  store<f64>(lag + row - stride + column, one);
  store<f64>(value + row - stride + column, one + change);
}

/**
 * Follows each average for `step` years, from `age`, while the spot's coordinate is its row's in `levels`, and reads
 * `value` and `lag` there. So `lag` becomes the value one step ahead on each characteristic, and `value` a guess at the
 * value now, extrapolated from that and the one two ahead. Each row's results go in the row before it.
 *
 * Neighbouring columns nearly always land in neighbouring cells, so they are read in pairs until two do not.
 */
export function follow(levels: i32, age: f64, step: f64, ratio: f64): void {
  // Globals would be read from memory at every node.
  const bytes = width, last = lastNode, nodes = coordinates, gap = lag - value;
  const lowest = load<f64>(nodes), highest = load<f64>(nodes + last);
  const kept = age / (age + step), keptPair = f64x2.splat(kept), ratioPair = f64x2.splat(ratio);
  for (let i = 0; i < rows; i++) {
    const row = i * stride, level = load<f64>(levels + i * DOUBLE);
    const added = (step / (age + step)) * level, addedPair = f64x2.splat(added);
    const target = value + row - stride;
    for (let column = 0, cell = 0; column < bytes;) {
      const first = kept * load<f64>(nodes + column) + added;
      if (first < lowest || first >= highest) {
        leave(row, column, first < lowest ? 0 : last, level, age, step, ratio);
        column += DOUBLE;
        continue;
      }
      cell = min(cell, last);
      while (first < load<f64>(nodes + cell)) cell -= DOUBLE;
      while (first >= load<f64>(nodes + cell, DOUBLE)) cell += DOUBLE;

      const source = value + row + cell - column - DOUBLE;
      let stencil = stencils + STENCIL * cell, inside: i32;
      cell -= column;
      do {
        const y = plus(addedPair, keptPair, v128.load(nodes + column));
        const d0 = f64x2.sub(y, v128.load(stencil)), d1 = f64x2.sub(y, v128.load(stencil, 16));
        const d2 = f64x2.sub(y, v128.load(stencil, 32)), d3 = f64x2.sub(y, v128.load(stencil, 48));
        inside = i64x2.bitmask(v128.xor(d1, d2));
        const near = f64x2.mul(d0, d1), far = f64x2.mul(d2, d3);
        const w0 = f64x2.mul(f64x2.mul(d1, v128.load(stencil, 64)), far);
        const w1 = f64x2.mul(f64x2.mul(d0, v128.load(stencil, 80)), far);
        const w2 = f64x2.mul(f64x2.mul(d3, v128.load(stencil, 96)), near);
        const w3 = f64x2.mul(f64x2.mul(d2, v128.load(stencil, 112)), near);
        const one = inline.always(weighed(w0, w1, w2, w3, source + column));
        const two = inline.always(weighed(w0, w1, w2, w3, source + column + gap));
        v128.store(target + column + gap, one);
        v128.store(target + column, plus(one, ratioPair, f64x2.sub(one, two)));
        column += VECTOR;
        stencil += STENCIL * VECTOR;
      } while (inside === 3 && column < bytes);
      // A column that missed its cell is read again.
      if (inside !== 3) column -= inside === 1 ? DOUBLE : VECTOR;
      cell += column;
    }
  }
}
