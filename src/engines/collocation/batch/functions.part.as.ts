// AssemblyScript: arithmetic on pairs of doubles, with the normal law and the exponential read from tables.

/** Φ and φ at the multiples of 1/128 from −8 to 8, then e^x at the multiples of 1/32 from −32 to 32. */
const NORMAL: i32 = 0;
const EXP: i32 = 2049 * 16;
export const TABLES_END: i32 = EXP + 2050 * 8;
/** Adding it rounds to a whole number, and leaves that number + 1024 in the low bits. */
const ROUND: f64 = 6755399441055744 + 1024;

export function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
export function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
export function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
export function div(a: v128, b: v128): v128 { return f64x2.div(a, b); }
export function both(x: f64): v128 { return f64x2.splat(x); }

/** The doubles at two addresses. */
export function gather(first: i32, second: i32): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** It takes NaN to `most`, so a table is never read out of bounds. */
export function clamp(x: v128, least: v128, most: v128): v128 {
  return f64x2.pmax(least, f64x2.pmin(most, x));
}

export function exp(x: v128): v128 {
  const within = clamp(x, both(-32), both(32));
  const index = add(mul(within, both(32)), both(ROUND));
  const h = sub(within, mul(sub(index, both(ROUND)), both(1.0 / 32))), square = mul(h, h);
  const highest = add(both(1.0 / 24), mul(h, both(1.0 / 120)));
  const high = add(add(both(1.0 / 2), mul(h, both(1.0 / 6))), mul(square, highest));
  const near = gather(EXP + 8 * i32x4.extract_lane(index, 0), EXP + 8 * i32x4.extract_lane(index, 2));
  return add(near, mul(near, add(h, mul(square, high))));
}

/** φ at the latest argument of `normal`. */
export let density: v128 = f64x2(0, 0);

/** Φ, to 10⁻¹¹. */
export function normal(x: v128): v128 {
  const within = clamp(x, both(-8), both(8));
  const index = add(mul(within, both(128)), both(ROUND));
  const node = mul(sub(index, both(ROUND)), both(1.0 / 128)), h = sub(within, node);
  const first = v128.load(16 * i32x4.extract_lane(index, 0), NORMAL);
  const second = v128.load(16 * i32x4.extract_lane(index, 2), NORMAL);
  const chance = v128.shuffle<f64>(first, second, 0, 2), height = v128.shuffle<f64>(first, second, 1, 3);
  const tilt = mul(node, h), square = mul(h, h), e = sub(mul(square, both(-0.5)), tilt);
  density = mul(height, add(add(both(1), e), mul(mul(e, e), add(both(1.0 / 2), mul(e, both(1.0 / 6))))));
  const mean = add(sub(both(1), mul(tilt, both(0.5))), mul(sub(mul(tilt, tilt), square), both(1.0 / 6)));
  return add(chance, mul(mul(height, h), mean));
}
