// AssemblyScript: the loops of a clock grid's step. Columns are addresses, and nodes are offsets in bytes.
export { cells, continued, placeEdge } from "../edge.part.as";
export { multiply, sweep } from "../jump-sums.part.as";
export { eliminate, scratch, substitute } from "../tridiagonal.part.as";

/** Writes a BDF2 step's right side, and a guess at its values, from `from` to `to` and perhaps one node more. */
export function extrapolate(
  now: i32, before: i32, source: i32, right: i32, guess: i32, from: i32, to: i32, shift: f64, history: f64, ratio: f64,
): void {
  const shifts = f64x2.splat(shift), histories = f64x2.splat(history), ratios = f64x2.splat(ratio);
  for (let i = from; i <= to; i += 16) {
    const value = v128.load(now + i);
    const change = f64x2.sub(value, v128.load(before + i));
    const kept = f64x2.add(value, f64x2.mul(histories, change));
    v128.store(right + i, f64x2.add(f64x2.mul(shifts, kept), v128.load(source + i)));
    v128.store(guess + i, f64x2.add(value, f64x2.mul(ratios, change)));
  }
}
