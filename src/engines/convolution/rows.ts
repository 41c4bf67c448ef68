/** The values of the second state at which a problem is solved. */
import { findRoot } from "../../numerics/roots.js";
import type { Mesh } from "./mesh.js";
import type { SecondState } from "./problem.js";
import { interpolateAll, WING } from "./stencil.js";

/** How much further apart the rows are that a wall adds, and how many of its layers they reach beyond it. */
const WALL_PITCH = 2;
const PAST_WALL = 5;
/** The log of a state is sought within this. */
const FARTHEST = 600;

/** Several times as fast as Math.asinh. */
const asinh = (x: number) => Math.sign(x) * Math.log(Math.abs(x) + Math.sqrt(x * x + 1));

/**
 * Rows that are even in asinh(ln(state/focus)/width), and as close near the focus as the mesh's nodes, or closer. A
 * wall adds a like term of its own.
 */
export class Rows {
  readonly states: Float64Array;
  /** The states that paths reach. A stencil of rows lies beyond each end. */
  readonly range: readonly [number, number];
  private readonly focus: number;
  private readonly pitch: number;
  private readonly origin: number;
  /** The log of the wall over the focus. */
  private readonly wall: number | undefined;

  /**
   * @param deviation Of the log of the level over the life.
   * @param layer The change in the log of the state over which the value falls at the wall.
   */
  constructor(second: SecondState, mesh: Mesh, deviation: number, readonly width: number, readonly layer = 0) {
    const { levels, first, last, spacing } = mesh;
    const { focus, least = levels[first], most = levels[last] } = second;
    const wall = layer > 0 ? second.wall : undefined;
    this.focus = focus;
    this.pitch = spacing / Math.max(width, deviation);
    this.wall = wall && Math.log(wall.state / focus);
    const within = (reach: number): [number, number] => {
      if (!wall) return [least, most];
      const end = Math.min(Math.max(wall.state * Math.exp(wall.side * reach), least), most);
      return wall.side > 0 ? [least, end] : [end, most];
    };
    this.range = within(0);
    const [low, high] = within(PAST_WALL * layer).map((state) => this.place(Math.log(state / focus)));
    // Where a limit cuts the state, a branch reads a stencil of nodes beyond it, and each of those a stencil of rows.
    const spare = (limit: number | undefined) => (limit === undefined ? WING + 1 : 2 * WING + 2);
    this.origin = Math.floor(low) - spare(second.least);
    this.states = Float64Array.from({ length: Math.ceil(high) + spare(second.most) - this.origin + 1 }, (_, i) => (
      focus * Math.exp(this.logAt(this.origin + i))
    ));
  }

  /** Where the log of a state over the focus lies among the rows, but for their origin. */
  private place(log: number): number {
    const { wall } = this;
    const added = wall === undefined ? 0 : asinh((log - wall) / this.layer) / WALL_PITCH;
    return (asinh(log / this.width) + added) / this.pitch;
  }

  private logAt(place: number): number {
    const { wall } = this;
    const plain = this.width * Math.sinh(place * this.pitch);
    if (wall === undefined) return plain;
    const [low, high] = [Math.max(Math.min(plain, wall), -FARTHEST), Math.min(Math.max(plain, wall), FARTHEST)];
    return findRoot((log) => this.place(log) - place, low, high, 1e-14) ?? plain;
  }

  indexOf(state: number): number {
    return this.place(Math.log(state / this.focus)) - this.origin;
  }

  /**
   * Writes each column's value at its own state. The states never fall. Near the end rows and beyond, it is affine.
   * @param sheet The rows, each as long as `values`.
   */
  read(sheet: Float64Array, at: Float64Array, values: Float64Array, from: number, to: number): void {
    const { states } = this;
    const columns = values.length;
    const linear = (j: number, cell: number) => {
      const near = sheet[j + cell * columns], next = sheet[j + (cell + 1) * columns];
      values[j] = near + ((next - near) * (at[j] - states[cell])) / (states[cell + 1] - states[cell]);
    };
    const top = states.length - 2;
    for (let cell = 0; cell < WING; cell++) {
      while (from <= to && at[from] <= states[cell + 1]) linear(from++, cell);
      while (to >= from && at[to] >= states[top - cell]) linear(to--, top - cell);
    }
    for (let j = from; j <= to; j++) values[j] = j > from && at[j] === at[j - 1] ? values[j - 1] : this.indexOf(at[j]);
    interpolateAll(sheet, values, from, to, columns);
  }
}
