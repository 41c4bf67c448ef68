// AssemblyScript: mends the assembled rows that look only upwind, two at a time. Offsets named `i` are in bytes.
import { Column } from "./columns";
import { end, get, multiplyAdd, pair, set, setPair, stride } from "./memory.part.as";

/** In each lane, one column's value where the row looks upward and another's where it looks downward. */
function either(upward: v128, ifUp: Column, up: i32, ifDown: Column, down: i32): v128 {
  return v128.bitselect(pair(ifUp, up), pair(ifDown, down), upward);
}

/** `value` in the lane of the pair at `i` that is the node `node`, if one is, and otherwise 0. */
function only(i: i32, node: i32, value: f64): v128 {
  return f64x2(i === node ? value : 0, i + 8 === node ? value : 0);
}

/** The second difference of the guess at W that is 0 on 1 and x, with unit weight on the node downwind. */
function bendOfGuess(i: i32, upward: v128, payoffAbove: v128): v128 {
  const guess = pair(Column.Guess, i);
  const below = f64x2.sub(pair(Column.Guess, i - 8), guess);
  const above = f64x2.add(f64x2.sub(pair(Column.Guess, i + 8), guess), payoffAbove);
  const top = inline.always(either(upward, Column.AboveUpwind, i, Column.BelowUpwind, i));
  const bottom = inline.always(either(upward, Column.BelowUpwind, i, Column.AboveUpwind, i));
  const upwind = f64x2.mul(f64x2.div(top, bottom), v128.bitselect(above, below, upward));
  return f64x2.sub(v128.bitselect(below, above, upward), upwind);
}

/**
 * Where drift outruns diffusion, a row looks only upwind, and its difference is then centred a fraction θ of a cell
 * that way. Moving the row's other terms there too keeps it second order, as in a box scheme. A step that is
 * short for its cell can move only part of the way. If `sharpens`, the blur that is left is taken out explicitly.
 */
export function recentreUpwindRows(
  weight: f64, diagonal: f64, growth: f64, perAge: f64, sharpens: bool, kink: i32, payoffPastKink: f64,
): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1), w = f64x2.splat(weight);
  const growths = f64x2.splat(growth), perAges = f64x2.splat(perAge);
  // Neighbours read the right sides as they were. The payoff's slope at its kink depends on the side it is seen from.
  memory.copy(Column.Offset * stride, Column.Right * stride, end);
  set(Column.Offset, kink, get(Column.Right, kink) - get(Column.Upper, kink) * payoffPastKink);
  const growthAtKink = weight * (growth + get(Column.Pull, kink) * perAge);
  const fromAbove = growthAtKink * get(Column.AboveUpwind, kink) * payoffPastKink;
  for (let i = 8; i < end - 8; i += 16) {
    const lower = pair(Column.Lower, i), upper = pair(Column.Upper, i);
    const upward = f64x2.eq(lower, zero);
    let oneSided = v128.or(upward, f64x2.eq(upper, zero));
    if (i + 16 === end) oneSided = i64x2.replace_lane(oneSided, 1, 0);
    if (!v128.any_true(oneSided)) continue;

    const here = v128.bitselect(upper, lower, upward);
    const pullThere = inline.always(either(upward, Column.Pull, i + 8, Column.Pull, i - 8));
    const upwind = inline.always(either(upward, Column.BelowUpwind, i + 8, Column.AboveUpwind, i - 8));
    const growthThere = f64x2.mul(w, multiplyAdd(pullThere, perAges, growths));
    const there = f64x2.neg(multiplyAdd(growthThere, upwind, f64x2.splat(diagonal)));
    const drift = inline.always(either(upward, Column.BelowDrift, i, Column.AboveDrift, i));
    const diffusion = inline.always(either(upward, Column.Below, i, Column.Above, i));
    const central = f64x2.mul(w, multiplyAdd(multiplyAdd(pair(Column.Pull, i), perAges, growths), drift, diffusion));
    // θ stops short of making the weight negative.
    const wanted = f64x2.pmin(f64x2.div(central, f64x2.sub(f64x2.splat(-1e-300), here)), f64x2.splat(0.5));
    const most = v128.bitselect(f64x2.div(here, f64x2.sub(here, there)), one, f64x2.lt(there, zero));
    const theta = f64x2.pmin(wanted, most);

    const right = pair(Column.Right, i);
    let rightThere = inline.always(either(upward, Column.Offset, i + 8, Column.Offset, i - 8));
    const isAtKink = i <= kink + 8 && i + 8 >= kink;
    if (isAtKink) rightThere = f64x2.add(rightThere, v128.andnot(only(i, kink + 8, fromAbove), upward));
    let moved = multiplyAdd(theta, f64x2.sub(rightThere, right), right);
    if (sharpens) {
      // A row that drifts out of an exercised node must not difference across the angle at the edge.
      const isSmooth = f64x2.ne(inline.always(either(upward, Column.Value, i - 8, Column.Value, i + 8)), zero);
      const bend = inline.always(bendOfGuess(i, upward, isAtKink ? only(i, kink, payoffPastKink) : zero));
      const blur = f64x2.mul(f64x2.mul(f64x2.sub(f64x2.div(theta, wanted), one), central), bend);
      moved = f64x2.sub(moved, v128.and(blur, v128.and(isSmooth, f64x2.lt(theta, wanted))));
    }
    const used = f64x2.pmax(multiplyAdd(theta, f64x2.sub(there, here), here), zero);
    setPair(Column.Upper, i, v128.bitselect(used, upper, v128.and(oneSided, upward)));
    setPair(Column.Lower, i, v128.bitselect(used, lower, v128.andnot(oneSided, upward)));
    setPair(Column.Right, i, v128.bitselect(moved, right, oneSided));
  }
}
