/** Sample paths in the variable of the contract's boundary. */
import type { Data } from "plotly.js";
import { flatten } from "../analysis/flat.js";
import type { Case } from "../contracts/cases.js";
import type { SamplePath } from "../model/path.js";
import type { Solution } from "../model/solution.js";
import type { BandOptions } from "./band.js";
import { captioned, drawBoundaries, sampleWithErrors } from "./boundary.js";
import { captionOf } from "./caption.js";
import { frameLayout, INK, paddedRange, type Figure, type FrameOptions } from "./figure.js";
import { colourAt } from "./palette.js";
import { sourceColumns, withSources } from "./parameters.js";
import { stateTitle, TIME_TITLE } from "./symbols.js";

export interface PathsOptions extends Omit<FrameOptions, "logX" | "logY">, BandOptions {
  /** Draws this solution's boundary and exercise region behind the paths. */
  readonly solution?: Solution;
}

/** The samples that first show each jump. */
const jumpIndices = ({ time, jumpTimes }: SamplePath) => jumpTimes.map((jump) => time.findIndex((t) => t >= jump));

/** Draws the paths that `simulate(option)` returned, with a ring after each jump. */
export function pathsFigure(option: Case, paths: readonly SamplePath[], options: PathsOptions = {}): Figure {
  if (paths.length === 0) throw new RangeError("There are no paths to draw. Give the result of simulate().");
  const table = paths.flatMap((path, p) => {
    const jumps = jumpIndices(path);
    return Array.from(path.time, (time, i) => (
      { curve: `path ${p + 1}`, time, state: path.state[i], spot: path.spot[i], jumped: jumps.includes(i) }
    ));
  });
  const data = paths.map(({ time, state }, p): Data => ({
    type: "scatter", mode: "lines", name: `path ${p + 1}`, showlegend: false, x: [...time], y: [...state],
    line: { color: colourAt(p), width: 1.3 },
  }));
  const jumps = table.filter((row) => row.jumped);
  if (jumps.length > 0) {
    const marker = { symbol: "circle-open", size: 9, color: INK };
    const [x, y] = [jumps.map((row) => row.time), jumps.map((row) => row.state)];
    data.push({ type: "scatter", mode: "markers", name: "jump", x, y, marker });
  }
  const frame = { xTitle: TIME_TITLE, yTitle: stateTitle(option), xRange: [0, option.maturity] as const, ...options };
  const { solution } = options, flat = flatten(option), source = sourceColumns(flat, solution);
  const lead = options.caption ?? [
    paths.length === 1 ? "A simulated risk-neutral path" : `${paths.length} simulated risk-neutral paths`,
    ...(jumps.length > 0 ? ["ringed after each jump"] : []), ...(solution ? ["over the exercise boundary"] : []),
  ].join(", ");
  if (!solution) {
    const caption = captionOf(lead, [{ label: "paths", cases: [flat] }]);
    return { data, layout: frameLayout(frame, jumps.length > 0), table: withSources(table, () => source), caption };
  }

  const edge = sampleWithErrors({ option, solution, label: "boundary", colour: INK });
  const yRange = paddedRange([...table.map((row) => row.state), ...edge.near, ...(edge.far ?? [])]);
  const behind = drawBoundaries([edge], { yRange, ...frame });
  return {
    data: [...behind.data, ...data], layout: behind.layout,
    table: withSources([...table, ...behind.table], () => source),
    caption: captionOf(lead, [{ ...captioned({ option, solution }, edge), dash: undefined }]),
  };
}
