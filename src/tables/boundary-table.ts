import { flatten } from "../analysis/flat.js";
import { CASE_FIELDS } from "../analysis/schema.js";
import type { Case } from "../contracts/cases.js";
import type { SolveOptions } from "../model/solution.js";
import { curvePoints } from "./curve-rows.js";
import { resultFrame, type DataFrame } from "./frame.js";
import { CURVE_COLUMNS } from "./outcome.js";
import { checkSampling, type Sampling } from "./sampling.js";

export interface BoundaryTableOptions extends SolveOptions, Sampling {}

/**
 * The table of `stopline boundary`, for one case or several: the cases' columns, then a row's time, boundary, critical
 * spot and error.
 * @throws CaseError or ConvergenceError, as `solve` does.
 */
export function boundaryTable(cases: Case | readonly Case[], options: BoundaryTableOptions = {}): DataFrame {
  const { times, states, ...solveOptions } = options;
  checkSampling({ times, states });
  const curves = [cases].flat()
    .map((option) => ({ points: curvePoints(option, solveOptions, { times, states }), flat: flatten(option) }));
  const given = CASE_FIELDS.map(({ column }) => column).filter((column) => curves.some(({ flat }) => column in flat));
  const values = curves.flatMap(({ flat, points }) => points.map((point) =>
    [...given.map((column) => flat[column]), ...CURVE_COLUMNS.map((column) => point[column])]));
  return resultFrame({ columns: [...given, ...CURVE_COLUMNS], values });
}
