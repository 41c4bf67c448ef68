// AssemblyScript: one BDF2 step of the obstacle problem u ≥ 0. Offsets named `i` and `j` are in bytes.
import { scratch } from "../tridiagonal.part.as";
import { Column } from "./columns";
import { end, get, lay, multiplyAdd, pair, set, setPair, stride } from "./memory.part.as";
import { recentreUpwindRows } from "./recentre.part.as";

export { averageOverJump } from "./jumps.part.as";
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

function neighbourWeight(first: Column, i: i32, growth: v128): v128 {
  const central = multiplyAdd(growth, pair(first + 1, i), pair(first, i));
  return f64x2.pmax(f64x2.pmax(central, f64x2.mul(growth, pair(first + 2, i))), f64x2.splat(0));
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
  if (upwind > 0) recentreUpwindRows(weight, diagonal, growth, perAge, sharpens, kink, payoffPastKink);
}
