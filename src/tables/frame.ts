/** Makes danfojs DataFrames. danfojs takes a second to load, so it is loaded by the first call. */
import { createRequire } from "node:module";
import type { DataFrame } from "danfojs";
import { numericColumns, toGrid, type Table } from "./table.js";

type Danfo = typeof import("danfojs");

/** danfojs makes each column a property of the frame, so these names would replace the frame's own data. */
const RESERVED = ["columns", "values"];

let danfo: Danfo | undefined;

function loadDanfo(): Danfo {
  const loaded = createRequire(import.meta.url)("danfojs") as Danfo;
  // TensorFlow advertises its native backend when it makes its first tensor, unless it is in production mode.
  const settings = loaded.tensorflow.env();
  const production = settings.getBool("PROD");
  settings.set("PROD", true);
  loaded.tensorflow.scalar(0).dispose();
  settings.set("PROD", production);
  return loaded;
}

/**
 * A DataFrame that holds the table's numbers as they are, in double precision. An empty cell is NaN among numbers, so
 * that it fails every comparison, and `null` among text. Both are saved as empty cells.
 */
export function toFrame(table: Table): DataFrame {
  const grid = toGrid(table);
  const reserved = grid.columns.find((name) => RESERVED.includes(name));
  if (reserved) throw new RangeError(`A DataFrame cannot have a column named "${reserved}". Rename it.`);
  const numeric = numericColumns(grid);
  // Left to guess from the first rows, danfojs calls [1e-12, 2] whole numbers. Its "float32" is only a label.
  const dtypes = numeric.map((isNumeric, index) =>
    isNumeric ? "float32" : grid.values.every((row) => typeof row[index] === "boolean") ? "boolean" : "string");
  const values = grid.values.map((row) => row.map((cell, index) => cell ?? (numeric[index] ? NaN : null)));
  danfo ??= loadDanfo();
  return new danfo.DataFrame(values, { columns: [...grid.columns], dtypes });
}
