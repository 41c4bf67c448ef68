/** Local polynomial interpolation on uneven nodes. */

/** The i with nodes[i] ≤ x < nodes[i + 1], kept within the first and last cells. */
export function findCell(nodes: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = nodes.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Where a stencil of `size` nodes about a cell begins, if it must stay within `first`..`last`. */
export function stencilStart(cell: number, size: number, first: number, last: number): number {
  return Math.max(first, Math.min(cell + 1 - (size >> 1), last + 1 - size));
}

/** The weight at x of node `j`, in the stencil of `size` nodes from `start`. */
export function lagrangeWeight(nodes: ArrayLike<number>, start: number, size: number, j: number, x: number): number {
  let top = 1;
  let bottom = 1;
  for (let k = start; k < start + size; k++) {
    if (k === j) continue;
    top *= x - nodes[k];
    bottom *= nodes[j] - nodes[k];
  }
  return top / bottom;
}

/** The value at x of the polynomial through the `order` nearest of the nodes `first`..`last`. */
export function interpolateLocally(
  nodes: ArrayLike<number>, values: ArrayLike<number>, x: number, order: number, first: number, last: number,
): number {
  const size = Math.min(order, last - first + 1);
  const start = stencilStart(findCell(nodes, x), size, first, last);
  let sum = 0;
  for (let j = start; j < start + size; j++) sum += values[j] * lagrangeWeight(nodes, start, size, j, x);
  return sum;
}
