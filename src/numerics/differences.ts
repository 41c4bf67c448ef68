/** Derivatives, with their errors, of a function that is costly, a little noisy, and smooth only on a piece. */

/** A value at an offset from the point of interest, and an estimate of its error. */
export interface Sample {
  readonly offset: number;
  readonly value: number;
  readonly error: number;
}

/** The sample k steps away, or undefined if that is off the smooth piece. */
export type Sampled = (k: number) => Sample | undefined;

export interface Derivative {
  readonly value: number;
  readonly error: number;
  /** Whether the samples' errors could account for all that was measured, so that a longer step would do better. */
  readonly isNoisy: boolean;
}

export interface Roughness {
  /** The error of every sample, beyond its own estimate. */
  readonly rounding: number;
  /** The distance over which the function bends, and with it the smooth part of the samples' errors. */
  readonly scale: number;
  /** Whether each error is a gap to a coarser solve. Its differences then show how much of it survives in theirs. */
  readonly isGauged?: boolean;
}

/**
 * What gauged errors add: shares of their own derivative, of their size over `scale`, since that derivative can vanish
 * by chance, and of the most that they could add if they were all noise.
 */
const GAUGED = { slope: 0.7, bias: 0.15, noise: 0.002 };

/** The next term is only foreseen, so it counts this many times. */
const MARGIN = 1.6;

/** One high difference is a single draw of the noise, so it counts this many times. */
const DRAWS = 3;
/** It can vanish by chance, so at least this share of the samples' errors counts as noise. */
const LEAST_NOISE = 0.05;

/** The greatest power of two up to `step`. Adding its multiples loses no digits. */
export const roundStep = (step: number) => 2 ** Math.floor(Math.log2(step));

/** The first two derivatives at 0 of the polynomial through the first `count` points, from Newton's form. */
export function polynomialSlopes(
  nodes: readonly number[], values: readonly number[], count = nodes.length,
): [number, number] {
  const table = values.slice(0, count);
  for (let order = 1; order < count; order++) {
    for (let i = count - 1; i >= order; i--) table[i] = (table[i] - table[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  let value = 0, first = 0, second = 0;
  for (let i = count - 1; i >= 0; i--) {
    second = 2 * first - nodes[i] * second;
    first = value - nodes[i] * first;
    value = table[i] - nodes[i] * value;
  }
  return [first, second];
}

/** Samples at consecutive steps, nearest first, and as nearly centred as the piece allows. */
function gather(f: Sampled, count: number): Sample[] | undefined {
  const samples = [f(0) as Sample];
  const open = new Set([1, -1]);
  for (let k = 1; open.size > 0; k++) {
    for (const side of open) {
      const sample = f(side * k);
      if (!sample) open.delete(side);
      else if (samples.push(sample) === count) return samples;
    }
  }
  return undefined;
}

const dot = (weights: readonly number[], values: readonly number[]) => (
  weights.reduce((sum, weight, i) => sum + weight * values[i], 0)
);

/**
 * The first two derivatives from `count` samples, or undefined if so many do not fit. Each further sample adds a term,
 * and the last term is measured. Where the samples' errors are gauged, the truncation is the next term, by the rate at
 * which they fall. Otherwise the last term stands for it, and shows the size of the noise.
 */
export function derivatives(f: Sampled, count: number, roughness: Roughness): Derivative[] | undefined {
  const samples = gather(f, count);
  if (!samples) return undefined;
  const { rounding, scale, isGauged } = roughness;
  const [nodes, values, errors] = (["offset", "value", "error"] as const).map((part) => samples.map((one) => one[part]));
  const step = Math.abs(nodes[1]);

  const slopes = [0, 1, 2, 3].map((less) => polynomialSlopes(nodes, values, count - less));
  const shares = [count, count - 1].map((used) => (
    nodes.map((_, i) => polynomialSlopes(nodes, nodes.map((__, j) => Number(i === j)), used))
  ));

  return [0, 1].map((order) => {
    const sums = slopes.map((both) => both[order]);
    const [value, [last, ...earlier]] = [sums[0], [0, 1, 2].map((k) => Math.abs(sums[k] - sums[k + 1]))];
    const [weights, weightsOfFewer] = shares.map((each) => each.map((both) => both[order]));
    const inLast = weights.map((weight, i) => Math.abs(weight - weightsOfFewer[i]));
    const sizes = weights.map(Math.abs);
    const mostNoise = dot(sizes, errors);
    const rounded = rounding * sizes.reduce((sum, size) => sum + size);
    const bias = errors[0] / Math.max(scale, step) ** (order + 1);
    if (isGauged) {
      const share = Math.min(step / scale, 1);
      // A term can vanish by symmetry, so the one before it counts too.
      const fall = Math.min(Math.max(share, last / Math.max(earlier[0], share * earlier[1]) || 0), 1);
      // With three samples, the last term vanishes at a point of inflection.
      const unseen = count === 3 ? (Math.abs(value) * share ** 2) / 6 : 0;
      // On centred samples, every other term of the second derivative is 0.
      const skips = order === 1 && nodes[count - 1] === -nodes[count - 2];
      const truncation = MARGIN * (last * fall * (skips ? Math.min(4 * fall, 1) : 1) + unseen);
      const noise = GAUGED.slope * Math.abs(dot(weights, errors)) + GAUGED.noise * mostNoise + rounded;
      return { value: value + 0, error: truncation + noise + GAUGED.bias * bias, isNoisy: truncation <= noise };
    }
    const measured = (DRAWS * last * Math.hypot(...weights)) / Math.hypot(...inLast);
    const noise = Math.min(Math.max(measured, LEAST_NOISE * mostNoise), mostNoise) + rounded;
    const isNoisy = last <= dot(inLast, errors.map((error) => error + rounding));
    return { value: value + 0, error: 2 * last + noise + Math.min((order + 2) * bias, mostNoise), isNoisy };
  });
}

export interface Search {
  readonly first: number;
  readonly longest: number;
  /** How many steps may be tried. */
  readonly tries: number;
  /** For the first derivative, and perhaps the second: the error that is good enough, given the value. */
  readonly wanted: readonly ((value: number) => number)[];
}

/**
 * Lengthens a step that noise spoils, and shortens one that truncation does. A long step can pass over a narrow
 * bend, so where two steps disagree the shorter is believed.
 */
export function searchStep(
  at: (step: number) => Derivative[] | undefined, { first, longest, tries, wanted }: Search,
): Derivative[] {
  const best: (Derivative & { step: number })[] = [];
  let [tooShort, tooLong] = [0, Infinity];
  for (let step = Math.min(first, longest), tried = 0; tried < tries && tooLong > 3 * tooShort;) {
    const found = at(step)?.slice(0, wanted.length);
    found?.forEach((one, order) => {
      const old = best[order];
      const agrees = old && Math.abs(one.value - old.value) <= one.error + old.error;
      if (!old || (agrees ? one.error < old.error : step < old.step)) best[order] = { ...one, step };
    });
    const excess = best.map(({ value, error }, order) => error / wanted[order](value));
    const worst = Math.max(...excess), order = excess.indexOf(worst);
    if (found && !(worst > 1)) break;
    // A step that does not fit has cost little.
    tried += found ? 1 : 0.25;
    const lengthen = found?.[order].isNoisy === true && best[order].step === step;
    if (lengthen && step >= longest) break;
    if (lengthen || (found?.[order].isNoisy && step < best[order].step)) tooShort = step;
    else tooLong = step;
    const next = lengthen ? Math.min(step * Math.max(2 * worst ** (1 / (order + 1)), 4), longest) : step / 6;
    step = next > tooShort && next < tooLong ? next : Math.sqrt(tooShort * tooLong);
  }
  return best;
}
