import { expect, test } from "vitest";
import { CaseError, follow, solve } from "../../src/index.js";

const market = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const put = { ...market, contract: "vanilla", strike: 100 };
const surface = { state: "average", range: [50, 150], exerciseWhenSpot: "below", spotAt: () => 90 };

test.each([
  [() => NaN, /rule\(0\) = NaN: it is not a level of S\/K/],
  [(time) => (time < 0.5 ? 0.8 : -1), /rule\(0\.5\d*\) = -1: .*from 0 up/],
  [() => "0.85", /rule\(0\) = "0.85"/],
  [() => null, /rule\(0\) = null: .*undefined to hold/],
  [0.85, /rule = 0.85: it is not a rule/],
  [null, /rule = null: it is not a rule/],
  [[0.8, 0.9], /rule = \[0.8,0.9\]: it is not a rule/],
  [solve(put), /rule = "a solution": .*the boundary or surface of a solution/],
  [solve({ ...market, contract: "lookback" }).boundary, /rule.variable = "M\/S": this case's boundary is in S\/K/],
  [solve({ ...put, side: "call", dividend: 0.1 }).boundary, /rule.exerciseWhenSpot = "above"/],
  [solve({ ...put, maturity: 0.5 }).boundary, /maturity = 1: the rule's life is shorter/],
  [surface, /rule.state = "average": the vanilla contract has no such state/],
])("bad rule %# is named", (rule, message) => {
  expect(() => follow(put, rule)).toThrow(CaseError);
  expect(() => follow(put, rule)).toThrow(message);
});

test.each([
  [() => follow({ ...put, exercise: "european" }, () => 0.85), /exercise = "european": it has no early exercise/],
  [() => follow({ ...put, maturity: Infinity }, solve(put).boundary), /Infinity: the rule's life is shorter/],
  [() => follow(put, undefined, { tolerance: -1 }), /tolerance = -1/],
  [() => follow(put, undefined, { timingTolerence: 1 }), /Did you mean timingTolerance/],
  [() => follow(put).distribution.at(2), /time = 2: it is outside the option's life/],
])("bad request %# is named", (request, message) => {
  expect(request).toThrow(message);
});

test.each([
  ["in the spot, where S/K is wanted", () => 85, /exercises now, for nothing. Its levels are read in S\/K/],
  ["from a solution that has no boundary", solve({ ...put, exercise: "european" }).boundary, /has no edge/],
])("a rule %s gets a warning", (_, rule, message) => {
  expect(follow(put, rule).warnings).toEqual([expect.stringMatching(message)]);
});

test("a rule may itself call follow", () => {
  const [option, other] = [1, 3].map((rate) => ({ ...put, jumps: { rate, mean: -0.1, sd: 0.15 } }));
  let calls = 0;
  const curious = () => {
    if (++calls % 100 === 0) follow(other, () => 0.8, { tolerance: 1 });
    return 0.85;
  };
  expect(follow(option, curious).price).toBe(follow(option, () => 0.85).price);
});

test("a rule's own error is passed on as it is", () => {
  expect(() => follow(put, () => { throw new RangeError("mine"); })).toThrow(RangeError);
});

test("the boundary of a longer life, or of a Bermudan, may be followed", () => {
  const perpetual = solve({ ...put, maturity: Infinity }).boundary;
  expect(follow(put, perpetual).price).toBeCloseTo(follow(put, () => 0.05 / 0.07).price, 4);
  const bermudan = solve({ ...put, exercise: "bermudan", exercises: 4 });
  expect(follow(put, bermudan.boundary).price).toBeCloseTo(bermudan.price, 3);
});
