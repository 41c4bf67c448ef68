export type { Range } from "./axes.js";
export { boundaryTable, type BoundaryTableOptions } from "./boundary-table.js";
export { toCsv } from "./csv.js";
export { toFrame, type DataFrame } from "./frame.js";
export { toLatex, type LatexOptions } from "./latex.js";
export { saveTable } from "./save.js";
export { sweep, type SweepOptions, type SweepParameters } from "./sweep.js";
export type { Table } from "./table.js";
