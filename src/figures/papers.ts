/** The papers' own figures, from the definitions that the explorer's presets use. */
import { unflatten } from "../analysis/flat.js";
import { CASE_FIELDS } from "../analysis/schema.js";
import { simulate } from "../analysis/simulate.js";
import { solve } from "../analysis/solve.js";
import type { Case } from "../contracts/cases.js";
import { CONTRACT_DEFINITIONS } from "../contracts/index.js";
import type { NumberField } from "../model/field.js";
import type { Paper } from "../model/paper.js";
import type { Solved } from "../model/solution.js";
import { PATH_STEPS } from "../model/view.js";
import { boundaryFigure, type BoundaryOptions } from "./boundary.js";
import type { Figure } from "./figure.js";
import { colourAt } from "./palette.js";
import { pathsFigure } from "./paths.js";

/** One curve of a paper's figure. */
export interface PaperCurve {
  readonly label: string;
  readonly option: Case;
  /** By the paper's method, at its resolution. */
  readonly published: Solved;
  readonly exact: Solved;
}

export interface PaperChanges {
  /** Fields to change in every case, by their columns in a case file: `{ volatility: 0.3, jump_sd: 0.1 }`. */
  readonly change?: Readonly<Record<string, string | number>>;
  /** Other values for the parameter that the figure varies. */
  readonly values?: readonly number[];
}

export interface PaperOptions extends PaperChanges, BoundaryOptions {
  /** Draws the exact boundary too. Default: beside published boundaries, but not behind paths. */
  readonly exact?: boolean;
}

const PAPERS = CONTRACT_DEFINITIONS.flatMap(({ presets }) => presets)
  .flatMap(({ presets }) => presets).flatMap(({ paper }) => paper ?? []);

function paperNamed(name: string, { change = {}, values }: PaperChanges): Paper {
  const paper = PAPERS.find(({ id }) => id === name);
  if (!paper) throw new RangeError(`There is no figure ${JSON.stringify(name)}. Choose from ${PAPERS.map(({ id }) => id).join(", ")}.`);
  const { base, varied } = paper;
  const columns = [...CASE_FIELDS.map(({ column }) => column), "steps"].filter((column) => column !== varied?.column);
  const unknown = Object.keys(change).find((column) => !columns.includes(column));
  if (unknown !== undefined) {
    const remedy = unknown === varied?.column ? "The figure varies it: give { values }" : `Use ${columns.join(", ")}`;
    throw new RangeError(`change.${unknown} = ${change[unknown]}: it is not a fixed parameter of ${name}. ${remedy}.`);
  }
  if (values !== undefined && !(varied && Array.isArray(values) && values.length > 0)) {
    const remedy = varied ? `Give a list of values of ${varied.column}` : `${name} varies nothing, so leave it out`;
    throw new RangeError(`values = ${JSON.stringify(values)}: it cannot be drawn. ${remedy}.`);
  }
  const changed = Object.keys(change).length > 0 || values !== undefined;
  return {
    ...paper, base: { ...base, ...change }, varied: varied && { ...varied, values: values ?? varied.values },
    ...(changed && { note: `After ${paper.source}, with other parameters.` }),
  };
}

function casesOf({ base, varied, title }: Paper) {
  if (!varied) return [{ label: title, ...unflatten(base) }];
  const { column, values } = varied;
  const symbol = varied.symbol ?? (CASE_FIELDS.find((field) => field.column === column) as NumberField).symbol;
  return values.map((value) => ({ label: `${symbol} = ${value}`, ...unflatten({ ...base, [column]: value }) }));
}

/** The cases in one of the papers' figures, each solved as published and exactly. */
export function paperCurves(name: string, changes: PaperChanges = {}): PaperCurve[] {
  return casesOf(paperNamed(name, changes))
    .map(({ label, option, options }) => ({ label, option, published: solve(option, options), exact: solve(option) }));
}

/** One of the papers' figures. A published boundary is dashed, and the exact one is solid in the same colour. */
export function paperFigure(name: string, { change, values, exact, ...rest }: PaperOptions = {}): Figure {
  const paper = paperNamed(name, { change, values });
  const { title, note, sample, axis } = paper, cases = casesOf(paper);
  const noted = (figure: Figure) => ({ ...figure, caption: `${figure.caption} ${note}` });
  if (sample) {
    const [{ option }] = cases;
    const paths = simulate(option, { ...sample, steps: PATH_STEPS });
    return noted(pathsFigure(option, paths, { title, solution: exact ? solve(option) : undefined, ...rest }));
  }
  const curves = cases.flatMap(({ label, option, options }, i) => {
    const published = { option, colour: colourAt(i), solution: solve(option, options) };
    return exact === false ? [{ ...published, label }] : [
      { ...published, solution: solve(option), label: `${label}, exact` }, { ...published, label: `${label}, published` },
    ];
  });
  return noted(boundaryFigure(curves, { title, asSpot: axis === "spot", ...rest }));
}
