/**
 * Many American puts of strike 1 with no jumps. They climb a ladder of rungs together, and each leaves it as soon as
 * its own price and edge have settled, so that its answer does not depend on the others. Puts that differ only in their
 * state share a boundary.
 */
import { kernelLoader } from "../../../numerics/webassembly.js";
import { SPARE } from "../refine.js";
import { departure } from "../start.js";
import { wasm } from "./pairs.generated.js";
import { functionTables, rungAt, SIZES } from "./rungs.js";

/** Time is counted in lives, so the first three are rT, qT and σ√T. */
export interface Put {
  readonly rate: number;
  readonly dividend: number;
  readonly volatility: number;
  /** y = −ln x, and the European's value there. */
  readonly state: number;
  readonly european: number;
  /** The goals for the errors of the value and of the edge's y, with their spare digit. */
  readonly tolerance: number;
  readonly edgeTolerance: number;
}

export interface Settled {
  readonly value: number;
  readonly error: number;
  /** The boundary now, in y. */
  readonly edge: number;
  readonly edgeError: number;
}

interface Exports {
  settle(list: number, count: number, table: number, size: number, order: number, below: number, target: number): void;
  premiums(list: number, states: number, count: number, table: number, size: number, order: number): void;
}

const load = kernelLoader<Exports>(wasm);

/** The kernel's memory, in doubles: its own tables and scratch, a rung's table, and a record for each boundary. */
const TABLE = 7000, RECORDS = TABLE + 9000;
const START = 3, MOVED = 4, NODES = 5, RECORD = NODES + Math.max(...SIZES);

/** An error is this many times the change from the rung below, and at least the change before that over `FALL`. */
const PER_CHANGE = 1.5, FALL = 50;
/** Two rungs can agree at one point by chance. So a share of the whole boundary's move is an error too. */
const PER_MOVE = 0.06, EDGE_PER_MOVE = 0.01;
/** From this many nodes on, the goals' spare digit is no longer cheap, and is given up. */
const DEAR = 12;
/** The tables of Φ leave this much. */
const LEAST_ERROR = 2e-11;

/** Whether a put is within the tables' range, and its boundary within reach of their polynomials. */
export function isPlain({ rate, dividend, volatility, state }: Put): boolean {
  return rate >= 1e-8 && rate <= 5 && Math.abs(dividend) <= 5 && volatility >= 1e-4 && volatility <= 3
    && Math.abs(rate - dividend) <= 5 * volatility && Math.abs(state) <= 20 && dividend <= 1e4 * rate;
}

function writeGuess(memory: Float64Array, at: number, { rate, dividend, volatility }: Put): void {
  const start = dividend > rate ? Math.log(dividend / rate) : 0;
  const variance = volatility * volatility, drift = dividend - rate + variance / 2;
  const limit = Math.log(1 + (Math.sqrt(drift * drift + 2 * rate * variance) + drift) / (2 * rate)) - start;
  memory[at] = rate;
  memory[at + 1] = dividend;
  memory[at + 2] = volatility;
  memory[at + START] = start;
  const { nodes } = rungAt(0), net = Math.max(rate - dividend, 0), paid = Math.min(rate, dividend);
  for (let i = 0; i < nodes.length; i++) {
    const sd = volatility * Math.sqrt(nodes[i]);
    memory[at + NODES + i] = departure(volatility, nodes[i], start, net + (paid * sd) / (1 + sd), limit);
  }
}

/** Writes a record for each boundary, and gives each put the place of its own. */
function shareBoundaries(memory: Float64Array, puts: readonly Put[]): Int32Array {
  const slots = new Int32Array(1 << (33 - Math.clz32(puts.length)));
  const key = new Float64Array(1), bits = new Int32Array(key.buffer);
  let free = RECORDS;
  return new Int32Array(puts.length).map((_, i) => {
    const { rate, dividend, volatility } = puts[i];
    key[0] = rate + Math.PI * dividend + Math.E * volatility;
    for (let slot = Math.imul(bits[0] ^ bits[1], 0x9e3779b1) >>> 12; ; slot++) {
      const at = slots[slot &= slots.length - 1];
      if (at === 0) {
        writeGuess(memory, free, puts[i]);
        return slots[slot] = (free += RECORD) - RECORD;
      }
      if (memory[at] === rate && memory[at + 1] === dividend && memory[at + 2] === volatility) return at;
    }
  });
}

/** For puts that are plain. One that does not converge, or does not meet its tolerances, gets undefined. */
export function solvePuts(puts: readonly Put[]): (Settled | undefined)[] {
  if (puts.length === 0) return [];
  const states = RECORDS + puts.length * RECORD, listAt = 8 * (states + puts.length + 1);
  const kernel = load(listAt + 4 * (puts.length + 1));
  const memory = new Float64Array(kernel.memory.buffer), list = new Int32Array(memory.buffer, listAt);
  memory.set(functionTables());
  const places = shareBoundaries(memory, puts);
  const found = new Array<Settled | undefined>(puts.length).fill(undefined);
  /** For each put: its value and its edge at the rung below, and how much each had then changed. */
  const history = new Float64Array(4 * puts.length);
  const listedAt = new Int8Array(puts.length).fill(-1);
  const climbing = new Int32Array(puts.length).map((_, i) => i);

  function solve(level: number, count: number): void {
    const { equations, order } = rungAt(level), size = SIZES[level];
    let listed = 0;
    for (let n = 0; n < count; n++) {
      const at = places[climbing[n]], record = (at - RECORDS) / RECORD;
      if (listedAt[record] < level) list[listed++] = 8 * at;
      listedAt[record] = level;
    }
    list[listed] = list[listed - 1];
    memory.set(equations, TABLE);
    kernel.settle(listAt, listed, 8 * TABLE, size, order, SIZES[Math.max(level - 1, 0)], 0.01 * size ** -6);
  }

  /** Turns each state into its premium. */
  function price(level: number, count: number): void {
    const { prices, priceOrder } = rungAt(level);
    for (let n = 0; n <= count; n++) {
      const i = climbing[Math.min(n, count - 1)];
      list[n] = 8 * places[i];
      memory[states + n] = puts[i].state;
    }
    memory.set(prices, TABLE);
    kernel.premiums(listAt, 8 * states, count, 8 * TABLE, SIZES[level], priceOrder);
  }

  /** Lets the settled puts and the failed ones go, and returns the number that climb on. */
  function judge(level: number, count: number): number {
    let kept = 0;
    for (let n = 0; n < count; n++) {
      const i = climbing[n], { rate, dividend, volatility, state, european, tolerance, edgeTolerance } = puts[i];
      const edge = memory[places[i] + START] + memory[places[i] + NODES + SIZES[level] - 1];
      const premium = memory[states + n], value = state >= edge ? -Math.expm1(-state) : european + premium;
      const moved = memory[places[i] + MOVED];
      if (Number.isNaN(moved + value)) continue;
      const change = level && Math.abs(value - history[4 * i]), shift = level && Math.abs(edge - history[4 * i + 1]);
      const edgeError = Math.max(PER_CHANGE * shift, history[4 * i + 3] / FALL, EDGE_PER_MOVE * moved, LEAST_ERROR);
      // Within its edge's error, a put that seems exercised may be held.
      const outside = Math.max(edge + edgeError - state, 0) / volatility;
      const doubt = state < edge ? (PER_MOVE * premium * moved) / volatility
        : (rate + Math.abs(dividend)) * outside ** 2;
      const error = Math.max(PER_CHANGE * change, history[4 * i + 2] / FALL, doubt, outside && LEAST_ERROR);
      const excess = level > 0 ? Math.max(error / tolerance, (edgeError / edgeTolerance) ** 2) : Infinity;
      if (excess <= SPARE) found[i] = { value, error, edge, edgeError };
      if (!(excess <= (SIZES[level] < DEAR ? 1 : SPARE))) climbing[kept++] = i;
      history[4 * i] = value;
      history[4 * i + 1] = edge;
      history[4 * i + 2] = change;
      history[4 * i + 3] = shift;
    }
    return kept;
  }

  for (let level = 0, count = puts.length; level < SIZES.length && count > 0; level++) {
    solve(level, count);
    price(level, count);
    count = judge(level, count);
  }
  return found;
}
