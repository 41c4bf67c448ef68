/** The Gaussian rule of any positive weight, by Golub and Welsch's method. */

/** A weight, sampled finely: `weights[i]` at `nodes[i]`. */
export interface Measure {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** The three-term recurrence of a measure's orthonormal polynomials, and its total weight. */
interface Recurrence {
  readonly mass: number;
  readonly diagonal: number[];
  readonly offDiagonal: number[];
}

/** Two polynomials' values at the nodes. Small rules are made so often that allocating these would dominate. */
let scratch = [new Float64Array(0), new Float64Array(0)];

/** Stieltjes's procedure. It stops short of `order` terms if the measure has too few points that count. */
function recurrence({ nodes, weights }: Measure, order: number): Recurrence {
  const count = nodes.length;
  let mass = 0;
  for (let i = 0; i < count; i++) mass += weights[i];
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  if (!(mass > 1e-280)) return { mass, diagonal, offDiagonal };
  if (scratch[0].length < count) scratch = [new Float64Array(2 * count), new Float64Array(2 * count)];
  let current = scratch[0].fill(1 / Math.sqrt(mass), 0, count);
  let previous = scratch[1].fill(0, 0, count);
  let centre = 0;
  for (let i = 0; i < count; i++) centre += (weights[i] * nodes[i]) / mass;
  for (let link = 0; diagonal.push(centre) < order;) {
    let norm = 0;
    let moment = 0;
    for (let i = 0; i < count; i++) {
      const next = (previous[i] = (nodes[i] - centre) * current[i] - link * previous[i]);
      norm += weights[i] * next * next;
      moment += weights[i] * next * next * nodes[i];
    }
    link = Math.sqrt(norm);
    if (!(link > 1e-9 * Math.abs(centre))) break;
    offDiagonal.push(link);
    centre = moment / norm;
    for (let i = 0; i < count; i++) previous[i] /= link;
    const spare = current;
    current = previous;
    previous = spare;
  }
  return { mass, diagonal, offDiagonal };
}

/** The rule with at most `order` nodes, unsorted: the eigenvalues of the recurrence's matrix, by implicit QL steps. */
export function gaussRule(measure: Measure, order: number): Measure {
  const { mass, diagonal: d, offDiagonal: e } = recurrence(measure, order);
  const size = d.length;
  e.push(0);
  const first = d.map((_, i): number => (i === 0 ? 1 : 0));
  for (let low = 0; low < size; low++) {
    for (let iteration = 0; iteration < 60; iteration++) {
      let high = low;
      while (high < size - 1 && Math.abs(e[high]) > 1e-15 * (Math.abs(d[high]) + Math.abs(d[high + 1]))) high++;
      if (high === low) break;
      const gap = (d[low + 1] - d[low]) / (2 * e[low]);
      let g = d[high] - d[low] + e[low] / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + 1));
      let sine = 1;
      let cosine = 1;
      let shift = 0;
      for (let i = high - 1; i >= low; i--) {
        const f = sine * e[i];
        const b = cosine * e[i];
        const radius = (e[i + 1] = Math.sqrt(f * f + g * g));
        sine = radius > 0 ? f / radius : 0;
        cosine = radius > 0 ? g / radius : 1;
        g = d[i + 1] - shift;
        const turn = (d[i] - g) * sine + 2 * cosine * b;
        shift = sine * turn;
        d[i + 1] = g + shift;
        g = cosine * turn - b;
        const above = first[i + 1];
        first[i + 1] = sine * first[i] + cosine * above;
        first[i] = cosine * first[i] - sine * above;
      }
      d[low] -= shift;
      e[low] = g;
      e[high] = 0;
    }
  }
  return { nodes: d, weights: first.map((component) => mass * component * component) };
}
