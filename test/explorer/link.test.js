import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FIELDS } from "../../src/analysis/schema.js";
import { LinkError, readLink, writeLink } from "../../src/explorer/link.js";
import { PRESETS } from "../../src/explorer/presets.js";
import { viewOf } from "../../src/model/view.js";

// Links like these are in people's papers and bookmarks. Add to them, and never change one.
const FROZEN = "#contract=asian-fixed&side=call&exercise=american&spot=100&strike=80&maturity=0.5833333333333334"
  + "&rate=-0.01&dividend=0.02&volatility=0.3&jump_rate=0.5&jump_mean=-0.1&jump_sd=0.15&averaging=geometric&elapsed=0.25"
  + "&average=95&barrier=130&barrier_type=up-and-out&method=finite-difference&tolerance=1e-7&steps=100&points=301"
  + "&pin=volatility:0.2,method:&pin=&compare=exact&axis=spot&paths=5&seed=7&slices=90,110.5&v=1";
const FROZEN_OTHERS = "#contract=lookback&side=put&exercise=american&spot=100&maturity=inf&extremum=110&fraction=0.75"
  + "&pin=contract:parisian,maturity:1,extremum:,fraction:,window:0.1,clock:0.04&compare=laplace-carlson&slices=&v=1";

describe("format 1", () => {
  test("a frozen link opens, with its pins", () => {
    const unchosen = {
      contract: "asian-fixed", side: "call", exercise: "american", spot: 100, strike: 80, maturity: 7 / 12, rate: -0.01,
      dividend: 0.02, volatility: 0.3, jump_rate: 0.5, jump_mean: -0.1, jump_sd: 0.15, averaging: "geometric",
      elapsed: 0.25, average: 95, barrier: 130, barrier_type: "up-and-out", tolerance: 1e-7, steps: 100, points: 301,
    };
    const current = { ...unchosen, method: "finite-difference" };
    expect(readLink(`http://127.0.0.1:8000/${FROZEN}`)).toEqual({
      current, pins: [{ ...unchosen, volatility: 0.2 }, current],
      compare: "exact", axis: "spot", paths: 5, seed: 7, slices: [90, 110.5],
    });
  });

  test("a frozen link with the remaining fields opens, with the defaults", () => {
    const terms = { side: "put", exercise: "american", spot: 100 };
    expect(readLink(FROZEN_OTHERS)).toEqual({
      current: { contract: "lookback", ...terms, maturity: Infinity, extremum: 110, fraction: 0.75 },
      pins: [{ contract: "parisian", ...terms, maturity: 1, window: 0.1, clock: 0.04 }],
      compare: "laplace-carlson", axis: "ratio", paths: 0, seed: 1, slices: [],
    });
  });

  const stored = readFileSync(new URL("format-1-links.txt", import.meta.url), "utf8").trim().split(/\r?\n/);
  const parts = (link) => link.slice(1).split("&").sort();

  test.each(stored)("a link that an earlier version wrote loses nothing, and stays in format 1: %#", (link) => {
    expect(parts(writeLink(readLink(link)))).toEqual(parts(link));
  });

  test("it moves to format 2 when it gains a limit, and back when that goes", () => {
    const view = readLink(FROZEN);
    const later = writeLink({ ...view, limits: { ymax: 120 } });
    expect(later).toBe(writeLink(view).replace("&v=1", "&ymax=120&v=2"));
    expect(writeLink({ ...readLink(later), limits: {} })).toBe(writeLink(view));
    expect(readLink(FROZEN.replace("v=1", "v=2"))).toEqual(view);
  });

  test("percent-encoding by a mail program changes nothing", () => {
    expect(readLink(FROZEN.replaceAll(":", "%3A").replaceAll(",", "%2C"))).toEqual(readLink(FROZEN));
  });
});

describe("format 2", () => {
  const FROZEN_2 = "#contract=vanilla&side=put&exercise=american&spot=100&strike=100&maturity=1&rate=0.05&volatility=0.2"
    + "&show=gamma&against=rate&list=volatility:0.2,0.3&list=maturity:1,inf&rule=0:0.85,0.5:0.9&fit=all"
    + "&xmin=-0.01&xmax=0.1&ymax=1e-7&v=2";

  test("a frozen link opens, and is written again the same", () => {
    expect(readLink(FROZEN_2)).toMatchObject({
      show: "gamma", against: "rate", lists: { volatility: [0.2, 0.3], maturity: [1, Infinity] },
      rule: [[0, 0.85], [0.5, 0.9]], fit: "all", limits: { xmin: -0.01, xmax: 0.1, ymax: 1e-7 },
    });
    expect(writeLink(readLink(FROZEN_2))).toBe(FROZEN_2);
  });

  test.each([
    ["show=gamma", "show=gama", "show is “gama”"],
    ["against=rate", "against=side", "against is “side”"],
    ["list=maturity", "list=volatility", "not a number"],
    ["maturity:1,inf", "volatility:0.1,0.4", "it lists one field twice"],
    ["0.2,0.3", "0.1,0.2,0.3,0.4,0.5,0.6,0.7", "That makes 14 curves"],
    ["0.2,0.3", "0.2,0.2", "each once"],
    ["0.5:0.9", "0:0.9", "in rising order"],
    ["0.5:0.9", "0.5", "a level of the rule"],
    ["xmax=0.1", "xmax=-0.01", "a lower limit that is below the upper"],
  ])("%s as %s is explained", (good, bad, words) => {
    expect(() => readLink(FROZEN_2.replace(good, bad))).toThrow(words);
  });
});

test("every view comes back from its link, to the last bit", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const item = (parts) => fc.tuple(...parts.map(() => fc.double({ min: 0, max: 1e9, noNaN: true }))).map((each) => each.join(":"));
  const list = ({ parts }) => fc.array(item(parts), { minLength: 1, maxLength: 3 }).map((items) => items.join(" "));
  const values = FIELDS.map((field) => (
    [field.column, field.kind === "choice" ? fc.constantFrom(...field.choices) : field.kind === "list" ? list(field) : number]
  ));
  const flat = fc.record(Object.fromEntries(values), { requiredKeys: ["contract", "side", "exercise"] });
  fc.assert(fc.property(flat, fc.array(flat, { maxLength: 3 }), fc.nat(50), (current, pins, paths) => {
    const view = viewOf(current, { pins, paths });
    expect(readLink(writeLink(view))).toEqual(view);
  }), { seed: 1 });
  for (const { view } of PRESETS) expect(readLink(writeLink(view))).toEqual(view);
});

describe("a damaged link", () => {
  test("is noticed wherever it was cut", () => {
    for (let length = 0; length < FROZEN.length; length++) {
      expect(() => readLink(FROZEN.slice(0, length))).toThrow(LinkError);
    }
  });

  test.each([
    ["spot=100", "spot=1OO", "spot is “1OO”, which is not a number"],
    ["spot=100", "spot=1e999", "spot is “1e999”, which is not a number"],
    ["spot=100", "spot=100&spot=90", "it gives “spot” twice"],
    ["side=call", "side=cal", "side is “cal”, not one of call, put"],
    ["side=call&", "", "it gives no side"],
    ["volatility:0.2", "volatilty:0.2", "“volatilty” is not a field"],
    ["paths=5", "paths=5000", "not a whole number from 0 to 50"],
    ["&pin=&", "&pin=".repeat(20) + "&", "it has 21 pins, and the most is 12"],
    ["v=1", "v=1).", "its version is “1).”"],
    ["v=1", "v=3", "from a later Stopline"],
    ["v=1", "show=delta&v=1", "“show” is not a field"],
  ])("%s as %s is explained", (good, bad, words) => {
    expect(() => readLink(FROZEN.replace(good, bad))).toThrow(words);
  });
});
