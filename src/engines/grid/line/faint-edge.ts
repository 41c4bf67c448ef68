/** Places an edge where drift outruns diffusion, so that the kernel's parabola is a poor guide. */
import { Column } from "./columns.js";
import { paste } from "./pasting.js";

/** What the last step left in the kernel. */
export interface Stepped {
  at(column: Column, node: number): number;
  readonly last: number;
  readonly jumpRate: number;
  /** The growth rate of x at a node. */
  growth(node: number): number;
}

/** Half the Péclet number of a node's cells, for the drift toward higher nodes (1) or lower ones. */
function lead({ at, growth }: Stepped, node: number, way: number): number {
  const first = way > 0 ? Column.Below : Column.Above;
  return (-growth(node) * at(first + 1, node)) / (at(first, node) + 1e-300);
}

/**
 * A drift out of the exercise region leaves u a line, which ends at the edge. A drift into it puts the edge where
 * waiting ceases to gain. In any case the edge is no nearer than that.
 * @param edge The kernel's, as a fractional node index.
 * @param inward 1 if the exercised nodes come after the held ones, and −1 if before.
 */
export function placeFaintEdge(stepped: Stepped, edge: number, inward: number): number {
  const { at, last, jumpRate } = stepped;
  const floor = inward * Math.floor(inward * edge);
  const held = floor === edge && at(Column.Value, floor) === 0 ? floor - inward : floor;
  if (held <= 0 || held >= last || floor === last) return edge;
  const gain = (node: number) =>
    at(Column.Waiting, node) + at(Column.Overshoot, node) + jumpRate * at(Column.Jump, node);
  /** The place, in nodes past the held one, at which the gain ends within a cell. */
  const gainEnds = (cell: number) => {
    const [here, next] = [gain(held + inward * cell), gain(held + inward * (cell + 1))];
    return here > 0 && next <= 0 ? cell + here / (here - next) : undefined;
  };
  const own = inward * (edge - held);
  if (lead(stepped, held, inward) >= 1) return held + inward * (gainEnds(0) ?? gainEnds(-1) ?? own);
  const [u, before] = [at(Column.Value, held), at(Column.Value, held - inward)];
  const outward = lead(stepped, held, -inward);
  // The line is rounded off over the layer in which diffusion balances the drift.
  const offset = outward >= 1 && before > u ? Math.min(u / (before - u), 1.5) + 0.5 / outward : own;
  return held + inward * Math.max(offset, gainEnds(0) ?? 0);
}

/** The lead from which a far edge begins to be read from the held values, and from which it is read from them alone. */
const [SOME_LEAD, FULL_LEAD] = [0.25, 0.5];

/**
 * An average pulls x from beyond a far edge into the exercise region. That leaves no thin layer, so the held values are
 * smooth however coarse the cells, and the edge is where their polynomial is flat.
 */
export function placePulledEdge(stepped: Stepped, u: Float64Array, edge: number): number {
  const held = Math.min(Math.ceil(edge), stepped.last - 1);
  const share = Math.min((lead(stepped, held, -1) - SOME_LEAD) / (FULL_LEAD - SOME_LEAD), 1);
  return share > 0 ? edge + share * (paste(u, edge, -1, stepped.last, 1.5).index - edge) : edge;
}
