// AssemblyScript: the values at one node of a Hull–White tree. Each of the node's averages has a pair of doubles,
// (with early exercise, without), so one vector operation serves both. Arguments named `node`, `up` and `down` are the
// addresses of a node's first pair. Exercise at the m-th average pays linear + m·step + geometric·ratioᵐ.

const PAIR: i32 = 16;
/** A fractional index is also kept in 32.32 fixed point, whose whole part costs only a shift. */
const UNIT: f64 = 4294967296;

/** Sets the averages in [from, to) to zero. */
export function knockOut(node: i32, from: i32, to: i32): void {
  for (let m = from; m < to; m++) v128.store(node + m * PAIR, f64x2.splat(0));
}

/** Sets the averages in [from, to) to the payoff. `linear` and `geometric` are those at `from`. */
export function expire(node: i32, from: i32, to: i32, linear: f64, step: f64, geometric: f64, ratio: f64): void {
  for (let m = from; m < to; m++) {
    v128.store(node + m * PAIR, f64x2.splat(max(linear + geometric, 0)));
    linear += step;
    geometric *= ratio;
  }
}

function interpolate(child: i32, x: v128, fixed: i64, intervals: i32): v128 {
  const l = i32(fixed >> 32);
  if (u32(l) >= u32(intervals)) return v128.load(l < 0 ? child : child + intervals * PAIR);
  const below = v128.load(child + l * PAIR);
  const fraction = f64x2.sub(x, f64x2.splat(f64(l)));
  return f64x2.add(below, f64x2.mul(fraction, f64x2.sub(v128.load(child + l * PAIR, PAIR), below)));
}

/**
 * Steps the averages in [from, to) back from the node's children. The first lands at fractional index `xUp` of the up
 * child, and each next one `slopeUp` further; likewise down. The weights are discounted probabilities.
 * Writes at address 0 the fractional indices at which exercise first starts and last stops, or NaN.
 */
export function induct(
  node: i32, from: i32, to: i32, intervals: i32,
  up: i32, weightUp: f64, xUp: f64, slopeUp: f64,
  down: i32, weightDown: f64, xDown: f64, slopeDown: f64,
  linear: f64, step: f64, geometric: f64, ratio: f64,
): void {
  const pu = f64x2.splat(weightUp), pd = f64x2.splat(weightDown);
  const du = f64x2.splat(slopeUp), dd = f64x2.splat(slopeDown);
  const fixedDu = i64(slopeUp * UNIT + 0.5), fixedDd = i64(slopeDown * UNIT + 0.5);
  let xu = f64x2.splat(xUp), xd = f64x2.splat(xDown);
  let fixedU = i64(xUp * UNIT), fixedD = i64(xDown * UNIT);
  let previous: f64 = NaN;
  store<f64>(0, NaN);
  store<f64>(8, NaN);
  for (let at = node + from * PAIR, end = node + to * PAIR; at < end; at += PAIR) {
    const held = f64x2.add(
      f64x2.mul(pu, inline.always(interpolate(up, xu, fixedU, intervals))),
      f64x2.mul(pd, inline.always(interpolate(down, xd, fixedD, intervals))),
    );
    const payoff = linear + geometric;
    const gap = f64x2.extract_lane(held, 0) - payoff;
    v128.store(at, held);
    if (gap < 0) {
      store<f64>(at, payoff);
      if (previous >= 0 && isNaN(load<f64>(0))) store<f64>(0, f64((at - node) / PAIR) - gap / (gap - previous));
    } else if (previous < 0) {
      store<f64>(8, f64((at - node) / PAIR) - gap / (gap - previous));
    }
    previous = gap;
    xu = f64x2.add(xu, du);
    xd = f64x2.add(xd, dd);
    fixedU += fixedDu;
    fixedD += fixedDd;
    linear += step;
    geometric *= ratio;
  }
}
