// AssemblyScript: the premium equation of a put with no jumps, for two puts at a time. Neither affects the other's
// digits. Time is counted in lives, so r, q and σ stand for rT, qT and σ√T. rungs.ts describes a rung's table.
import { add, both, clamp, density, div, exp, gather, mul, normal, sub, TABLES_END } from "./functions.part.as";

const PAIR: i32 = 16;
const MOST_NODES: i32 = 18;
/** A boundary's record holds r, q, σ, B(0), how far its latest solve moved it, and B − B(0) at each node. */
const MOVED: i32 = 32;
const NODES: i32 = 40;

const DEPTHS: i32 = TABLES_END;
const GUESSES: i32 = DEPTHS + MOST_NODES * PAIR;
const RESIDUALS: i32 = GUESSES + MOST_NODES * PAIR;
const JACOBIAN: i32 = RESIDUALS + MOST_NODES * PAIR;

function loadDepths(first: i32, second: i32, size: i32): void {
  for (let k = 0; k < size; k++) v128.store(k * PAIR, gather(first + NODES + 8 * k, second + NODES + 8 * k), DEPTHS);
}

function interpolate(weights: i32, size: i32): v128 {
  let sum = both(0);
  for (let k = 0; k < size; k++) sum = add(sum, mul(v128.load64_splat(weights + 8 * k), v128.load(k * PAIR, DEPTHS)));
  return sum;
}

/** Node i's equation, D − length·∂D/∂y = 0, and its row of the Jacobian. */
function equation(i: i32, size: i32, order: i32, node: i32, r: v128, q: v128, sigma: v128, start: v128): void {
  const row = JACOBIAN + i * size * PAIR;
  for (let k = 0; k < size; k++) v128.store(row + k * PAIR, both(0));
  const left = v128.load64_splat(node), sd = mul(sigma, v128.load64_splat(node, 8));
  const depth = v128.load(i * PAIR, DEPTHS);
  const variance = mul(sigma, sigma), drift = sub(sub(r, q), mul(both(0.5), variance)), precision = div(both(1), sigma);
  const length = div(mul(sd, variance), add(variance, mul(add(sd, sd), f64x2.pmax(both(0), drift))));
  const y = add(start, depth), atExpiry = div(sub(mul(drift, left), y), sd);
  const held = inline.always(exp(f64x2.neg(add(y, mul(q, left)))));
  // D = shares − cash, and −∂D/∂y = shares − flux.
  let cash = mul(inline.always(exp(f64x2.neg(mul(r, left)))), inline.always(normal(atExpiry)));
  let shares = mul(held, inline.always(normal(add(atExpiry, sd))));
  let bend = div(mul(held, density), sd), flux = both(0);
  for (let j = 0, point = node + 16; j < order; j++, point += 8 * (3 + size)) {
    const root = v128.load64_splat(point), span = mul(root, root), weight = v128.load64_splat(point, 16);
    const narrow = mul(precision, v128.load64_splat(point, 8));
    const d = mul(add(sub(inline.always(interpolate(point + 24, size)), depth), mul(drift, span)), narrow);
    const interest = mul(mul(weight, r), inline.always(exp(f64x2.neg(mul(r, span)))));
    const payout = mul(mul(weight, q), inline.always(exp(f64x2.neg(add(y, mul(q, span))))));
    cash = add(cash, mul(interest, inline.always(normal(d))));
    const earned = mul(interest, density);
    shares = add(shares, mul(payout, inline.always(normal(add(d, mul(sigma, root))))));
    const paid = mul(payout, density), crossing = mul(sub(earned, paid), narrow), turning = mul(crossing, d);
    flux = add(flux, crossing);
    bend = add(bend, mul(add(paid, turning), narrow));
    const slope = sub(mul(mul(length, turning), narrow), crossing);
    for (let k = 0; k < size; k++) {
      v128.store(row + k * PAIR, add(v128.load(row + k * PAIR), mul(slope, v128.load64_splat(point + 8 * k, 24))));
    }
  }
  const fall = sub(shares, flux);
  v128.store(i * PAIR, add(sub(shares, cash), mul(length, fall)), RESIDUALS);
  v128.store(row + i * PAIR, sub(v128.load(row + i * PAIR), add(fall, mul(length, add(shares, bend)))));
}

/** Turns the residuals into Newton's step. A node depends mostly on itself and its past, so there is no pivoting. */
function eliminate(size: i32): void {
  for (let i = 0; i < size; i++) {
    const row = JACOBIAN + i * size * PAIR, scale = div(both(1), v128.load(row + i * PAIR));
    const residual = mul(scale, v128.load(i * PAIR, RESIDUALS));
    v128.store(i * PAIR, residual, RESIDUALS);
    for (let k = i + 1; k < size; k++) v128.store(row + k * PAIR, mul(scale, v128.load(row + k * PAIR)));
    for (let j = i + 1; j < size; j++) {
      const other = JACOBIAN + j * size * PAIR, share = v128.load(other + i * PAIR);
      v128.store(j * PAIR, sub(v128.load(j * PAIR, RESIDUALS), mul(share, residual)), RESIDUALS);
      for (let k = i + 1; k < size; k++) {
        v128.store(other + k * PAIR, sub(v128.load(other + k * PAIR), mul(share, v128.load(row + k * PAIR))));
      }
    }
  }
  for (let i = size - 2; i >= 0; i--) {
    let step = v128.load(i * PAIR, RESIDUALS);
    for (let k = i + 1; k < size; k++) {
      step = sub(step, mul(v128.load((i * size + k) * PAIR, JACOBIAN), v128.load(k * PAIR, RESIDUALS)));
    }
    v128.store(i * PAIR, step, RESIDUALS);
  }
}

/** Takes the step where `moving`, by at most half a standard deviation, and estimates the error that it leaves. */
function move(size: i32, table: i32, stride: i32, sigma: v128, moving: v128): v128 {
  let error = both(0);
  for (let i = 0; i < size; i++) {
    const left = load<f64>(table + i * stride), root = load<f64>(table + i * stride, 8);
    const step = v128.load(i * PAIR, RESIDUALS), depth = v128.load(i * PAIR, DEPTHS);
    const most = mul(sigma, both(0.5 * root));
    const taken = clamp(step, f64x2.neg(most), f64x2.pmin(most, mul(both(0.5), depth)));
    v128.store(i * PAIR, sub(depth, v128.and(taken, moving)), DEPTHS);
    error = f64x2.max(error, mul(mul(step, step), both((0.02 + left) / root)));
  }
  const whole = f64x2.pmin(sigma, add(v128.load((size - 1) * PAIR, DEPTHS), v128.load((size - 1) * PAIR, DEPTHS)));
  return div(error, mul(whole, whole));
}

/**
 * Solves the records in a list of addresses, which is padded to an even length. Each starts from its `below` nodes.
 * One that does not converge has moved by NaN.
 */
export function settle(list: i32, count: i32, table: i32, size: i32, order: i32, below: i32, target: f64): void {
  const stride = 8 * (2 + order * (3 + size)), lift = table + size * stride;
  for (let at = list; at < list + 4 * count; at += 8) {
    const first = load<i32>(at), second = load<i32>(at, 4);
    const r = gather(first, second), q = gather(first + 8, second + 8), sigma = gather(first + 16, second + 16);
    const start = gather(first + 24, second + 24);
    loadDepths(first, second, below);
    for (let i = 0; i < size; i++) v128.store(i * PAIR, f64x2.abs(interpolate(lift + 8 * i * below, below)), GUESSES);
    for (let i = 0; i < size; i++) v128.store(i * PAIR, v128.load(i * PAIR, GUESSES), DEPTHS);
    let moving = i64x2.splat(-1);
    for (let iteration = 0; iteration < 12 && v128.any_true(moving); iteration++) {
      for (let i = 0; i < size; i++) inline.always(equation(i, size, order, table + i * stride, r, q, sigma, start));
      eliminate(size);
      moving = v128.andnot(moving, f64x2.le(move(size, table, stride, sigma, moving), both(target)));
    }
    let moved = moving;
    for (let i = 0; i < size; i++) {
      const depth = v128.load(i * PAIR, DEPTHS), change = f64x2.abs(sub(depth, v128.load(i * PAIR, GUESSES)));
      moved = add(moved, mul(change, v128.load64_splat(table + i * stride)));
      v128.store64_lane(first + NODES + 8 * i, depth, 0);
      v128.store64_lane(second + NODES + 8 * i, depth, 1);
    }
    v128.store64_lane(first + MOVED, moved, 0);
    v128.store64_lane(second + MOVED, moved, 1);
  }
}

/** Replaces each state y with its premium, on the boundary whose address is at the same place in the list. */
export function premiums(list: i32, states: i32, count: i32, table: i32, size: i32, order: i32): void {
  for (let n = 0; n < count; n += 2) {
    const first = load<i32>(list + 4 * n), second = load<i32>(list + 4 * n, 4);
    const r = gather(first, second), q = gather(first + 8, second + 8), sigma = gather(first + 16, second + 16);
    const y = v128.load(states + 8 * n), beyond = sub(y, gather(first + 24, second + 24));
    const drift = sub(sub(r, q), mul(both(0.5), mul(sigma, sigma))), precision = div(both(1), sigma);
    loadDepths(first, second, size);
    let sum = both(0);
    for (let j = 0, point = table; j < order; j++, point += 8 * (3 + size)) {
      const root = v128.load64_splat(point), span = mul(root, root);
      const narrow = mul(precision, v128.load64_splat(point, 8));
      const d = mul(sub(sub(beyond, inline.always(interpolate(point + 24, size))), mul(drift, span)), narrow);
      const interest = mul(mul(r, inline.always(exp(f64x2.neg(mul(r, span))))), inline.always(normal(d)));
      const payout = mul(q, inline.always(exp(f64x2.neg(add(y, mul(q, span))))));
      const gain = sub(interest, mul(payout, inline.always(normal(sub(d, mul(sigma, root))))));
      sum = add(sum, mul(v128.load64_splat(point, 16), gain));
    }
    v128.store(states + 8 * n, sum);
  }
}
