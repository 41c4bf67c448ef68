// Every kind of case with a finite maturity has a default method, and a second exact one to check it.
import { expect, test } from "vitest";
import { checkCase } from "../../src/analysis/check.js";
import { applicableMethods, canBeDefault } from "../../src/analysis/choose.js";
import { CONTRACTS } from "../../src/analysis/schema.js";
import { LAW_TERMS } from "../support/laws.js";

const product = (...lists) => lists.reduce((all, list) => all.flatMap((a) => list.map((b) => ({ ...a, ...b }))), [{}]);
const each = (key, ...values) => values.map((value) => ({ [key]: value }));
const barriers = (...effects) => effects.flatMap((effect) => [
  { barrier: 120, barrierType: `up-and-${effect}` }, { barrier: 85, barrierType: `down-and-${effect}` },
]);

const STRUCK = [{ strike: 100 }];
const ASIAN = product(each("averaging", "arithmetic", "geometric"), [{}, ...barriers("out")]);
const TERMS = {
  "vanilla": STRUCK,
  "asian-fixed": product(STRUCK, ASIAN),
  "asian-floating": ASIAN,
  "lookback": [{}],
  "lookback-fixed": STRUCK,
  "barrier": product(STRUCK, barriers("in", "out"), each("rebate", 0, 2)),
  "parisian": product(STRUCK, barriers("in", "out"), each("window", 0, 1e-4, 0.1, 2)),
};
const COMMON = product(
  [{ spot: 100, maturity: 1, rate: 0.05 }], each("side", "call", "put"), each("volatility", 0, 0.3),
  Object.values(LAW_TERMS),
  [{}, { fixings: 12 }],
  [{}, ...each("cashDividends", [{ time: 0.5, amount: 2 }], [{ time: 0.5, amount: 90 }])],
  [...each("exercise", "european", "american"), { exercise: "bermudan", exercises: 4 }],
);

test.each(CONTRACTS)("%s", (contract) => {
  const lacking = product([{ contract }], TERMS[contract], COMMON).filter((input) => {
    const option = checkCase(input);
    const exact = applicableMethods(option).filter((method) => method.exact(option));
    return exact.length < 2 || !exact.some((method) => canBeDefault(method, option));
  });
  expect(lacking.slice(0, 3)).toEqual([]);
});
