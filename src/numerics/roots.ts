/**
 * A root of f between a and b, or undefined if f has one sign at both. It keeps a bracket, and steps by inverse
 * quadratic interpolation where that is safe and by bisection elsewhere (Chandrupatla 1997).
 */
export function findRoot(f: (x: number) => number, a: number, b: number, tolerance = 1e-14): number | undefined {
  let fa = f(a);
  let fb = f(b);
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) return undefined;
  for (let iteration = 0, t = 0.5; iteration < 200; iteration++) {
    const x = a + t * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) return undefined;
    let c = a;
    let fc = fa;
    if (Math.sign(fx) !== Math.sign(fa)) [c, fc, b, fb] = [b, fb, a, fa];
    a = x;
    fa = fx;
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const least = (2 * Number.EPSILON * Math.abs(best) + tolerance) / Math.abs(b - a);
    if (fa === 0 || least > 0.5) return best;
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    t = phi * phi < xi && (1 - phi) ** 2 < 1 - xi
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    t = Math.min(1 - least, Math.max(least, t));
  }
  return undefined;
}
