/** The premium equation, collocated at a curve's nodes and solved by Newton's method. */
import { solveDense } from "../../numerics/dense-solve.js";
import { gaussLegendre } from "../../numerics/quadrature.js";
import { flatCost } from "./cost.js";
import type { Curve } from "./curve.js";
import { Sensitivity, type Rebalancing, type Side, type Transition } from "./problem.js";
import { Spans, timeScale } from "./time.js";

/** One node's quadrature over its future. It is the same at every iteration. */
interface Node {
  readonly left: number;
  /** The distance in y over which D changes near the boundary. */
  readonly length: number;
  readonly side: Side;
  readonly weights: number[];
  /** One for each weight, and last the one to expiry. */
  readonly transitions: Transition[];
  readonly afterJump: Transition[];
  /** Where the interpolation weights of its quadrature points start. */
  readonly offset: number;
}

/** Allocating a typed array costs as much as a coarse solution does, so these serve every small system in turn. */
const KEPT = [0, 1, 2, 3].map(() => new Float64Array(1 << 14));

function workspace(slot: number, length: number): Float64Array {
  return length <= KEPT[slot].length ? KEPT[slot] : new Float64Array(length);
}

/** The quadrature's order. A lone edge and one time scale make a plainer integrand. */
function quadratureOrder({ problem, degree }: Curve): number {
  const plain = problem.edges.length === 1 && !problem.rebalancing && problem.origin === undefined;
  return Math.max((plain ? 2 : 4) + Math.floor(0.75 * degree), plain ? degree - 2 : 0);
}

class System {
  private readonly nodes: Node[] = [];
  private readonly size: number;
  private readonly order: number;
  private readonly jacobian: Float64Array;
  private readonly residuals: Float64Array;
  private readonly basis: Float64Array;
  /** Each field at each quadrature point of the node in hand. */
  private readonly later: Float64Array;
  private readonly total = new Sensitivity();
  private readonly term = new Sensitivity();

  constructor(private readonly curve: Curve) {
    const { problem, degree, fields, clock } = curve;
    const size = this.size = degree * fields;
    const order = this.order = quadratureOrder(curve);
    this.jacobian = workspace(0, size * size);
    this.residuals = workspace(1, size);
    this.basis = workspace(2, degree * order * (degree + 1));
    this.later = workspace(3, order * fields);

    const rule = gaussLegendre(order);
    const jumps = curve.grid && problem.rebalancing;
    for (let i = 1; i <= degree; i++) {
      const left = clock.left(curve.interpolator.nodes[i]);
      const y = curve.values[i];
      const sd = problem.volatility * Math.sqrt(left);
      const drift = problem.forgets && left === problem.maturity ? -Infinity : problem.drift(left, y);
      const retreat = (y - curve.values[i - 1]) / (left - (this.nodes.at(-1)?.left ?? 0));
      const escape = Math.max(-drift - retreat, 0);
      const width = problem.edges.length > 1 ? Math.abs(curve.values[degree + 1 + i] - y) : Infinity;
      const length = 1 / (1 / sd + 1 / width + (2 * escape) / problem.volatility ** 2);
      const side = drift * left > 0.5 * sd ? -1 : 1;
      const offset = (i - 1) * order * (degree + 1);
      const transitions = new Array<Transition>(order + 1);
      const node: Node = { left, length, side, weights: new Array<number>(order), transitions, afterJump: [], offset };
      const crossing = (2 * width) / problem.volatility;
      const spans = new Spans(left, Math.min(timeScale(problem, left, y), crossing * crossing));
      for (let j = 0; j <= order; j++) {
        if (j < order) {
          spans.move(rule.nodes[j]);
          node.weights[j] = rule.weights[j] * spans.stretch;
          curve.interpolator.basis(clock.z(spans.rest), this.basis, offset + j * (degree + 1));
        }
        const span = j < order ? spans.span : left;
        node.transitions[j] = problem.transition(left, span);
        if (jumps) node.afterJump[j] = jumps.transition(left, span);
      }
      this.nodes.push(node);
    }
  }

  private interpolate({ offset }: Node): void {
    const { basis, later, order, curve: { values, fields, degree } } = this;
    for (let j = 0; j < order; j++) {
      const row = offset + j * (degree + 1);
      for (let f = 0; f < fields; f++) {
        let sum = 0;
        for (let p = 0; p <= degree; p++) sum += basis[row + p] * values[f * (degree + 1) + p];
        later[j * fields + f] = sum;
      }
    }
  }

  /** Shares a derivative in a field at a quadrature point among that field's unknowns. */
  private scatter(equation: number, field: number, basisRow: number, derivative: number): void {
    const { jacobian, basis, curve: { degree } } = this;
    const start = equation * this.size + field * degree - 1;
    for (let p = 1; p <= degree; p++) jacobian[start + p] += derivative * basis[basisRow + p];
  }

  /** Adds a·D + b·∂D/∂y at the state y to an equation, and returns its derivative in y. */
  private addExcess(equation: number, node: Node, transitions: Transition[], y: number, a: number, b: number): number {
    const { total, term, later, order, curve: { fields, grid, degree, problem } } = this;
    const side = b === 0 ? 1 : node.side;
    transitions[order].addExcess(y, side, total.clear());
    for (let j = 0; j < order; j++) {
      const basisRow = node.offset + j * (degree + 1);
      for (let f = 0; f < problem.edges.length; f++) {
        const weight = f === 0 ? node.weights[j] : -node.weights[j];
        const edge = later[j * fields + f];
        transitions[j].addGain(y, edge, f === 0 ? side : 1, term.clear());
        if (grid) {
          grid.subtract(transitions[j].normals(y), y, edge, later, j * fields + 1, term);
          for (let k = 0; k < grid.size; k++) {
            this.scatter(equation, 1 + k, basisRow, weight * (a * grid.byValue[k] + b * grid.bySlope[k]));
          }
        }
        total.value += weight * term.value;
        total.slope += weight * term.slope;
        total.curvature += weight * term.curvature;
        this.scatter(equation, f, basisRow, weight * (a * term.edge + b * term.slopeEdge));
      }
    }
    this.residuals[equation] += a * total.value + b * total.slope;
    return a * total.slope + b * total.curvature;
  }

  /**
   * At an edge both D and ∂D/∂y vanish. The slope alone is well conditioned where diffusion rules, and the value alone
   * where the drift does, so the equation blends them over the node's length.
   */
  private addEdges(i: number, node: Node): void {
    const { values, degree, problem } = this.curve;
    const length = problem.exactLaw ? node.length : 0;
    for (let f = 0; f < problem.edges.length; f++) {
      const equation = f * degree + i;
      const y = values[f * (degree + 1) + i + 1];
      const slope = this.addExcess(equation, node, node.transitions, y, 1, f === 0 ? -length : length);
      this.jacobian[equation * (this.size + 1)] += slope;
    }
  }

  /** cost = λ·E[D(y + J)], at each depth. */
  private addCosts(i: number, node: Node, depths: Float64Array, { law }: Rebalancing): void {
    const { values, degree, problem: { sign } } = this.curve;
    const edge = values[i + 1];
    for (let k = 0; k < depths.length; k++) {
      const equation = (1 + k) * degree + i;
      const y = edge + depths[k];
      let slope: number;
      if (node.length === 0) {
        const cost = flatCost(sign, law, y, edge);
        this.residuals[equation] -= cost;
        slope = sign * cost;
      } else {
        // The transitions take g(y) from the value after the jump, where E[g(y + J)] belongs.
        const gap = Math.exp(-sign * y) * law.cumulant(1);
        this.residuals[equation] -= sign * gap;
        slope = this.addExcess(equation, node, node.afterJump, y, -law.rate, 0) + gap;
      }
      this.residuals[equation] += values[(1 + k) * (degree + 1) + i + 1];
      this.jacobian[equation * this.size + i] += slope;
      this.jacobian[equation * (this.size + 1)] += 1;
    }
  }

  /** Takes one step, and returns an estimate of the error that it leaves in the edges, relative to their scale. */
  step(): number {
    const { curve: { values, degree, fields, grid, problem }, nodes, residuals } = this;
    this.jacobian.fill(0, 0, this.size * this.size);
    residuals.fill(0, 0, this.size);
    for (let i = 0; i < degree; i++) {
      this.interpolate(nodes[i]);
      this.addEdges(i, nodes[i]);
      if (grid && problem.rebalancing) this.addCosts(i, nodes[i], grid.depths, problem.rebalancing);
    }
    solveDense(this.jacobian, residuals, this.size);

    const whole = Math.min(problem.volatility * Math.sqrt(nodes[degree - 1].left), 1);
    let error = 0;
    for (let i = 0; i < degree; i++) {
      const sd = Math.min(problem.volatility * Math.sqrt(nodes[i].left), 2);
      // An edge moves by at most half a standard deviation, and the costs behind it keep in step.
      let damping = 1;
      // Nodes close to expiry start farthest off, and matter least.
      const share = 0.02 + nodes[i].left / nodes[degree - 1].left;
      for (let f = 0; f < fields; f++) {
        const at = f * (degree + 1) + i + 1;
        const change = residuals[f * degree + i];
        if (f < problem.edges.length) {
          damping = Math.min((0.5 * Math.min(sd, change > 0 ? values[at] : sd)) / Math.abs(change), 1);
          error = Math.max(error, (share * change * change) / (sd * whole));
        }
        values[at] -= damping * change;
      }
    }
    return error;
  }
}

/**
 * Moves a curve from a guess to the solution, and says whether it got there.
 * @param slack How many times the usual error may be left.
 */
export function converge(curve: Curve, slack = 1): boolean {
  const system = new System(curve);
  const target = Math.max((curve.grid ? 0.02 * curve.degree ** -4.5 : 0.5 * curve.degree ** -6), 1e-13);
  // A fine solution starts from a coarser one, so it converges at once or not at all.
  for (let iteration = 0; iteration < (curve.degree > 17 ? 10 : 20); iteration++) {
    const error = system.step();
    if (error <= slack * target) return true;
    if (!Number.isFinite(error)) break;
  }
  return false;
}
