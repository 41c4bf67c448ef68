import { expect, test } from "vitest";
import { gaussRule } from "../../src/numerics/gauss-rule.js";
import { gaussLegendre } from "../../src/numerics/quadrature.js";
import { expectNear } from "../support/near.js";

const moment = ({ nodes, weights }, power) => nodes.reduce((sum, node, i) => sum + weights[i] * node ** power, 0);

test.each([1, 2, 5, 30])("%i nodes keep twice as many of a weight's moments", (order) => {
  const { nodes, weights } = gaussLegendre(80);
  const measure = { nodes: [...nodes], weights: [...weights.map((weight, i) => weight * Math.exp(-9 * nodes[i]))] };
  const rule = gaussRule(measure, order);
  expect(rule.nodes).toHaveLength(order);
  for (let power = 0; power < 2 * order; power++) expectNear(moment(rule, power) / moment(measure, power), 1, 1e-11);
});

test("a weight with few points is its own rule", () => {
  expect(gaussRule({ nodes: [], weights: [] }, 4).nodes).toEqual([]);
  const measure = { nodes: [1, 3], weights: [2, 0.5] };
  expect(gaussRule(measure, 4).nodes).toHaveLength(2);
  expectNear(moment(gaussRule(measure, 4), 7), moment(measure, 7), 1e-10);
});
