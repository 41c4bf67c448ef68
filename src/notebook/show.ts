import type { Figure } from "../figures/figure.js";
import type { Solution } from "../model/solution.js";
import type { Table } from "../tables/table.js";
import { findDisplay } from "./display.js";
import type { Rounding } from "./format-table.js";
import { isFigure, present } from "./present.js";

export interface ShowOptions extends Rounding {
  /**
   * Names its files: data/NOTEBOOK-NAME.csv, and .svg. Without a name only `stopline run` writes them, as figure-1,
   * table-1, ….
   */
  readonly name?: string;
}

/** Shows a figure, a table or a solution under a tslab cell. Elsewhere, it prints a table and refuses a figure. */
export function show(thing: Figure | Table | Solution, options: ShowOptions = {}): void {
  const { name } = options;
  if (typeof options !== "object" || (name !== undefined && !/^[\p{L}\p{N}_-][\p{L}\p{N}_.-]{0,99}$/u.test(name))) {
    throw new RangeError(`name = ${JSON.stringify(name ?? options)}: it names a file. Give { name } in letters, digits and hyphens.`);
  }
  const display = findDisplay();
  if (!display && isFigure(thing)) throw new Error("show() draws a figure only in a tslab cell. Elsewhere, use saveFigure().");
  const message = present(thing, options, name);
  if (display) display(message);
  else console.log(message.data["text/plain"]);
}
