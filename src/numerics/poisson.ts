export interface PoissonWeights {
  /** The count that `weights[0]` belongs to. */
  readonly first: number;
  readonly weights: readonly number[];
}

/**
 * The Poisson probabilities that matter: those above `cutoff` times the greatest, or times the chance of one event if
 * events are rare. They are built outward from the mode, so that none underflows at a large mean.
 */
export function poissonWeights(mean: number, cutoff: number): PoissonWeights {
  const mode = Math.floor(mean);
  const least = cutoff * Math.min(mean, 1);
  const weights = [1];
  for (let n = mode, weight = n / mean; n > 0 && weight > least; n--, weight *= n / mean) weights.push(weight);
  const first = mode + 1 - weights.length;
  weights.reverse();
  for (let n = mode + 1, weight = mean / n; weight > least; n++, weight *= mean / n) weights.push(weight);
  const total = weights.reduce((sum, weight) => sum + weight);
  return { first, weights: weights.map((weight) => weight / total) };
}
