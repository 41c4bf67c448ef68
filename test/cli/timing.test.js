import { expect, test } from "vitest";
import { sweep } from "../../dist/tables/index.js";
import { HEADER, stopline } from "./command.js";

const COLUMNS = ["exercise_probability", "mean_life", "exercise_probability_error", "mean_life_error"];
const input = `${HEADER}\na,vanilla,put,american,100,100,1,0.05,0.2\nb,vanilla,put,european,100,100,1,0.05,0.2\n`;

test("--timing adds its columns last, and an output keeps them when it is priced again", () => {
  const first = stopline(["price", "-", "--timing"], { input });
  expect(Object.keys(first.rows[0]).slice(-4)).toEqual(COLUMNS);
  expect(Number(first.rows[0].exercise_probability)).toBeCloseTo(0.4874, 3);
  expect(COLUMNS.map((column) => first.rows[1][column])).toEqual(["0", "1", "0", "0"]);
  const again = stopline(["price", "-"], { input: first.stdout.replace("100,100,1,", "60,100,1,") });
  expect(Object.keys(again.rows[0])).toEqual(Object.keys(first.rows[0]));
  expect(again.rows[0]).toMatchObject({ exercise_probability: "1", mean_life: "0" });
});

test("a perpetual that may never be exercised has an endless mean life", () => {
  const { rows, status } = stopline(["price", "-", "--timing"], { input: input.replace(",1,", ",inf,") });
  expect(Number(rows[0].price)).toBeGreaterThan(12);
  expect(Number(rows[0].exercise_probability)).toBeCloseTo((5 / 7) ** 1.5, 3);
  expect([rows[0].mean_life, status]).toEqual(["inf", 0]);
});

test("the command's sweep and the library's agree, and neither times a table of boundaries", async () => {
  const base = { contract: "vanilla", side: "put", exercise: "american", strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
  const terms = [...Object.entries(base).map((pair) => pair.join("=")), "spot=90,110"];
  const { rows } = stopline(["sweep", "--timing", ...terms]);
  const frame = await sweep({ ...base, spot: 100 }, { spot: [90, 110] }, { timing: true });
  rows.forEach((row, k) => expect(Number(row.mean_life)).toBeCloseTo(frame.mean_life.values[k], 6));
  expect(Number(rows[0].mean_life)).toBeLessThan(Number(rows[1].mean_life));
  expect(stopline(["sweep", "--timing", "--boundary", ...terms]).stderr).toMatch(/--timing.*cannot be used with/);
  await expect(sweep({ ...base, spot: 100 }, { spot: [90] }, { timing: true, boundary: true }))
    .rejects.toThrow(/timing = true/);
});
