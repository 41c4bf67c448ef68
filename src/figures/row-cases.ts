/** The case and the method behind each row of a table that is drawn. */
import { checkCase } from "../analysis/check.js";
import { flatten, unflatten } from "../analysis/flat.js";
import { CASE_FIELDS } from "../analysis/schema.js";
import type { Case } from "../contracts/cases.js";
import { findContract } from "../contracts/index.js";
import { CaseError } from "../model/errors.js";
import type { FlatCase } from "../model/field.js";
import { methodNamed, type Origin } from "./convention.js";
import type { Row } from "./figure.js";
import { parametersOf, sourceColumns, withSources } from "./parameters.js";

function fieldsIn(row: Row): FlatCase {
  const given = CASE_FIELDS.filter(({ column }) => ["string", "number"].includes(typeof row[column]) && row[column] !== "");
  return Object.fromEntries(given.map(({ column }) => [column, row[column] as string | number]));
}

function flatOf(option: Case): FlatCase {
  checkCase(option);
  return flatten(option);
}

/**
 * With no `option`, a row that names its contract, side and exercise is its own case, as a case file's results are.
 * @param levels Further columns, the same in every row.
 * @returns The rows with their parameters as columns, and the case of each that has one.
 */
export function withCases(table: readonly Row[], option: Case | readonly Case[] | undefined, levels: Row = {}) {
  const pair = (rows: Row[], cases: readonly (FlatCase | undefined)[]) => (
    { rows, caseOf: new Map(rows.map((row, i) => [row, cases[i]])) }
  );
  // A level that shares a column's name must not overwrite what is drawn.
  const own = table.map((row): Row => ({ ...row, ...levels, ...row }));
  if (option === undefined) {
    const isCase = (row: Row) => findContract(row.contract) && row.side && row.exercise;
    return pair(own, table.map((row) => (isCase(row) ? fieldsIn(row) : undefined)));
  }
  if (Array.isArray(option)) {
    if (option.length !== table.length) {
      throw new RangeError(`option has ${option.length} cases, and the table ${table.length} rows. Give one case, or one for each row.`);
    }
    const cases = option.map(flatOf);
    return pair(withSources(own, (_, i) => sourceColumns(cases[i])), cases);
  }
  const base = flatOf(option as Case), cases = table.map((row) => ({ ...base, ...fieldsIn(row) }));
  return pair(own.map((row, i) => ({ ...row, ...parametersOf(cases[i]), ...row })), cases);
}

function isExact(flat: FlatCase, method: unknown): boolean | undefined {
  try {
    return methodNamed(flat.contract, method)?.exact(checkCase(unflatten(flat).option));
  } catch (error) {
    if (error instanceof CaseError) return undefined;
    throw error;
  }
}

/** From the columns `method`, `exact` and `status`. Without `exact`, the method is asked about the cases. */
export function originOf(rows: readonly Row[], cases: readonly FlatCase[]): Origin {
  const methods = [...new Set(rows.flatMap(({ method }) => (method && typeof method === "string" ? method : [])))];
  const verdicts = rows.map(({ exact, method }, i) => (
    typeof exact === "boolean" ? exact : cases.length === rows.length ? isExact(cases[i], method) : undefined
  ));
  return {
    method: methods.join(", ") || undefined,
    exact: verdicts.includes(false) ? false : verdicts.includes(true) || undefined,
    status: rows.some(({ status }) => status === "warning") ? "warning" : "ok",
  };
}
