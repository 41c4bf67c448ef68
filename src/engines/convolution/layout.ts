/** What one solve is laid out on, and what it keeps of each date. */
import type { Deadlines } from "./deadlines.js";
import type { Mesh } from "./mesh.js";
import type { Problem } from "./problem.js";
import { Rows } from "./rows.js";
import type { Stop } from "./timeline.js";

export interface Layout {
  readonly mesh: Mesh;
  readonly stops: readonly Stop[];
  /** Of the log of the level over the life. */
  readonly deviation: number;
  /** For a problem with an excursion. */
  readonly deadlines?: Deadlines;
  /** Whether pieces' ends are corrected. That is unstable over many steps that barely smooth the values. */
  corrects(stop: Stop): boolean;
}

/** The exercise region at one time: the levels of its near and far edges on each row, or NaN. */
export interface Edges {
  readonly time: number;
  /** A clock's row depends on the time at which it is read, which is by default the region's own. */
  readonly rows: { readonly range: Rows["range"]; indexOf(state: number, time?: number): number } | undefined;
  readonly near: readonly number[];
  readonly far: readonly number[];
}

/** @param next The fixing that the values on these rows are to meet. Without it, a wall gets no rows of its own. */
export function rowsAt(problem: Problem, { mesh, deviation }: Layout, stop: Stop, last?: Rows, next?: Stop) {
  const { second, motion } = problem;
  if (!second) return undefined;
  const width = deviation * second.width(stop);
  const layer = second.wall && next ? next.share * Math.max(Math.sqrt(motion.variance * next.step), mesh.spacing) : 0;
  return width === last?.width && layer === last.layer ? last : new Rows(second, mesh, deviation, width, layer);
}

/** A value for each row and node, row after row. */
export class Sheet {
  private lines: Float64Array[] = [];
  values = new Float64Array(0);

  constructor(private readonly size: number) {}

  /** The rows, of which there are now at least `count`. Their contents are arbitrary if they had to grow. */
  room(count: number): Float64Array[] {
    if (count <= this.lines.length) return this.lines;
    const { size } = this;
    this.values = new Float64Array(count * size);
    this.lines = Array.from({ length: count }, (_, i) => this.values.subarray(i * size, (i + 1) * size));
    return this.lines;
  }
}
