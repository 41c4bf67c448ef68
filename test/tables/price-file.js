// Prices case files on this thread.
import { parse } from "csv-parse/sync";
import { csvLines } from "../../src/tables/csv.js";
import { makeLayout } from "../../src/tables/layout.js";
import { outcomeColumns } from "../../src/tables/outcome.js";
import { openCaseFile } from "../../src/tables/read/case-file.js";
import rowTask from "../../src/tables/row-task.js";

/** Feeds the file in pieces of `size` bytes. */
export async function price(content, { size = Infinity, daysPerYear = 365, ...options } = {}) {
  const bytes = Buffer.from(content), chunks = [], notes = [], results = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  const note = (message) => notes.push(message);
  const file = await openCaseFile(chunks, { note, ...options });
  const layout = makeLayout(file, outcomeColumns({}), note);
  const work = rowTask({ layout, job: { kind: "price", greeks: false }, defaults: {}, daysPerYear });
  for await (const rows of file.rows) results.push(...work(rows));
  const text = csvLines([layout.outputs.map(({ name }) => name)]) + results.map((result) => result.text).join("");
  const noticed = (kind) => results.flatMap(({ notices = [] }) => notices).filter((notice) => notice.kind === kind)
    .map((notice) => notice.text);
  return { text, notes, noticed, rows: parse(text, { columns: true }) };
}

export const BASE = {
  contract: "vanilla", side: "put", exercise: "european", spot: 100, strike: 100, maturity: 1, rate: "5%", volatility: "20%",
};

/** A change to `undefined` removes the column. */
export function oneRow(changes, options) {
  const row = Object.entries({ ...BASE, ...changes }).filter(([, cell]) => cell !== undefined);
  return price(`${row.map(([name]) => name).join(";")}\n${row.map(([, cell]) => cell).join(";")}\n`, options);
}

export const priceOf = async (changes, options) => Number((await oneRow(changes, options)).rows[0].price || NaN);
