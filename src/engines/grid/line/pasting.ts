/**
 * The time value beside an edge. The kernel's parabola leaves the held values an error that depends on where the edge
 * falls between nodes. That error is nearly a constant, so it does not move the point at which their polynomial is
 * flat, which smooth pasting makes the edge. This needs more nodes than the first steps from expiry have.
 */

/** An edge, as a fractional node index. At t nodes past it, the held side continues as u = t²·(a + bt + ct²). */
export interface Pasting {
  readonly index: number;
  /** 1 if the exercised nodes come after the held ones, and −1 if before. */
  readonly inward: number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

/** The held nodes that are read. */
const SPAN = 6;

/**
 * @param limit The held node beyond which u is not smooth.
 * @param doubt The most cells by which `index` may be out.
 */
export function paste(u: Float64Array, index: number, inward: number, limit: number, doubt = 0.5): Pasting {
  const j = inward * Math.floor(inward * index);
  const theta = inward * (index - j);
  const room = inward * (j - limit) + 1;
  if (room >= SPAN) {
    const u1 = u[j - inward], u2 = u[j - 2 * inward], u3 = u[j - 3 * inward], u4 = u[j - 4 * inward];
    // The last held node counts for more as the edge leaves it, so nothing jumps when the edge passes a node.
    const u0 = theta * u[j] + (1 - theta) * (5 * (u1 - u4) + 10 * (u3 - u2) + u[j - 5 * inward]);
    const c = (u0 - 4 * u1 + 6 * u2 - 4 * u3 + u4) / 24;
    const third = (u0 - 3 * u1 + 3 * u2 - u3) / 6, second = (u0 - 2 * u1 + u2) / 2;
    const cubic = third + 6 * c, square = second + 3 * third + 11 * c, linear = u0 - u1 + second + 2 * third + 6 * c;
    let t = theta;
    let a = 0;
    for (let iteration = 0; iteration < 3; iteration++) {
      a = square + t * (3 * cubic + 6 * c * t);
      t -= (linear + t * (2 * square + t * (3 * cubic + 4 * c * t))) / (2 * a);
    }
    if (a > 0 && Math.abs(t - theta) < doubt) return { index: j + inward * t, inward, a, b: cubic + 4 * c * t, c };
  }
  // The held side is too short or too sharp for a polynomial.
  const a = room > 1 && theta < 0.5 ? u[j - inward] / (1 + theta) ** 2 : theta > 0 ? u[j] / theta ** 2 : 0;
  return { index, inward, a, b: 0, c: 0 };
}
