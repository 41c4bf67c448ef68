/** Changes one field of a case, and moves the fields that depend on it so that the case stays possible. */
import type { Contract } from "../../model/case.js";
import type { FlatCase } from "../../model/flat.js";
import { appliesTo, CASE_FIELDS } from "../../model/schema.js";
import { tidy } from "../ticks.js";

/** The sizes that jumps take when they are first switched on. */
export const FIRST_JUMPS: Readonly<Record<string, number>> = { jump_mean: -0.1, jump_sd: 0.15 };

const barrierFor = (type: unknown, spot: number) => tidy(spot * (String(type).startsWith("up") ? 1.2 : 0.9));

/** Keeps the market and whatever terms carry over. A barrier and a method mean something else in another contract. */
function changeContract(before: FlatCase, contract: Contract): FlatCase {
  const kept = CASE_FIELDS.filter((field) => appliesTo(field, contract) && !field.column.startsWith("barrier"));
  const flat: FlatCase = { ...Object.fromEntries(kept.map(({ column }) => [column, before[column]])), contract };
  const spot = Number(flat.spot);
  if (kept.some(({ column }) => column === "strike")) flat.strike ??= spot;
  if (flat.maturity === Infinity && contract !== "vanilla" && contract !== "lookback") flat.maturity = 1;
  if (contract !== "parisian") return flat;
  return { ...flat, barrier_type: "down-and-in", barrier: barrierFor("down", spot), window: 0.1 };
}

function consequences(before: FlatCase, flat: FlatCase, column: string): FlatCase {
  const number = (name: string) => Number(flat[name]);
  const spot = number("spot");
  const changes: FlatCase = {};
  if (column === "jump_rate" && number(column) > 0) {
    changes.jump_mean = flat.jump_mean ?? FIRST_JUMPS.jump_mean;
    changes.jump_sd = flat.jump_sd ?? FIRST_JUMPS.jump_sd;
  }
  if (column.startsWith("jump_")) changes.jump_rate = flat.jump_rate ?? 0;
  if (["elapsed", "spot"].includes(column) && !flat.elapsed) changes.average = undefined;
  if (column === "spot" && flat.extremum !== undefined) {
    changes.extremum = (flat.side === "call" ? Math.min : Math.max)(number("extremum"), spot);
  }
  if (column === "side") {
    const mirror = (name: string, square: number) => flat[name] && Number((square / number(name)).toPrecision(4));
    changes.fraction = mirror("fraction", 1);
    changes.extremum = flat.extremum === spot ? spot : mirror("extremum", spot * spot);
  }
  if (column === "barrier_type") {
    const turned = String(before[column])[0] !== String(flat[column])[0] || before[column] === undefined;
    changes.barrier = flat[column] === undefined ? undefined : turned ? barrierFor(flat[column], spot) : flat.barrier;
  }
  if (flat.clock && column !== "clock") {
    const barrier = Number(changes.barrier ?? flat.barrier);
    const beyond = String(flat.barrier_type).startsWith("up") ? spot >= barrier : spot <= barrier;
    const triggered = before.clock === before.window;
    changes.clock = beyond || (triggered && column !== "window") ? Math.min(number("clock"), number("window")) : 0;
  }
  return changes;
}

export function edit(before: FlatCase, column: string, value: string | number | undefined): FlatCase {
  if (before[column] === value) return before;
  const changed = column === "contract" ? changeContract(before, value as Contract) : { ...before, [column]: value };
  // Steps and points that suit one method may be far too many for the next.
  const resolution = column === "method" ? { steps: undefined, points: undefined } : {};
  const flat = { ...changed, ...resolution, ...consequences(before, changed, column) };
  return Object.fromEntries(Object.entries(flat).filter(([, each]) => each !== undefined && !Number.isNaN(each)));
}
