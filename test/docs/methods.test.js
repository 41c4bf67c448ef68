// The manual's table of contracts, laws and methods says what the library does.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CONTRACTS } from "../../src/analysis/schema.js";
import { methodsFor, solve } from "../../src/index.js";
import { LAWS } from "../../src/laws/index.js";
import { METHOD_NAMES } from "../../src/model/solution.js";
import { LAW_TERMS } from "../support/laws.js";

const page = readFileSync(new URL("../../docs/methods.md", import.meta.url), "utf8");
const [header, , ...rows] = page.slice(page.indexOf("| contract |")).split("\n\n")[0].split("\n")
  .map((line) => line.split("|").slice(1, -1).map((cell) => cell.trim().replaceAll("`", "")));

const MARKET = { side: "put", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const TERMS = {
  "vanilla": { strike: 100 }, "asian-fixed": { strike: 100 }, "lookback-fixed": { strike: 100 },
  "barrier": { strike: 100, barrier: 120, barrierType: "up-and-out" },
  "parisian": { strike: 100, barrier: 90, barrierType: "down-and-in", window: 0.1 },
};

/** For each heading: its laws, the dates of its Europeans, and its other cases if not a plain American. */
const COLUMNS = {
  "no jumps": [["none"], [{}]], "merton": [["merton"], [{}]], "kou": [["kou"], [{}]],
  "vg, nig, cgmy": [["vg", "nig", "cgmy"], [{}]],
  "with dates, under any law": [Object.keys(LAW_TERMS), [{ fixings: 4 }], [
    { exercise: "bermudan", exercises: 4 }, { exercise: "american", fixings: 4 },
    { exercise: "american", cashDividends: [{ time: 0.5, amount: 1 }] },
  ]],
};

test("it has every contract and law, and the page names every method", () => {
  expect([...new Set(rows.map(([name]) => name.split(", ")[0]))].sort()).toEqual([...CONTRACTS].sort());
  expect(header.slice(1)).toEqual(Object.keys(COLUMNS));
  expect(Object.keys(LAW_TERMS)).toEqual(["none", ...LAWS.map(({ name }) => name)]);
  expect(METHOD_NAMES.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test.each(rows)("%s is priced by the methods that are listed, and refused by the rest", (name, ...cells) => {
  const [contract, averaging] = name.split(", ");
  cells.forEach((cell, column) => {
    const [laws, europeans, others = [{ exercise: "american" }]] = COLUMNS[header[column + 1]];
    const listed = cell.split(", ");
    for (const dates of [...europeans, ...others]) {
      const offered = listed.filter((method) => !dates.exercise || !method.endsWith("†"))
        .map((method) => method.replace("†", ""));
      for (const law of laws) {
        const terms = { ...TERMS[contract], ...LAW_TERMS[law], ...dates };
        const option = { ...MARKET, contract, averaging, exercise: "european", ...terms };
        expect(methodsFor(option), JSON.stringify(option)).toEqual([...offered, "monte-carlo"]);
        for (const method of METHOD_NAMES.filter((each) => each !== "monte-carlo" && !offered.includes(each))) {
          expect(() => solve(option, { method })).toThrow(new RegExp(`Use method ${offered[0]}`));
        }
      }
    }
  });
});
