/** The text below the flags in each command's --help. */
import { Help } from "commander";
import { FIELDS } from "../analysis/schema.js";
import { describeRange } from "../model/check-field.js";
import type { Field } from "../model/field.js";

const WIDTH = 80;
const MARGIN = 22;

function entry(name: string, text: string): string {
  return `  ${name}`.padEnd(MARGIN) + new Help().boxWrap(text, WIDTH - MARGIN).replaceAll("\n", `\n${" ".repeat(MARGIN)}`);
}

function describe(field: Field): string {
  const { meaning, contracts, laws, required, aliases } = field;
  const need = required === true ? "Required." : required ? `Required for ${required.join(", ")}.`
    : field.default === undefined ? undefined : `Default ${field.default}.`;
  const parts = [
    `${meaning}: ${describeRange(field)}.`, contracts && `For ${contracts.join(", ")}.`,
    laws && `For the jump_law ${laws.join(" or ")}.`, need,
    aliases && `Also named ${aliases.join(", ")}.`,
  ];
  return entry(field.column, parts.filter(Boolean).join(" "));
}

export const priceHelp = () => `
The file is a table with a header and one case a row, in any column order.
It is CSV, or the first sheet of an .xlsx workbook. The names of QuantLib,
py_vollib, Matlab and Haug are read too, and other columns pass through.
Numbers may be written 0.05, 5% or 7/12, and times also 30d, 2w or 6m. A
maturity of inf is perpetual. A file of eight numbers, S X H T σ r n k, is an
American Asian up-and-out call on a tree of n steps and k + 1 averages a node.

Input columns:
${FIELDS.map(describe).join("\n")}

Output columns:
${[
  entry("price", "the value now"),
  entry("european", "the value without early exercise"),
  entry("premium", "the early-exercise premium: price less european"),
  entry("boundary", "the spot at which exercise becomes optimal now, if there is one"),
  entry("error", "an estimate of the price's discretisation error"),
  entry("method", "the method used"),
  entry("status", "ok, warning or failed"),
  entry("message", "why, for a warning, a failure or an empty boundary"),
  entry("boundary_error", "an estimate of the error of boundary"),
].join("\n")}

Exit status: 0 if no row failed, 1 if some did, 2 if the file could not be read.

Example:
  printf '%s\\n' contract,side,exercise,S,K,T,r,vol \\
    vanilla,put,american,100,100,1,5%,20% | stopline price -`;

export const BOUNDARY_HELP = `
The file is as for "stopline price". Each case gets a row for each time, and on
a surface for each state and time. After the case's own columns come these:
${[
  entry("time", "the years from now"),
  entry("variable", "what the boundary is measured in, such as S/K or A/S"),
  entry("boundary", "the edge of the exercise region, in that variable"),
  entry("critical_spot", "the edge as a spot, with the average or extremum held still"),
  entry("boundary_error", "an estimate of the error of boundary"),
  entry("state", "a surface's second state, such as the average"),
  entry("state_value", "its value on this row"),
  entry("far_boundary", "a band's other edge, with far_critical_spot and far_boundary_error"),
  entry("exercise_when_spot", "above or below the critical spot"),
  entry("method", "with status and message, as in \"stopline price\""),
].join("\n")}

Example:
  printf '%s\\n' contract,side,exercise,S,T,r,vol \\
    asian-floating,call,american,100,7/12,5%,20% | stopline boundary - --times 8`;

export const SWEEP_HELP = `
A NAME is an input column of "stopline price". Its VALUES are one of:
  100                 one value
  90,100,110          a list, parted by commas or spaces
  80:120:5            from 80 to 120 in steps of 5
  30d:90d:30d         times with a unit: d, w, m or y
  80:120:count=9      9 evenly spaced values
  1e-6:1e-2:log=5     5 values in equal ratios
  "3m:2 9m:2,6m:4"    lists of dates, parted by commas

Every combination is priced, with the last NAME changing fastest. With a case
file, each of its rows is swept. The limit is ten million cases in each shard.

Example:
  stopline sweep contract=vanilla side=call,put exercise=american strike=100 \\
    maturity=1 rate=5% volatility=10%:50%:10% spot=80:120:5`;

export const IMPLIED_HELP = `
The file is as for "stopline price", with a price column in place of the
volatility. It gains implied_volatility and implied_volatility_error. A row
fails, and says why, if no volatility gives its price or more than one does.`;

export const VERIFY_HELP = `
Each case gets a row for each method, with these columns:
${[
  entry("exact", "whether the method converges to the true value"),
  entry("price", "with boundary and error, as in \"stopline price\""),
  entry("gap", "the price less that of the exact method with the least error"),
  entry("agrees", "whether an exact method matches the others within their errors"),
  entry("seconds", "the time taken"),
].join("\n")}

Exit status: 0 if all is well, 1 if a case failed or exact methods disagree,
2 if the file could not be read.`;

export const RUN_HELP = `
${[
  entry("FILE.ts", "runs it as an ES module, without checking its types. The words after it are its process.argv. Put -- straight after FILE.ts if they include --only, --version or --help"),
  entry("FILE.ipynb", "runs it without Jupyter, stores its outputs in it, and writes its tables and figures"),
  entry("DIR", "does so for each notebook in DIR/notebooks, and writes their tables and figures to DIR/data, with report.html and explorer.html"),
].join("\n")}

Exit status: 0 if all ran, 1 if a file or a cell failed, 2 if it could not start.`;
