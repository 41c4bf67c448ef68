/** The numbers behind the plot: a row for each point of each curve, with its case. */
import { FIELDS } from "../../analysis/schema.js";
import type { Row } from "../../figures/figure.js";
import { GREEKS } from "../../model/method.js";
import { edit } from "../edit.js";
import { againstOf, quantityOf } from "../view.js";
import type { Timing, Trace } from "../worker/messages.js";
import { ruleScale, ruleSeries } from "./charts/rule.js";
import { LIGHT } from "./ink.js";
import { gapToExact, type Curve, type Scene } from "./scene.js";

/** The columns that come before the case's own, and the rows. */
type Table = readonly [columns: readonly string[], rows: readonly Row[]];

const BOUNDARY_COLUMNS = [
  "kind", "curve", "time", "variable", "boundary", "critical_spot", "far_boundary", "far_critical_spot", "gap",
  "slice", "path", "event", "price", "european", "premium", "error", "method", "message",
];

function about({ role, over, label, flat, method }: Curve): Row {
  return { ...flat, kind: over && over !== "current" ? `${over.split(" ")[0]} comparison` : role, curve: label, method };
}

function boundaryRows(curve: Curve): Row[] {
  const { value: trace, failure, gap } = curve;
  if (!trace) return [{ ...about(curve), message: failure?.fault.message }];
  const { variable, price, european, premium, error, warnings, standIn, edges: { ratio, spot } } = trace;
  return ratio.time.map((time, k) => ({
    ...about(curve), time, variable, price, european, premium, error, message: warnings.join(" "),
    boundary: ratio.near[k], critical_spot: spot.near[k],
    far_boundary: ratio.far?.[k], far_critical_spot: spot.far?.[k],
    slice: standIn, gap: gap?.[k], gap_to_exact: gapToExact(curve),
  }));
}

function sliceRows({ slices = [], edges, variable }: Trace): Row[] {
  return slices.flatMap(({ state, value, levels }) => edges.spot.time.map((time, k) => ({
    kind: "slice", curve: `${state} ${value}`, time, variable, slice: value,
    boundary: levels.ratio[k], critical_spot: levels.spot[k],
  })));
}

function pathRows({ paths, variable }: Trace, axis: Scene["axis"]): Row[] {
  return paths.flatMap(({ time, levels, events, own }, index) => time.map((t, k) => ({
    kind: "path", curve: `path ${index + 1}`, time: t, variable: axis === "spot" ? "S" : variable, path: levels[axis][k],
    event: events.filter(({ step }) => step === k).map(({ kind }) => kind).join(", "),
    slice: own?.state[k], spot_over_critical: own?.nearness[k],
  })));
}

function ruleRows(scene: Scene): Row[] {
  const { price, loss, errors, warnings } = scene.rule?.value ?? {};
  const [ratio, spot] = (["ratio", "spot"] as const).map((axis) => ruleScale({ ...scene, axis }));
  return ruleSeries(scene, LIGHT).flatMap(({ name, x, y }) => x.map((time, k) => {
    const level = ruleScale(scene)?.toLevel(y[k] ?? NaN) ?? NaN;
    return {
      ...scene.view.current, kind: "rule", curve: name, time, variable: scene.curves[0].value?.variable, method: undefined,
      boundary: ratio?.toAxis(level), critical_spot: spot?.toAxis(level), price, loss, error: errors?.loss,
      message: scene.rule?.failure?.fault.message ?? warnings?.join(" "),
    };
  }));
}

function boundaryTable(scene: Scene): Table {
  const { value: trace } = scene.curves[0];
  const extras = trace ? [...sliceRows(trace), ...pathRows(trace, scene.axis), ...ruleRows(scene)] : [];
  return [BOUNDARY_COLUMNS, [...scene.curves.flatMap(boundaryRows), ...extras]];
}

function profileTable({ view, curves }: Scene): Table {
  const column = againstOf(view);
  const names = GREEKS.some((name) => name === view.show) ? GREEKS : ["price", "european", "premium", "payoff", "critical_spot"];
  const rows = curves.flatMap((curve) => curve.profile?.value?.points.map(({ x, values, errors, notes }) => ({
    ...about(curve), ...edit(curve.profile?.value?.flat ?? {}, column, x), method: curve.method, ...values,
    ...Object.fromEntries(Object.entries(errors).map(([name, error]) => [`${name}_error`, error])), message: notes.join(" "),
  })) ?? []);
  return [["kind", "curve", column, ...names, "method", "message"], rows];
}

function timingRows(head: Row, timing: Timing | undefined, fault: string | undefined): Row[] {
  if (!timing) return [{ ...head, message: fault }];
  const { price, loss, exerciseProbability, meanLife, warnings } = timing;
  return timing.time.map((time, k) => ({
    ...head, time, chance: timing.chance[k], chance_error: timing.chanceError[k],
    price, loss, exercise_probability: exerciseProbability, mean_life: meanLife, message: warnings.join(" "),
  }));
}

function timingTable({ curves, rule, view }: Scene): Table {
  const ruleHead = { ...view.current, kind: "rule", curve: "your rule", method: undefined };
  return [["kind", "curve", "time", "chance", "chance_error", "exercise_probability", "mean_life", "price", "loss", "method", "message"], [
    ...curves.flatMap((curve) => timingRows(about(curve), curve.timing?.value, curve.timing?.failure?.fault.message)),
    ...(rule ? timingRows(ruleHead, rule.value, rule.failure?.fault.message) : []),
  ]];
}

function surfaceTable({ curves: [current], map }: Scene): Table {
  const { time = [], states = [], spots = [] } = map?.value ?? {};
  const rows = states.flatMap((slice, j) => (
    time.map((at, i) => ({ ...about(current), time: at, slice, critical_spot: spots[j][i] }))
  ));
  const none = [{ ...about(current), message: map?.failure?.fault.message }];
  return [["kind", "curve", "time", "slice", "critical_spot", "method", "message"], rows.length > 0 ? rows : none];
}

export function tabulate(scene: Scene): Row[] {
  const { show } = scene.view;
  const table = quantityOf(scene.view) ? profileTable : show === "timing" ? timingTable : show ? surfaceTable : boundaryTable;
  const [first, rows] = table(scene);
  const filled = new Set(rows.flatMap((row) => Object.keys(row).filter((column) => (row[column] ?? null) !== null)));
  const inputs = FIELDS.map(({ column }) => column).filter((column) => filled.has(column));
  // The columns that only some tables have come last, so that the others keep their places.
  const columns = [...new Set([...first, ...inputs, ...filled])];
  return rows.map((row) => Object.fromEntries(columns.map((column) => [column, row[column] ?? undefined])));
}
