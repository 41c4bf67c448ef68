/** The TypeScript that makes a scene again with the library. */
import { unflatten } from "../../analysis/flat.js";
import { GREEKS } from "../../model/method.js";
import { PATH_STEPS, type Quantity } from "../../model/view.js";
import { edit } from "../edit.js";
import { scalesWithState } from "../rule.js";
import { againstOf, quantityOf } from "../view.js";
import { shownSlices } from "./charts/boundary.js";
import { frame } from "./charts/index.js";
import { LIGHT } from "./ink.js";
import { overlayOf, type Curve, type Scene } from "./scene.js";
import { typedForm } from "./typed.js";

/** The lines that compute one figure or one result, and the library's functions that they call. */
interface Part {
  readonly uses?: readonly string[];
  readonly lines: readonly string[];
  readonly figure?: { readonly name: string; readonly maker: string; readonly call: string };
}

const SOLVE = "const curves = cases.map(({ label, option, options }) => ({ label, option, solution: solve(option, options) }));";

const SOLVE_AND_SLICE = `const curves = cases.map(({ label, option, options, slice }) => {
  const solution = solve(option, options);
  if (slice === undefined) return { label, option, solution };
  const at = (time: number) => solution.surface?.spotAt(time, slice);
  return { label, option, solution: { ...solution, boundary: { ...solution.boundary, at, spotAt: at } } };
});`;

function literal(value: unknown): string {
  if (typeof value === "number") return value === Infinity ? "Infinity" : typedForm(value).replace("/", " / ");
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const fields = Object.entries(value).map(([key, each]) => `${key}: ${literal(each)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

/** A figure's options, with the axes of the plot wherever limits were given. */
function framed(scene: Scene, options: object): string {
  const { xmin, xmax, ymin, ymax } = scene.view.limits ?? {};
  const { window, panes } = frame(scene, LIGHT);
  return literal({
    ...options,
    ...((xmin ?? xmax) !== undefined && { xRange: window }),
    ...((ymin ?? ymax) !== undefined && { yRange: panes[0].range }),
  });
}

const listed = ({ curves }: Scene) => curves.filter(({ failure, role }) => !failure || role === "current");

const yearsOf = ({ view, horizon }: Scene) => literal(Math.min(Number(view.current.maturity), horizon));

const timesLine = (scene: Scene) => `const times = Array.from({ length: 101 }, (_, i) => (i / 100) * ${yearsOf(scene)});`;

function gapPart(scene: Scene): Part | undefined {
  const other = overlayOf(scene, scene.curves[0]);
  if (!scene.curves[0].value || !other?.value) return undefined;
  const lines = [
    "const gaps = times.map((time) => {",
    `  const [a, b] = [0, ${listed(scene).indexOf(other)}].map((k) => curves[k].solution.boundary.${scene.axis === "spot" ? "spotAt" : "at"}(time));`,
    "  return { time, gap: a === undefined || b === undefined ? undefined : a - b };",
    "});",
  ];
  return { lines, figure: { name: "gap", maker: "lineFigure", call: 'gaps, { x: "time", y: "gap" }' } };
}

function slicesPart(scene: Scene): Part | undefined {
  const all = scene.curves[0].value?.slices ?? [];
  const slices = (shownSlices(scene).length > 0 ? shownSlices(scene) : all)
    .filter(({ levels }) => levels.spot.some((level) => level !== null));
  if (slices.length === 0) return undefined;
  const call = `curves[0], ${literal({ slices: slices.map(({ value }) => value) })}`;
  return { lines: [], figure: { name: "slices", maker: "surfaceFigure", call } };
}

function pathsPart({ view: { current, paths, seed }, horizon }: Scene): Part | undefined {
  if (paths === 0) return undefined;
  const lines = [
    `const simulated = ${current.maturity === Infinity ? `{ ...curves[0].option, maturity: ${literal(horizon)} }` : "curves[0].option"};`,
    `const paths = simulate(simulated, ${literal({ paths, seed, steps: PATH_STEPS })});`,
  ];
  const call = "simulated, paths, { solution: curves[0].solution }";
  return { uses: ["simulate"], lines, figure: { name: "paths", maker: "pathsFigure", call } };
}

function rulePart({ view: { rule, current }, rule: result }: Scene): Part | undefined {
  if (!rule || result?.failure) return undefined;
  const pays = `state ${current.side === "call" ? ">" : "<"} ${literal(current.strike)}`;
  const followed = scalesWithState(current.contract) ? `(time, state) => (${pays} ? state * level(time) : undefined)` : "level";
  const lines = [
    `const corners = ${literal(rule)};`,
    "function level(time: number): number {",
    "  const after = corners.findIndex(([each]) => each > time);",
    "  if (after <= 0) return corners[after === 0 ? 0 : corners.length - 1][1];",
    "  const [[from, low], [to, high]] = [corners[after - 1], corners[after]];",
    "  return low + ((high - low) * (time - from)) / (to - from);",
    "}",
    `const ruled = follow(cases[0].option, ${followed}, { tolerance: cases[0].options.tolerance });`,
    'console.log("your rule loses", ruled.loss);',
  ];
  return { uses: ["follow"], lines };
}

function boundaryParts(scene: Scene): (Part | undefined)[] {
  const call = `curves, ${framed(scene, { asSpot: scene.axis === "spot", shade: !scene.curves[0].value?.cut })}`;
  const gap = gapPart(scene);
  return [
    { lines: [], figure: { name: "boundary", maker: "boundaryFigure", call } },
    gap && { ...gap, lines: [timesLine(scene), ...gap.lines] }, slicesPart(scene), pathsPart(scene), rulePart(scene),
  ];
}

/** For each point of a curve, its value of the field and the members of the case that differ there. */
function changesAlong({ flat, profile }: Curve, column: string): string {
  const base: Record<string, unknown> = { ...unflatten(flat).option };
  const priced = profile?.value?.points.filter(({ values }) => Object.keys(values).length > 0) ?? [];
  return literal(priced.map(({ x }) => {
    const there: Record<string, unknown> = { ...unflatten(edit(profile?.value?.flat ?? flat, column, x)).option };
    const keys = Object.keys({ ...base, ...there }).filter((key) => literal(base[key]) !== literal(there[key]));
    return [x, Object.fromEntries(keys.map((key) => [key, there[key]]))];
  }));
}

function profileParts(scene: Scene, quantity: Quantity): Part[] {
  const column = againstOf(scene.view);
  const source = GREEKS.some((name) => name === quantity) ? "greeks" : "solve";
  const member = quantity === "critical_spot" ? "criticalSpot" : quantity;
  const lines = [
    "const changes: [number, object][][] = [", ...listed(scene).map((curve) => `  ${changesAlong(curve, column)},`), "];",
    `const rows = cases.flatMap(({ label, option, options }, k) => changes[k].map(([${column}, change]) => (`,
    `  { curve: label, ${column}, ${quantity}: ${source}({ ...option, ...change }, options).${member} }`,
    ")));",
  ];
  const call = `rows, ${framed(scene, { x: column, y: quantity, by: "curve" })}`;
  return [{ uses: [source], lines, figure: { name: quantity, maker: "lineFigure", call } }];
}

function timingParts(scene: Scene): (Part | undefined)[] {
  const rule = rulePart(scene);
  const lines = [
    `const yearsOf = ({ maturity }: Case) => Math.min(maturity, ${literal(scene.horizon)});`,
    "const followed = curves.map(({ label, option, solution }, k) => {",
    '  const rule = solution.exact || option.exercise === "european" ? undefined : solution.surface ?? solution.boundary;',
    "  return { label, years: yearsOf(option), ...follow(option, rule, { tolerance: cases[k].options.tolerance }) };",
    "});",
    ...(rule ? ['followed.push({ label: "your rule", years: yearsOf(cases[0].option), ...ruled });'] : []),
    "const rows = followed.flatMap(({ label, years, distribution }) => Array.from({ length: 201 }, (_, i) => (",
    "  { curve: label, time: (i / 200) * years, chance: distribution.at((i / 200) * years) }",
    ")));",
  ];
  const call = `rows, ${framed(scene, { x: "time", y: "chance", by: "curve" })}`;
  return [rule, { uses: ["follow"], lines, figure: { name: "timing", maker: "lineFigure", call } }];
}

function surfaceParts(scene: Scene): Part[] {
  const { window, panes: [{ range, heat }] } = frame(scene, LIGHT);
  if (!heat) return [];
  const yRange = [Math.max(range[0], heat.solved[0]), Math.min(range[1], heat.solved[1])];
  const xRange = [Math.max(window[0], 0), Math.min(window[1], Number(scene.view.current.maturity))];
  return [{ lines: [], figure: { name: "surface", maker: "surfaceFigure", call: `curves[0], ${literal({ xRange, yRange })}` } }];
}

/** @param inNotebook Whether the figures are shown under a cell, or saved as files. */
export function snippet(scene: Scene, inNotebook: boolean): string {
  const { show } = scene.view, quantity = quantityOf(scene.view);
  const sliced = show === undefined && scene.curves.some(({ value }) => value?.standIn !== undefined);
  const cases = listed(scene).flatMap(({ flat, label, value }) => {
    const { option, options } = unflatten(flat);
    const slice = sliced && value?.standIn !== undefined ? ` slice: ${literal(value.standIn)},` : "";
    return [`  { label: ${literal(label)}, options: ${literal(options)},${slice}`, `    option: ${literal(option)} },`];
  });
  const partsOf = show === "timing" ? timingParts : show ? surfaceParts : boundaryParts;
  const parts = (quantity ? profileParts(scene, quantity) : partsOf(scene)).filter((part) => part !== undefined);
  const uses = [...new Set([...parts.flatMap((part) => part.uses ?? []), "solve"])].sort();
  const makers = [...new Set(parts.flatMap(({ figure }) => figure?.maker ?? []))];
  const output = ({ name, maker, call }: NonNullable<Part["figure"]>) => (
    inNotebook ? `show(${maker}(${call}));` : `saveFigure(${maker}(${call}), "${name}.svg");`
  );
  return [
    `import { ${uses.join(", ")}, type Case, type SolveOptions } from "stopline";`,
    ...(makers.length === 0 ? [] : [
      `import { ${makers.join(", ")} } from "stopline/figures";`,
      `import { ${inNotebook ? "show" : "saveFigure"} } from "stopline/notebook";`,
    ]),
    "",
    `const cases: { label: string; options: SolveOptions; ${sliced ? "slice?: number; " : ""}option: Case }[] = [`,
    ...cases, "];",
    sliced ? SOLVE_AND_SLICE : SOLVE,
    "for (const { label, solution } of curves) console.log(label, solution.price);",
    ...parts.flatMap(({ lines, figure }) => ["", ...lines, ...(figure ? [output(figure)] : [])]),
    "",
  ].join("\n");
}
