// AssemblyScript: one BDF2 step of the obstacle problem u ≥ 0. Offsets named `i` and `j` are in bytes.
import { multiply, sweep } from "../jump-sums.part.as";
import { scratch } from "../tridiagonal.part.as";
import { Column } from "./columns";
import { end, get, lay, multiplyAdd, pair, set, setPair, stride } from "./memory.part.as";

export { farEdge, gapEdges, nearEdge, pin, solve } from "./solve.part.as";

let kink: i32;
let payoffPastKink: f64;

/** Each column is `padded` doubles long: an even number, with at least four to spare. */
export function prepare(nodes: i32, padded: i32, kinkNode: i32, payoff: f64): void {
  lay(nodes, padded);
  scratch(Column.Offset * stride, Column.Gain * stride);
  kink = kinkNode << 3;
  payoffPastKink = payoff;
}

/** Extrapolates u to the new time and averages it over a jump. */
export function averageOverJump(rows: i32, gathered: i32, sweepSteps: i32): void {
  for (let i = 0; i < end; i += 16) {
    const value = pair(Column.Value, i);
    setPair(Column.Guess, i, f64x2.sub(f64x2.add(value, value), pair(Column.Previous, i)));
  }
  memory.fill(Column.Jump * stride, 0, end);
  if (gathered > 0) {
    // The nodes that are exercised add nothing.
    let held = end;
    while (held > 0 && get(Column.Guess, held - 8) === 0) held -= 8;
    memory.fill(Column.Gathered * stride, 0, gathered << 3);
    rows = multiply(rows, gathered, Column.Guess * stride, held >> 3, Column.Gathered * stride);
    rows = multiply(rows, end >> 3, Column.Gathered * stride, gathered, Column.Jump * stride);
  }
  sweep(rows, sweepSteps, Column.Guess * stride, Column.Jump * stride, 0);
}

function neighbourWeight(first: Column, i: i32, growth: v128): v128 {
  const central = multiplyAdd(growth, pair(first + 1, i), pair(first, i));
  return f64x2.pmax(f64x2.pmax(central, f64x2.mul(growth, pair(first + 2, i))), f64x2.splat(0));
}

/** The second difference of the guess at W that is 0 on 1 and x, with unit weight on the node downwind. */
function bendOfGuess(i: i32, upward: bool): f64 {
  const below = get(Column.Guess, i - 8) - get(Column.Guess, i);
  const above = get(Column.Guess, i + 8) - get(Column.Guess, i) + (i === kink ? payoffPastKink : 0);
  const ratio = -get(Column.AboveUpwind, i) / get(Column.BelowUpwind, i);
  return upward ? below + ratio * above : above + below / ratio;
}

/**
 * Where drift outruns diffusion, a row looks only upwind, and its difference is then centred a fraction θ of a cell
 * that way. Moving the row's other terms there too keeps it second order, as in a box scheme. A step that is
 * short for its cell can move only part of the way. If `sharpens`, the blur that is left is taken out explicitly.
 */
function recentreUpwindRows(w: f64, diagonal: f64, growth: f64, perAge: f64, sharpens: bool): void {
  const rightAtKink = get(Column.Right, kink) - get(Column.Upper, kink) * payoffPastKink;
  let before = get(Column.Right, 0);
  for (let i = 8; i < end - 8; i += 8) {
    const right = get(Column.Right, i);
    const upward = get(Column.Lower, i) === 0;
    if (upward || get(Column.Upper, i) === 0) {
      const j = upward ? i + 8 : i - 8;
      const used = upward ? Column.Upper : Column.Lower;
      const dropped = upward ? Column.Below : Column.Above;
      const here = get(used, i);
      const growthThere = w * (growth + get(Column.Pull, j) * perAge);
      const there = -growthThere * get(dropped + 2, j) - diagonal;
      const central = w * (get(dropped, i) + (growth + get(Column.Pull, i) * perAge) * get(dropped + 1, i));
      // θ stops short of making the weight negative.
      const wanted = min(-central / (here + 1e-300), 0.5);
      const theta = min(wanted, there < 0 ? here / (here - there) : 1);
      // A row that drifts out of an exercised node must not difference across the angle at the edge.
      const isSmooth = get(Column.Value, upward ? i - 8 : i + 8) !== 0;
      const blur = sharpens && isSmooth && theta < wanted ? (theta / wanted - 1) * central * bendOfGuess(i, upward) : 0;
      let rightThere = upward ? get(Column.Right, j) : before;
      // The payoff's slope at its kink depends on the side that it is seen from.
      if (j === kink) rightThere = rightAtKink;
      if (j === kink && !upward) rightThere += growthThere * get(Column.AboveUpwind, j) * payoffPastKink;
      set(used, i, max(here + theta * (there - here), 0));
      set(Column.Right, i, right + theta * (rightThere - right) - blur);
    }
    before = right;
  }
}

/** Builds (diagonal + Lower + Upper)uᵢ − Lower·uᵢ₋₁ − Upper·uᵢ₊₁ = Right. */
export function assemble(weight: f64, diagonal: f64, growth: f64, perAge: f64, jumpRate: f64, sharpens: bool): void {
  const w = f64x2.splat(weight);
  const perAges = f64x2.splat(perAge);
  let oneSided = i64x2.splat(0);
  for (let i = 0; i < end; i += 16) {
    const nu = multiplyAdd(pair(Column.Pull, i), perAges, f64x2.splat(growth));
    const lower = f64x2.mul(w, inline.always(neighbourWeight(Column.Below, i, nu)));
    const upper = f64x2.mul(w, inline.always(neighbourWeight(Column.Above, i, nu)));
    setPair(Column.Lower, i, lower);
    setPair(Column.Upper, i, upper);
    oneSided = i64x2.sub(oneSided, f64x2.eq(f64x2.pmin(lower, upper), f64x2.splat(0)));
    const waiting = multiplyAdd(pair(Column.SourcePerAge, i), perAges, pair(Column.Source, i));
    const source = f64x2.add(waiting, pair(Column.Overshoot, i));
    const forcing = multiplyAdd(f64x2.splat(jumpRate), f64x2.sub(pair(Column.Jump, i), pair(Column.Guess, i)), source);
    const value = pair(Column.Value, i);
    const history = multiplyAdd(f64x2.sub(value, pair(Column.Previous, i)), f64x2.splat(1.0 / 3), value);
    setPair(Column.Waiting, i, waiting);
    setPair(Column.Right, i, multiplyAdd(w, forcing, history));
    setPair(Column.Previous, i, value);
  }
  set(Column.Right, kink, get(Column.Right, kink) + get(Column.Upper, kink) * payoffPastKink);
  // The ends are not recentred, nor is the row that pads an odd count.
  const ends = i32(get(Column.Lower, 0) === 0) + 1 + ((end >> 3) & 1);
  const upwind = i64x2.extract_lane(oneSided, 0) + i64x2.extract_lane(oneSided, 1) - ends;
  if (upwind > 0) recentreUpwindRows(weight, diagonal, growth, perAge, sharpens);
}
