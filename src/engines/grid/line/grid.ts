/** A smooth grid in z, with a node on the payoff's kink and fine where the solution bends. */
import { makeAxis, nodesOf, type Axis } from "../mesh.js";
import { reach } from "../reach.js";
import { bySpacing } from "../stretch.js";
import { knockOutOf, motionOf, ratioGrowth, type Dynamics, type ObstacleProblem } from "./problem.js";
import { expiryEdges } from "./region.js";

export interface Focus {
  readonly centre: number;
  readonly width: number;
}

/** A grid before its resolution is chosen. */
export interface Layout {
  readonly axis: Axis;
  readonly walled: boolean;
  /** Those made so far, by their fineness. */
  readonly grids: Map<number, Grid>;
}

export interface Grid {
  readonly z: Float64Array;
  /** The index of z = 0, or of the end that is nearest to it. */
  readonly kink: number;
  /** Whether the first node is a reflecting wall. */
  readonly walled: boolean;
  readonly fineness: number;
}

const CELL = 0.5;
const LONGEST_UNIT = 3;
/** −ln of the chance that a path leaves the grid. */
const ESCAPE = 21;
/** The share of the life from which the grid holds a far edge. */
const YOUNG = 0.005;

/** How far z can move in a direction during the option's life. */
function reachInZ(problem: ObstacleProblem, direction: 1 | -1): number {
  const { slope } = problem;
  // A payoff or a rebate that grows like x weights the far paths by x.
  const grows = slope === direction && (slope > 0 || Boolean(problem.barrier?.rebate[1]));
  return Math.min(reach(motionOf(problem), slope * direction, grows ? 1 : 0, ESCAPE), 250);
}

/** The finest scale of the solution: the diffusion's spread, or the layer in which it balances the drift. */
export function layerWidth(problem: Dynamics): number {
  const { volatility, maturity, law, discount, blur } = problem;
  if (blur !== undefined) return blur / Math.sqrt(9 + 2 * Math.abs(discount) * maturity);
  const diffusion = volatility ** 2 / 2;
  const spread = volatility * Math.sqrt(maturity);
  const decay = law.rate + Math.abs(discount);
  const steepness = Math.abs(ratioGrowth(problem)) / diffusion + Math.sqrt(decay / diffusion);
  return Math.max(1 / Math.hypot(3 / spread, steepness), 1e-4 * spread);
}

export function layOut(problem: ObstacleProblem, extraFoci: readonly Focus[]): Layout {
  const { slope, volatility, maturity, american, barrier, blur } = problem;
  const start = slope * Math.log(problem.start);
  const layer = layerWidth(problem);
  const spread = blur ?? volatility * Math.sqrt(maturity);
  const foci = [{ centre: 0, width: layer }, { centre: start, width: spread }, ...extraFoci];
  // Under countless jumps the value leaves a barrier or a wall like a fractional power of the distance.
  const thin = blur === undefined ? layer : layer / 100;
  const [down, up] = [reachInZ(problem, -1), reachInZ(problem, 1)];
  let fixed = [0, barrier?.at ?? 0];
  let low = Math.min(start, ...fixed) - down;
  let high = Math.max(start, ...fixed) + (american ? Math.max(up, down) : up);

  const { near, far } = american ? expiryEdges(problem) : { near: NaN, far: NaN };
  for (const edge of [near, far].filter((z) => z > 0 && z !== barrier?.at)) {
    foci.push({ centre: edge, width: layer });
    high = Math.max(high, edge + Math.max(up, down));
  }
  // The younger an average, the farther out is its far edge.
  const young = far > 0 && problem.reversion ? expiryEdges({ ...problem, maturity: YOUNG * maturity }).far : NaN;
  if (young > far) high = Math.max(high, young + Math.max(up, down));
  let wall = problem.wall === undefined ? undefined : slope * Math.log(problem.wall);
  if (wall !== undefined && wall > -1e-7 * layer) wall = 0;
  if (wall !== undefined && wall >= low) foci.push({ centre: (low = wall), width: thin });
  else wall = undefined;

  if (barrier) foci.push({ centre: barrier.at, width: thin });
  const end = knockOutOf(problem);
  if (end) [low, high] = end.side > 0 ? [low, end.at] : [end.at, high];
  fixed = [wall ?? 0, ...fixed].filter((z) => z >= low && z <= high);

  const spacing = (z: number) => {
    let sum = 1 / LONGEST_UNIT ** 2;
    for (const { centre, width } of foci) sum += 1 / (width * width + (z - centre) * (z - centre));
    return CELL / Math.sqrt(sum);
  };
  return { axis: makeAxis(bySpacing(spacing), low, high, fixed), walled: wall !== undefined, grids: new Map() };
}

/** The grid with each of the layout's cells cut into `fineness`. */
export function makeGrid({ axis, walled, grids }: Layout, fineness: number): Grid {
  const made = grids.get(fineness);
  if (made) return made;
  const z = nodesOf(axis, fineness);
  const grid = { z, kink: z[0] > 0 ? 0 : z.findLastIndex((at) => at <= 0), walled, fineness };
  grids.set(fineness, grid);
  return grid;
}
