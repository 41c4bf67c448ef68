/** Implicit steps over any run of a line's nodes, with or without the right to exercise. */
import { locate } from "../line/time-value.js";
import { Column } from "./columns.js";
import type { Line } from "./line.js";
import type { StepKernel } from "./memory.js";

/** Where the time value leaves 0, between an exercised node and the held one beside it. */
export interface Edge {
  readonly exercised: number;
  readonly held: number;
  /** Its distance from the held node, in cells. */
  readonly cells: number;
  /** The held side's values, continued smoothly to the exercised node. */
  readonly continued: number;
}

export class Stepper {
  /** The last step's edges, moving into the money: exercise begins at the first, ends at the second, and so on. */
  readonly edges: Edge[] = [];
  /** Elimination leaves v[i] = offset[i] + gain[i]·v[the next node]. */
  private readonly offset: Float64Array;
  private readonly gain: Float64Array;
  private readonly kernel: StepKernel;
  /** The addresses of the weights. */
  private readonly left: number;
  private readonly right: number;
  /** If it exercises, the line's `waiting`. Values are then time values, and cannot fall below 0. */
  readonly waiting: Float64Array | undefined;
  private shift = 0;
  private rhs: Float64Array;
  private values: Float64Array;

  constructor(private readonly line: Line, exercises: boolean) {
    const { kernel, columns } = line.memory.open();
    this.kernel = kernel;
    [this.offset, this.gain] = [this.rhs, this.values] = [columns[Column.Offset], columns[Column.Gain]];
    [this.left, this.right] = [columns[Column.Left].byteOffset, columns[Column.Right].byteOffset];
    this.waiting = exercises ? columns[Column.Waiting] : undefined;
    this.waiting?.set(line.waiting);
  }

  /**
   * Solves (shift − 𝕃)v = rhs on `from`..`to`, in place in `v`, which gives the values just outside. To the one below
   * `from` is added `slope`·v[from]. Both are columns of the kernel's.
   *
   * A sweep of Brennan and Schwartz's finds exactly where a held run ends, given where it begins. So each run after the
   * first is swept onward from a node that must be held, and then back.
   */
  step(shift: number, rhs: Float64Array, v: Float64Array, from: number, to: number, slope = 0): void {
    const { offset, gain, edges, waiting } = this;
    this.shift = shift;
    this.rhs = rhs;
    this.values = v;
    offset[from - 1] = v[from - 1];
    gain[from - 1] = slope;
    offset[to + 1] = v[to + 1];
    gain[to + 1] = 0;
    if (edges.length > 0) edges.length = 0;
    const stride = -this.line.problem.direction;
    const before = stride > 0 ? from - 1 : to + 1;
    const after = from + to - before;
    let edge = this.sweep(before, after, stride, false);
    while (edge && waiting) {
      edges.push(edge);
      let seed = edge.exercised;
      for (; seed !== after && rhs[seed] < 0 && waiting[seed] < 0; seed += stride) v[seed] = 0;
      if (seed === after && !(offset[after] > 0)) return;
      offset[seed - stride] = gain[seed - stride] = 0;
      edge = seed === after ? undefined : this.sweep(seed - stride, after, stride, false);
      if (edge) [offset[edge.held], gain[edge.held]] = [v[edge.held], 0];
      const back = this.sweep(edge?.held ?? after, before, -stride, true);
      const swept = back?.exercised ?? before;
      while (edges.length > 0 && (edges[edges.length - 1].exercised - swept) * stride > 0) edges.pop();
      if (back && edges.length % 2 === 1) edges.push(back);
      else if (edges.length % 2 === 1) edges.pop();
    }
  }

  /**
   * Solves the held run that follows the node `behind`, and returns its edge, if it has one short of the node `end`.
   * @param again Whether the nodes hold an earlier sweep's values, of which only zeros can be exercised.
   */
  private sweep(behind: number, end: number, stride: number, again: boolean): Edge | undefined {
    const { kernel, offset, gain, rhs, values, waiting, line } = this;
    const backs = stride > 0 ? this.left : this.right;
    const fores = stride > 0 ? this.right : this.left;
    const diagonal = this.shift + line.decay;
    const rights = rhs.byteOffset;
    let i = behind + stride;
    // The kernel stops wherever exercise looks best. A node that cannot be exercised after all is then passed alone.
    for (let passes = false; i !== end; passes = !passes) {
      const stops = waiting && !passes ? waiting.byteOffset : -1;
      const to = passes ? i + stride : end;
      const last = i - stride;
      i = kernel.eliminate(backs, fores, rights, stops, 8 * i, 8 * to, diagonal, offset[last], gain[last]) >> 3;
      if (!passes && i !== end && rhs[i] < 0 && !(again && values[i] > 0)) break;
    }
    const held = i - stride;
    // An end that is exercised has an edge too, if the value would come down to it from below.
    const touches = waiting && i === end && waiting[i] < 0 && offset[i] === 0
      && offset[held] * (line.left[held] + line.right[held] + 1e-300) < Math.max(-rhs[held], 0);
    let edge: Edge | undefined;
    if (i !== end || touches) {
      // Either node may lie outside the run, and have no equation of its own.
      const inner = i === end ? held : i;
      kernel.placeEdge(backs, fores, rights, 8 * held, 8 * (held === behind ? inner : held), 8 * inner, diagonal);
      edge = { exercised: i, held, cells: kernel.cells.value, continued: kernel.continued.value };
    }
    const value = edge ? edge.continued : (offset[i] + gain[i] * offset[held]) / (1 - gain[i] * gain[held]);
    kernel.substitute(values.byteOffset, 8 * held, 8 * behind, -8 * stride, value);
    return edge;
  }

  /** x at one of the last step's edges. */
  locate({ exercised, held, cells }: Edge): number {
    const { rhs, shift, line: { x, left, right, decay } } = this;
    // A step too short to diffuse over a cell has no parabola, and exercise begins where waiting stops paying.
    const brief = shift > left[exercised] + right[exercised] + decay && rhs[held] > 0 && rhs[exercised] < 0;
    const past = brief ? Math.max(cells, rhs[held] / (rhs[held] - rhs[exercised])) : cells;
    return locate(x, held + (exercised - held) * past);
  }
}
