// AssemblyScript: one time step on the plane of spots (rows) and averages (columns), which is `follow`, `eliminate` and
// `substitute`. The jumps and the elimination take one block of columns at a time, which stays in the nearest cache.
import { BLOCK, DOUBLE, lag, plus, rows, stride, value, VECTOR, width } from "./memory.part.as";

export { follow, setAverages, setBarrier } from "./follow.part.as";
export { setColumns, setPlane } from "./memory.part.as";

/** The jump operator as jump-sums.ts packs it, with how many rows it has of each kind. */
let operator: i32 = 0;
let gathers: i32 = 0;
let sweeps: i32 = 0;
/** Rows of one block each: the operator's gathered sums, and its result. */
let gathered: i32 = 0;
let jumped: i32 = 0;

export function setJumps(operatorAt: i32, gatherCount: i32, sweepCount: i32, gatheredAt: i32, jumpedAt: i32): void {
  operator = operatorAt;
  gathers = gatherCount;
  sweeps = sweepCount;
  gathered = gatheredAt;
  jumped = jumpedAt;
}

/** Sets `count` blocks to weighted sums of those at `source`, by the rows at `band`, and returns those rows' end. */
function multiply(target: i32, count: i32, band: i32, source: i32, gap: i32): i32 {
  for (const end = target + count * BLOCK; target < end; target += BLOCK) {
    let a = f64x2.splat(0), b = a, c = a, d = a;
    let at = source + load<i32>(band) * gap;
    const stop = band + VECTOR + load<i32>(band, 4) * DOUBLE;
    band += VECTOR;
    do {
      const first = v128.load64_splat(band), second = v128.load64_splat(band, DOUBLE), next = at + gap;
      a = f64x2.add(a, plus(f64x2.mul(first, v128.load(at)), second, v128.load(next)));
      b = f64x2.add(b, plus(f64x2.mul(first, v128.load(at, 16)), second, v128.load(next, 16)));
      c = f64x2.add(c, plus(f64x2.mul(first, v128.load(at, 32)), second, v128.load(next, 32)));
      d = f64x2.add(d, plus(f64x2.mul(first, v128.load(at, 48)), second, v128.load(next, 48)));
      at = next + gap;
      band += VECTOR;
    } while (band < stop);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
  return band;
}

/** Adds the exponential jumps' running sums of `source` to `jumped`. Each step at `step` takes a block's bytes. */
function sweep(step: i32, source: i32): void {
  const gap = stride, result = jumped;
  let a = f64x2.splat(0), b = a, c = a, d = a;
  for (const stop = step + sweeps * BLOCK; step < stop; step += BLOCK) {
    const decay = v128.load64_splat(step, DOUBLE), target = result + load<i32>(step) * BLOCK;
    const w0 = v128.load64_splat(step, 32), w1 = v128.load64_splat(step, 40);
    const w2 = v128.load64_splat(step, 48), w3 = v128.load64_splat(step, 56);
    const r0 = source + load<i32>(step, VECTOR) * gap, r1 = r0 + gap, r2 = r1 + gap, r3 = r2 + gap;
    a = plus(inline.always(down(w0, r0, w1, r1, w2, r2, w3, r3, 0)), decay, a);
    b = plus(inline.always(down(w0, r0, w1, r1, w2, r2, w3, r3, 16)), decay, b);
    c = plus(inline.always(down(w0, r0, w1, r1, w2, r2, w3, r3, 32)), decay, c);
    d = plus(inline.always(down(w0, r0, w1, r1, w2, r2, w3, r3, 48)), decay, d);
    v128.store(target, f64x2.add(v128.load(target), a));
    v128.store(target, f64x2.add(v128.load(target, 16), b), 16);
    v128.store(target, f64x2.add(v128.load(target, 32), c), 32);
    v128.store(target, f64x2.add(v128.load(target, 48), d), 48);
  }
}

/** A weighted sum of the pairs at one offset in four rows. */
function down(w0: v128, r0: i32, w1: v128, r1: i32, w2: v128, r2: i32, w3: v128, r3: i32, offset: i32): v128 {
  return f64x2.add(
    plus(f64x2.mul(w0, v128.load(r0 + offset)), w1, v128.load(r1 + offset)),
    plus(f64x2.mul(w2, v128.load(r2 + offset)), w3, v128.load(r3 + offset)),
  );
}

/** Sets `jumped` to the expected value after a jump, for the block of columns at `source`. */
function jump(source: i32): void {
  let band = multiply(gathered, gathers, operator, source, stride);
  if (gathers > 0) band = multiply(jumped, rows, band, gathered, BLOCK);
  else memory.fill(jumped, 0, rows * BLOCK);
  sweep(band, source);
}

/**
 * Eliminates from the last row down, and moves what `follow` left back to its own row. Each row has four weights at
 * `weights`: on the value one step ahead, on the guess, on the guess after a jump, and on the row just eliminated.
 */
export function eliminate(weights: i32): void {
  const gap = stride, apart = lag - value, hasJumps = gathers + sweeps > 0;
  for (let first = value; first < value + width; first += BLOCK) {
    if (hasJumps) jump(first - gap);
    let a = f64x2.splat(0), b = a, c = a, d = a;
    let own = weights + 4 * DOUBLE * rows, after = jumped + BLOCK * rows;
    for (let to = first + (rows - 1) * gap; to >= first; to -= gap) {
      own -= 4 * DOUBLE;
      after -= BLOCK;
      const from = to - gap, past = from + apart, kept = to + apart;
      const w0 = v128.load64_splat(own), w1 = v128.load64_splat(own, 8);
      const w2 = v128.load64_splat(own, 16), w3 = v128.load64_splat(own, 24);
      const p = v128.load(past), q = v128.load(past, 16), r = v128.load(past, 32), s = v128.load(past, 48);
      a = plus(plus(plus(f64x2.mul(w0, p), w1, v128.load(from)), w2, v128.load(after)), w3, a);
      b = plus(plus(plus(f64x2.mul(w0, q), w1, v128.load(from, 16)), w2, v128.load(after, 16)), w3, b);
      c = plus(plus(plus(f64x2.mul(w0, r), w1, v128.load(from, 32)), w2, v128.load(after, 32)), w3, c);
      d = plus(plus(plus(f64x2.mul(w0, s), w1, v128.load(from, 48)), w2, v128.load(after, 48)), w3, d);
      v128.store(kept, p);
      v128.store(kept, q, 16);
      v128.store(kept, r, 32);
      v128.store(kept, s, 48);
      v128.store(to, a);
      v128.store(to, b, 16);
      v128.store(to, c, 32);
      v128.store(to, d, 48);
    }
  }
}

/** Back substitution with exercise: a row becomes the greater of `floor` and itself plus its link times the last. */
export function substitute(links: i32, floor: i32): void {
  const gap = stride;
  for (let column = 0; column < width; column += BLOCK) {
    const least = floor + column;
    const p = v128.load(least), q = v128.load(least, 16), r = v128.load(least, 32), s = v128.load(least, 48);
    let a = f64x2.splat(0), b = a, c = a, d = a;
    for (let at = value + column, link = links, stop = links + rows * DOUBLE; link < stop; at += gap, link += DOUBLE) {
      const weight = v128.load64_splat(link);
      v128.store(at, a = f64x2.pmax(plus(v128.load(at), weight, a), p));
      v128.store(at, b = f64x2.pmax(plus(v128.load(at, 16), weight, b), q), 16);
      v128.store(at, c = f64x2.pmax(plus(v128.load(at, 32), weight, c), r), 32);
      v128.store(at, d = f64x2.pmax(plus(v128.load(at, 48), weight, d), s), 48);
    }
  }
}
