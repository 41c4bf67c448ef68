/** Makes danfojs DataFrames. danfojs takes a second to load, so it is loaded by the first call. */
import { createRequire } from "node:module";
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore Without danfojs the type is `any`. In this form, the comment reaches the .d.ts file. */
import type { DataFrame } from "danfojs";
import { tidy, typeOf } from "./frames/column.js";
import { mendFrame, type FrameInsides } from "./frames/data-frame.js";
import type { Class, Make } from "./frames/held.js";
import { mendSeries, type SeriesInsides } from "./frames/series.js";
import { hasPackage, needPackages } from "./optional.js";
import { toGrid, type Grid, type Table } from "./table.js";

export type { DataFrame };

type Danfo = typeof import("danfojs");

/** In the frames that danfojs's own `concat` and `merge` make, these names would replace the data. */
const RESERVED = ["columns", "values"];

let maker: Make | undefined;

function loadDanfo(): Danfo {
  needPackages("A DataFrame", ["danfojs"]);
  const loaded = createRequire(import.meta.url)("danfojs") as Danfo;
  // TensorFlow advertises its native backend when it makes its first tensor, unless it is in production mode.
  const settings = loaded.tensorflow.env();
  const production = settings.getBool("PROD");
  settings.set("PROD", true);
  loaded.tensorflow.scalar(0).dispose();
  settings.set("PROD", production);
  return loaded;
}

function makerFor(danfo: Danfo): Make {
  const make: Make = (isSeries, data, parts, $indexName) =>
    Object.assign(new (isSeries ? Series : Frame)(data, parts), { $indexName });
  const Frame = mendFrame(danfo.DataFrame as unknown as Class<FrameInsides>, make);
  const Series = mendSeries(danfo.Series as unknown as Class<SeriesInsides>, make);
  return make;
}

/**
 * A DataFrame that holds the table's numbers as they are, in double precision. An empty cell is NaN among numbers and
 * `null` among text. The frame, and those derived from it, sort such cells last and leave them out of statistics.
 */
export function toFrame(table: Table): DataFrame {
  const { columns, values } = toGrid(table);
  const reserved = columns.find((name) => RESERVED.includes(name));
  if (reserved) throw new RangeError(`A DataFrame cannot have a column named "${reserved}". Rename it.`);
  maker ??= makerFor(loadDanfo());
  const parts = { columns: [...columns], dtypes: columns.map(() => "float32") };
  return maker(false, [...values], parts) as unknown as DataFrame;
}

/** What promises, JSON, printers and `toGrid` look for on any object, and must not find. */
const PROBED = /^(then|toJSON|href|inspect|\$.*)$/;

/** The prototype of a table that stands in for a DataFrame. Its other members say what to install. */
const WITHOUT_DANFO = new Proxy({}, {
  get(plain, name) {
    const ordinary = typeof name === "symbol" || name in plain || PROBED.test(name);
    const otherwise = "Without it, the table has only `columns`, `values` and `shape`.";
    if (!ordinary) needPackages(`A table's \`${name}\``, ["danfojs"], otherwise);
    return Reflect.get(plain, name);
  },
});

/** A DataFrame or, without danfojs, its columns and values alone, which can still be saved. */
export function resultFrame(grid: Grid): DataFrame {
  if (hasPackage("danfojs")) return toFrame(grid);
  const { columns } = grid;
  const types = columns.map((_, i) => typeOf(grid.values.map((row) => row[i])));
  const values = grid.values.map((row) => row.map((cell, i) => tidy(cell, types[i])));
  return Object.setPrototypeOf({ columns, values, shape: [values.length, columns.length] }, WITHOUT_DANFO);
}
