import fc from "fast-check";
import { expect, test } from "vitest";
import { edit, hasControl } from "../../src/explorer/edit.js";
import { carryOver, idleness, move, obstacle, planOf } from "../../src/explorer/move.js";
import { trackOf } from "../../src/explorer/panel/tracks.js";
import { readTyped, readTypedList, typedForm } from "../../src/explorer/panel/typed.js";
import { distinguish } from "../../src/explorer/panel/words.js";
import { PRESETS } from "../../src/explorer/presets.js";
import { tidy } from "../../src/numerics/ticks.js";
import { checkCase } from "../../src/analysis/check.js";
import { unflatten } from "../../src/analysis/flat.js";
import { CASE_FIELDS } from "../../src/analysis/schema.js";
import { CONTRACT_DEFINITIONS } from "../../src/contracts/index.js";
import { answer } from "../../src/explorer/worker/answer.js";
import { LAWS } from "../../src/laws/index.js";
import { DATE_FIELDS } from "../../src/model/schedule.js";
import { viewOf } from "../../src/model/view.js";

const field = (column) => CASE_FIELDS.find((each) => each.column === column);
const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };

/** The value at a fraction of the way along a control. */
function valueAt(each, flat, start, fraction) {
  if (each.kind === "number") {
    const { min, max, step, unset } = trackOf(each, flat, start);
    if (unset && fraction * (max - min) < step) return undefined;
    return tidy(min + step * Math.floor((fraction * (max - min)) / step));
  }
  const asian = each.column === "barrier_type" && flat.contract.startsWith("asian");
  const choices = asian ? [undefined, "up-and-out", "down-and-out"] : each.choices;
  return choices[Math.round(fraction * (choices.length - 1))];
}

const canMove = (each, flat) => hasControl(each, flat) && (idleness(each, flat)?.wake ?? !idleness(each, flat));

test("no run of sliders and menus reaches an impossible case", () => {
  const controls = CASE_FIELDS.filter(({ kind }) => kind !== "list");
  const run = fc.array(fc.tuple(fc.constantFrom(...controls), fc.nat(20)), { minLength: 60, maxLength: 60 });
  const stops = new Set();
  fc.assert(fc.property(fc.constantFrom(...PRESETS), run, ({ view }, moves) => {
    let flat = view.current;
    for (const [each, notch] of moves) {
      if (!canMove(each, flat)) continue;
      const next = move(flat, each.column, valueAt(each, flat, view.current, notch / 20)).flat;
      const stop = obstacle(flat, next);
      if (each.kind === "choice") expect(() => checkCase(unflatten(next).option), JSON.stringify(next)).not.toThrow();
      else if (stop) stops.add(each.column);
      if (!stop) flat = next;
      expect(planOf(flat)).toHaveProperty("method");
    }
  }), { seed: 1, numRuns: 200 });
  // A life cannot end before its listed dates. No other slider has to stop short of its track.
  expect([...stops]).toEqual(["maturity"]);
});

test("every slider of the opening view changes the price", () => {
  const { current } = PRESETS[0].view;
  const priceOf = (flat) => answer({ flat, coarse: true }).price;
  for (const each of CASE_FIELDS.filter((one) => one.kind === "number" && hasControl(one, current))) {
    const [low, high] = [0.2, 0.6].map((at) => valueAt(each, current, current, at))
      .map((value) => priceOf(move(current, each.column, value).flat));
    expect(Math.abs(high - low), each.column).toBeGreaterThan(0.01);
  }
});

test("the size of jumps that never come gives way to a reason", () => {
  const kou = move(PRESETS[0].view.current, "jump_law", "kou").flat;
  const idle = (p) => CASE_FIELDS.filter(({ column }) => column.startsWith("kou_"))
    .filter((each) => idleness(each, { ...kou, kou_p: p })).map(({ column }) => column);
  expect([0, 0.3, 1].map(idle)).toEqual([["kou_eta_up"], [], ["kou_eta_down"]]);
});

test("a control that needs another field changed changes it, and says so", () => {
  const { current } = PRESETS[0].view;
  expect(move(current, "jump_mean", 0.1)).toMatchObject({
    flat: { jump_rate: 1, jump_mean: 0.1, jump_sd: 0.15 }, note: expect.stringContaining("jump rate is now 1"),
  });
  expect(move({ ...current, fixings: 4 }, "average", 90).flat).toMatchObject({ past_fixings: 1, average: 90 });
  expect(move({ ...PUT, method: "binomial", steps: 50 }, "jump_rate", 1)).toEqual({
    flat: edit(PUT, "jump_rate", 1), note: expect.stringContaining("binomial does not price this case"),
  });
});

test("every contract, law and kind of date has a control and a preset", () => {
  const cases = PRESETS.map(({ view }) => view.current);
  const fields = [...CONTRACT_DEFINITIONS, ...LAWS].flatMap((owner) => owner.fields).concat(DATE_FIELDS);
  expect(fields.filter(({ column }) => !cases.some((flat) => hasControl(field(column), flat)))).toEqual([]);
  expect(DATE_FIELDS.filter(({ column }) => !cases.some((flat) => flat[column]))).toEqual([]);
  expect(new Set(cases.map((flat) => flat.contract)).size).toBe(CONTRACT_DEFINITIONS.length);
  expect(new Set(cases.map((flat) => flat.jump_law)).size).toBe(LAWS.length);
});

test("limits, lists and a rule last as long as they mean the same", () => {
  const view = viewOf(PUT, { limits: { xmin: 0.5, ymax: 1 }, lists: { strike: [90, 100] }, rule: [[0, 0.9]] });
  const after = (part) => carryOver(view, { ...view, ...part });
  expect(after({ current: edit(PUT, "rate", 0.1) })).toEqual({ ...view, current: { ...PUT, rate: 0.1 } });
  expect([after({ show: "timing" }).limits, after({ show: "delta" }).limits]).toEqual([{ xmin: 0.5 }, undefined]);
  const lookback = edit(PUT, "contract", "lookback");
  expect(after({ current: lookback })).toEqual(viewOf(lookback));
});

test.each([
  ["volatility", "0.1 0.2 0.3", [0.1, 0.2, 0.3]], ["volatility", "10%, 20%", [0.1, 0.2]], ["volatility", "0,1 0,2", [0.1, 0.2]],
  ["volatility", "0.1,0.2", [0.1, 0.2]], ["volatility", "0,25", [0.25]], ["volatility", "20 %", [0.2]],
  ["volatility", "0.1:0.3:0.1", [0.1, 0.2, 0.3]], ["spot", "90 100 110", [90, 100, 110]], ["spot", "90,100,110", [90, 100, 110]],
  ["spot", "1 000", [1000]], ["spot", "10:1000:log=3", [10, 100, 1000]], ["maturity", "1/12 1 inf", [1 / 12, 1, Infinity]],
  ["maturity", "7 / 12", [7 / 12]], ["rate", "0:0.1:count=3", [0, 0.05, 0.1]], ["rate", " ", []],
])("%s typed as %j is a list", (column, text, values) => {
  expect(readTypedList(text, field(column))).toEqual({ values });
});

test.each([["0.1 x", "not a number"], ["0:1:0.001", "1001 values"], ["0.3:0.1:0.1", "negative step"], ["0.1:0.3", "FROM:TO:STEP"]])(
  "the list %j is refused", (text, words) => {
    expect(readTypedList(text, field("volatility")).complaint).toContain(words);
  });

test("a lookback's terms are mirrored when its side changes", () => {
  const call = { ...edit({ ...PUT, side: "call" }, "contract", "lookback"), extremum: 80, fraction: 1.25 };
  expect(edit(call, "side", "put")).toMatchObject({ extremum: 125, fraction: 0.8 });
  expect(edit(call, "spot", 70).extremum).toBe(70);
});

test("a slider takes in a typed value, and can reach 0 exactly", () => {
  expect(trackOf(field("maturity"), PUT, { ...PUT, maturity: 30 }).max).toBe(30);
  expect(trackOf(field("rate"), PUT, PUT)).toEqual({ min: -0.02, max: 0.15, step: 0.001 });
});

test.each([["7/12", 7 / 12], [" 4.1% ", 0.041], ["−0.02", -0.02], ["0,05", 0.05], ["1e-6", 1e-6], ["", undefined]])(
  "%j is read as typed, and written back", (text, value) => {
    expect(readTyped(text, field("rate"))).toEqual({ value });
    expect(readTyped(typedForm(value), field("rate"))).toEqual({ value });
  });

test.each(["abc", "1/0", "inf", "5%"])("%j is refused as a spot", (text) => {
  expect(readTyped(text, field("spot"))).toEqual({ complaint: expect.any(String) });
});

test("curves are named by what sets them apart", () => {
  const jumps = { jump_rate: 0.5, jump_mean: -0.1, jump_sd: 0.15 };
  expect(distinguish([PUT, { ...PUT, volatility: 0.3, dividend: 0 }])).toEqual(["σ = 0.2", "σ = 0.3"]);
  expect(distinguish([PUT, { ...PUT, ...jumps }])).toEqual(["λ = 0", "λ = 0.5"]);
  expect(distinguish([PUT, { ...PUT, method: "binomial" }])).toEqual(["default method", "binomial"]);
});

test("a case with only dates reports no steps, so it gets no slider for them", () => {
  const flat = { contract: "vanilla", side: "put", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
  const steps = (changes) => answer({ flat: { ...flat, ...changes }, coarse: true }).resolution.steps;
  expect(steps({ exercise: "bermudan", exercises: 4 })).toBeUndefined();
  expect(steps({ exercise: "american", cash_dividends: "0.5:2" })).toBeGreaterThan(4);
});
