// AssemblyScript: the values at one node of a Hull–White tree. Each of the node's averages has a pair of doubles,
// (with early exercise, without), so one vector operation serves both. Arguments named `node`, `up` and `down` are the
// addresses of a node's first pair.
// Exercise pays `linear` + `geometric`. From one average to the next, either `step` is added to the first, or the
// second is multiplied by `ratio`.

const PAIR: i32 = 16;
const SCRATCH: i32 = 0;
/** A table with two doubles for each index l: l itself, and the value of holding there at the latest node. */
const INDEX: i32 = 16;
const HELD: i32 = 24;
/** A fractional index is also kept in fixed point, where its whole part costs only a shift. */
const BITS: i64 = 40;
const UNIT: f64 = 1099511627776;

export function prepare(points: i32): void {
  for (let l = 0; l < points; l++) store<f64>(l * PAIR, f64(l), INDEX);
}

/** Sets the averages in [from, to) to zero. */
export function knockOut(node: i32, from: i32, to: i32): void {
  memory.fill(node + from * PAIR, 0, (to - from) * PAIR);
}

/** Sets the averages in [from, to) to the payoff. */
export function expire(node: i32, from: i32, to: i32, linear: f64, step: f64, geometric: f64, ratio: f64): void {
  for (let m = from; m < to; m++) {
    v128.store(node + m * PAIR, f64x2.pmax(f64x2.splat(0), f64x2.splat(linear + geometric)));
    linear += step;
    geometric *= ratio;
  }
}

/** A pair of x, by way of memory, which stops the compiler from rebuilding it on every turn of a loop. */
function pin(x: f64): v128 {
  store<f64>(SCRATCH, x);
  return v128.load64_splat(SCRATCH);
}

/** Rounds down, so that an index never reaches the last point, which has no neighbour above. */
function toFixed(x: f64): i64 {
  store<i64>(SCRATCH, i64(x * (UNIT * (1 - 1e-14))));
  return load<i64>(SCRATCH);
}

function interpolate(child: i32, x: v128, fixed: i64): v128 {
  const offset = i32(fixed >> BITS) * PAIR;
  const below = v128.load(child + offset);
  const fraction = f64x2.sub(x, v128.load64_splat(offset, INDEX));
  return f64x2.add(below, f64x2.mul(fraction, f64x2.sub(v128.load(child + offset, PAIR), below)));
}

/** The inner loop, for indices that stay inside both children. Additions bound its speed, so it has few. */
function sweep(
  arithmetic: bool, node: i32, from: i32, to: i32,
  up: i32, weightUp: f64, xUp: f64, slopeUp: f64,
  down: i32, weightDown: f64, xDown: f64, slopeDown: f64,
  linear: f64, step: f64, geometric: f64, ratio: f64,
): void {
  const pu = pin(weightUp), pd = pin(weightDown), du = pin(slopeUp), dd = pin(slopeDown);
  const fixedDu = toFixed(slopeUp), fixedDd = toFixed(slopeDown), change = pin(arithmetic ? step : ratio);
  const constant = f64x2.replace_lane(pin(linear), 1, -Infinity);
  let xu = pin(xUp), xd = pin(xDown), fixedU = toFixed(xUp), fixedD = toFixed(xDown);
  let moving = arithmetic ? constant : pin(geometric);
  let offset = from * PAIR;
  do {
    const held = f64x2.add(
      f64x2.mul(pu, inline.always(interpolate(up, xu, fixedU))),
      f64x2.mul(pd, inline.always(interpolate(down, xd, fixedD))),
    );
    v128.store(node + offset, f64x2.pmax(held, arithmetic ? moving : f64x2.add(constant, moving)));
    store<f64>(offset, f64x2.extract_lane(held, 0), HELD);
    moving = arithmetic ? f64x2.add(moving, change) : f64x2.mul(moving, change);
    xu = f64x2.add(xu, du);
    xd = f64x2.add(xd, dd);
    fixedU += fixedDu;
    fixedD += fixedDd;
    offset += PAIR;
  } while (offset < to * PAIR);
}

/** How many of `count` indices, from x in steps of `slope`, stay on x's side of both ends of [0, end]. */
function stretch(x: f64, slope: f64, end: f64, count: i32): i32 {
  const limit: f64 = x < 0 ? 0 : end;
  return x > end || x + f64(count - 1) * slope <= limit ? count : min(i32((limit - x) / slope) + 1, count);
}

/**
 * Steps the averages in [from, to) back from the node's children. The first lands at fractional index `xUp` of the up
 * child, and each next one `slopeUp` further; likewise down. The weights are discounted probabilities.
 */
export function induct(
  node: i32, from: i32, to: i32, intervals: i32,
  up: i32, weightUp: f64, xUp: f64, slopeUp: f64,
  down: i32, weightDown: f64, xDown: f64, slopeDown: f64,
  linear: f64, step: f64, geometric: f64, ratio: f64,
): void {
  const end = f64(intervals);
  // Beyond a child's ends its value is held constant. A stretch is wholly inside or outside, so it needs no clamping.
  while (from < to) {
    const count = stretch(xUp, slopeUp, end, stretch(xDown, slopeDown, end, to - from));
    const u: f64 = xUp < 0 ? 0 : xUp > end ? end : xUp, d: f64 = xDown < 0 ? 0 : xDown > end ? end : xDown;
    const du: f64 = u === xUp ? slopeUp : 0, dd: f64 = d === xDown ? slopeDown : 0;
    const next = from + count;
    if (geometric === 0) {
      inline.always(sweep(true, node, from, next, up, weightUp, u, du, down, weightDown, d, dd, linear, step, 0, 1));
      linear += f64(count) * step;
    } else {
      sweep(false, node, from, next, up, weightUp, u, du, down, weightDown, d, dd, linear, 0, geometric, ratio);
      // Math.pow is out of reach: its tables would lie in memory that the nodes overwrite.
      if (next < to) for (let m = from; m < next; m++) geometric *= ratio;
    }
    from = next;
    xUp += f64(count) * slopeUp;
    xDown += f64(count) * slopeDown;
  }
}

function isExercised(node: i32, m: i32): bool {
  return load<f64>(m * PAIR, HELD) < load<f64>(node + m * PAIR);
}

/**
 * The first index after m, short of `to`, at which the node just stepped back switches between holding and exercise, or
 * else `to`. It looks at every `stride`-th average and the last, then bisects.
 */
export function nextSwitch(node: i32, m: i32, to: i32, stride: i32): i32 {
  const exercised = isExercised(node, m);
  let beyond = m;
  while (isExercised(node, beyond) === exercised) {
    if (beyond === to - 1) return to;
    m = beyond;
    beyond = min(m + stride, to - 1);
  }
  while (beyond - m > 1) {
    const middle = (m + beyond) >> 1;
    const same = isExercised(node, middle) === exercised;
    m = select<i32>(middle, m, same);
    beyond = select<i32>(beyond, middle, same);
  }
  return beyond;
}
