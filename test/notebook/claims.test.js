// What the notebooks' prose says of their numbers. If one fails after `npm start`, that prose needs rewriting.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { expectNear } from "../support/near.js";

/** A column of data/NAME.csv, from the rows that match. */
function column(name, key, where = {}) {
  const rows = parse(readFileSync(new URL(`../../data/${name}.csv`, import.meta.url)), { columns: true, cast: true });
  const values = rows.filter((row) => Object.entries(where).every(([field, value]) => row[field] === value))
    .map((row) => row[key]);
  expect(values.length, `${name}: ${JSON.stringify(where)}`).toBeGreaterThan(0);
  return values;
}

const rounded = (values, places = 0) => values.map((value) => Number(value.toFixed(places)));
const rising = (values) => values.every((value, i) => i === 0 || value > values[i - 1]);
const falling = (values) => rising(values.toReversed());

test("binomial Asians", () => {
  const [european, knockOut] = column("01-binomial-asians-examples", "price");
  expect([european.toFixed(5), knockOut.toFixed(4)]).toEqual(["5.57973", "25.6562"]);
  expect(column("01-binomial-asians-examples", "error").every((error) => error > 0.01 && error < 0.1)).toBe(true);
  expect(rounded(column("01-binomial-asians-divergence", "price"), 2).slice(2)).toEqual([5.58, 5.71, 6.47]);
  expectNear(column("01-binomial-asians-steps", "continuous average")[0], 5.56, 0.005);
  const [actual, estimated] = ["against 51,200 points", "estimated"]
    .map((kind) => column("01-binomial-asians-points", "error", { kind }));
  expectNear(Math.log2(actual[1] / actual[6]) / 5, 2, 0.1);
  expect(estimated.every((error, i) => error > actual[i] && error < 3 * actual[i])).toBe(true);
});

test("the thesis", () => {
  for (const name of ["figure-5-2", "figure-5-3", "exact-by-rate"]) {
    const [curves, boundary] = ["curve", "boundary"].map((key) => column(`02-thesis-${name}`, key));
    const length = curves.lastIndexOf(curves[0]) + 1;
    // The curves meet at expiry, and Figure 5.3's prose speaks of the time before they draw together.
    const times = name === "figure-5-3" ? 0.7 * length : length - 2;
    for (let i = 0; i < times; i++) expect(rising([0, 1, 2, 3].map((k) => boundary[k * length + i])), `${name} ${i}`).toBe(true);
  }
  const [published, error, exact] = ["published", "published_error", "exact"]
    .map((key) => column("02-thesis-by-rate-midway", key));
  const bias = published.map((value, i) => value - exact[i]);
  expect(rounded(error, 3)).toEqual([0.001, 0.001, 0.001, 0.001]);
  expect(Math.abs(bias[0])).toBeLessThan(error[0]);
  expect([...rounded([bias[3]], 3), ...rounded([bias[3] / error[3]])]).toEqual([0.008, 7]);
  const gaps = (figure) => column("02-thesis-gaps", "price_gap_percent", { figure });
  expect([gaps(5.2)[0].toFixed(1), ...rounded([gaps(5.2)[3], gaps(5.3)[0], gaps(5.3)[3]])]).toEqual(["-0.4", 17, -12, 14]);
  expect(Math.max(...column("02-thesis-gaps", "boundary_gap").map(Math.abs))).toBeLessThan(0.01);
  const alone = column("02-thesis-figure-5-2", "boundary", { jump_rate: 0, method: "saize", steps: 28 });
  const notch = alone.findIndex((level, i) => level > alone[i + 1]);
  expect(column("02-thesis-figure-5-2", "time")[notch].toFixed(2)).toBe("0.02");
  expect(Math.max(...column("02-thesis-exact-by-mean", "boundary_error", { time: 0.3 }))).toBeLessThan(0.0003);
  const midway = column("02-thesis-exact-by-mean", "boundary", { time: 0.3 });
  expect(rounded([midway[0], midway[6], midway[12]], 3)).toEqual([1.108, 1.089, 1.113]);
  for (const time of [0.1, 0.3, 0.5]) {
    const boundary = column("02-thesis-exact-by-mean", "boundary", { time });
    expect([falling(boundary.slice(0, 7)), rising(boundary.slice(6))]).toEqual([true, true]);
  }
});

test("the approximations", () => {
  expect(Math.max(...column("03-approximations-unstable", "boundary", { curve: "200 steps" }))).toBeGreaterThan(1.15);
  const wilkinson = rounded(column("03-approximations-wilkinson", "error_percent"), 1);
  expect([wilkinson[0], wilkinson[3], Math.round(wilkinson[2])]).toEqual([0.5, -0.6, 3]);
  const published = (λ) => column("03-approximations-jump-terms", "published", { λ });
  expect([rounded(published(0.1)), rounded(published(0.5)), published(1)]).toEqual([[4, -3], [-19, -25], ["", ""]]);
  expect(Math.max(...column("03-approximations-jump-terms", "corrected").map(Math.abs))).toBeLessThan(1);
});

test("the lookbacks", () => {
  const slope = (scheme) => column("04-lookback-roots-slopes", scheme, { side: "put", fraction: 1 })[0];
  expect(rounded(["recursion", "damped"].map(slope), 2)).toEqual([-1.33, -0.16]);
  const [prices, edges] = ["price", "boundary"].map((part) => column("05-lookback-boundaries-gaps", `${part}_gap_percent`));
  expect(prices.every((gap) => gap > -2.4 && gap < 1e-3)).toBe(true);
  expect(edges.map(Math.sign)).toEqual([...Array(6).fill(1), ...Array(6).fill(-1)]);
  expect(rounded([Math.max(...edges), Math.min(...edges)])).toEqual([8, -23]);
  const errors = (scheme) => column("05-lookback-boundaries-inversions", "error", { scheme });
  expect([falling(errors("euler")), rising(errors("gaver-stehfest").slice(6))]).toEqual([true, true]);
  expect(rounded(column("05-lookback-boundaries-inverses", "boundary", { terms: 14 }), 1)).toEqual([136.6, 136.6]);
  const at = (maturity, key = "boundary") => column("05-lookback-boundaries-perpetual", key, { maturity });
  expect([at(1)[0].toFixed(1), rising(at(2)), falling(at(10))]).toEqual(["133.6", true, true]);
  for (const boundary of at(50)) expectNear(boundary / at(50, "perpetual")[0], 1, 1e-3);
});

test("the American put", () => {
  const prices = (key) => column("06-american-put-prices", key);
  expect([rising(prices("price")), falling(prices("boundary_now"))]).toEqual([true, true]);
  prices("price").forEach((price, i) => expectNear(prices("finite_difference")[i], price, 1e-3));
  expect(rounded(prices("boundary_at_expiry"))).toEqual([100, 100, 100, 82]);
  const band = (time) => rounded(["lower", "upper"].map((edge) => column("06-american-put-band", edge, { time })[0]));
  expect([band(0), band(15)]).toEqual([[60, 64], [50, 100]]);
});

test("the Parisians", () => {
  const oneTouch = (spot) => column("07-parisians-delta-by-spot", "delta", { window: 0, spot })[0];
  expect(rounded([89.99, 90.01].map(oneTouch), 2)).toEqual([0.46, -0.35]);
  for (const spot of [80, 90, 100]) expect(falling(column("07-parisians-price-by-window", "price", { spot }))).toBe(true);
  expect(column("07-parisians-delta-by-window", "delta", { spot: 80 }).at(-1)).toBeLessThan(0);
  const deltas = column("07-parisians-delta-by-clock", "delta", { spot: 88 });
  expect(rounded([Math.min(...deltas), deltas.at(-1)], 1)).toEqual([-1, 0.4]);
  expectNear(column("07-parisians-embedded-boundary", "boundary")[0], 151, 0.5);
  const surface = column("07-parisians-knock-out-surface", "critical_spot", { time: 0 });
  expect([surface[0] > 135, falling(surface)]).toEqual([true, true]);
});

test("the fixed-strike Asian", () => {
  const ratio = (time) => column("08-fixed-strike-asian-slices", "ratio", { time, average: 60 })[0];
  expectNear(ratio(0.5), 0.86, 0.005);
  expectNear(ratio(1), (60 + 0.1 * (60 - 50)) / 60, 1e-3);
  const gaps = column("08-fixed-strike-asian-against-the-tree", "gap", { method: "binomial" });
  expect(gaps.slice(1).every((gap, i) => gap < gaps[i] && gap > gaps[i] / 2)).toBe(true);
  expectNear(gaps.at(-1), 0.06, 0.005);
});

test("dates tend to continuous", () => {
  const orders = (key) => column("11-dates-to-continuous-orders", key);
  expect([rounded(orders("price_order"), 1), rounded(orders("boundary_order"), 1)]).toEqual([[1, 1, 0.5], [0.5, 0.5, 0.5]]);
  expect(orders("price_gap")[2].toFixed(2)).toBe("0.59");
  const gaps = (key, where) => column("11-dates-to-continuous-constant", key, where);
  for (const key of ["price_gap", "boundary_gap"]) {
    expect(gaps(key).every((gap, i) => gap > 100 * gaps(`${key}_error`)[i])).toBe(true);
  }
  for (const [contract, limit] of Object.entries({ vanilla: 0.5826, Asian: 0.5826, lookback: 2 * 0.5826 })) {
    const deviations = gaps("in_deviations", { contract }).slice(2);
    expect(deviations.every((gap) => Math.abs(gap - limit) < gap / 10)).toBe(true);
    expect(falling(deviations.map((gap) => Math.abs(gap - limit)))).toBe(true);
  }
});

test("five laws", () => {
  const [down, up] = ["down", "up"].map((lean) => (key) => column("12-five-laws-shares", key, { lean }));
  const shares = down("share_percent");
  expect(rounded([shares[0], shares[1], shares[4]])).toEqual([45, 33, 65]);
  expect(rising(shares.slice(1))).toBe(true);
  expect(up("share_percent").every((share, i) => Math.abs(share - shares[i]) < 9)).toBe(true);
  const falls = rounded(up("price").map((price, i) => 100 * (1 - price / down("price")[i])));
  expect([Math.min(...falls), Math.max(...falls)]).toEqual([5, 10]);
  const [diffusion] = column("12-five-laws-shares", "price", { law: "diffusion" });
  expect(down("price").filter((price) => price > diffusion)).toHaveLength(4);
  const curves = ["Kou", "Merton", "VG", "CGMY", "NIG", "diffusion"]
    .map((law) => column("12-five-laws-by-variance", "boundary", { law }));
  expect(curves.every(rising) && curves[0].every((_, i) => rising(curves.map((curve) => curve[i])))).toBe(true);
});

test("the wrong boundary", () => {
  const [losses, errors, doubts] = ["loss_percent", "price_error_percent", "loss_percent_error"]
    .map((key) => column("13-wrong-boundary-costs", key));
  expect(losses.every((loss, i) => loss < Math.abs(errors[i]) && loss > 4 * doubts[i])).toBe(true);
  expect(rounded(errors, 1).slice(0, 8)).toEqual([-0.6, 0.5, 2.9, -3.2, -24.9, -2.3, -0.8, -0.5]);
  expect(rounded(errors).slice(8)).toEqual([-28, -33, 3, -7]);
  expect(Math.max(losses[0], losses[1])).toBeLessThan(0.001);
  expect([losses[2].toFixed(3), ...rounded(losses.slice(3), 1)]).toEqual(["0.014", 0.2, 0.4, 0.4, 0.4, 0.3, 0.8, 2, 0.4, 0.9]);
  const shifted = (key, percent) => column("13-wrong-boundary-shift", key, { percent });
  expect([1, 2].flatMap((percent) => rounded(shifted("loss_percent", percent), 1))).toEqual([0.1, 0.1, 0.5, 0.3]);
  const [early, late] = shifted("exercise_probability", 1);
  expectNear((early - late) / 2, 0.023, 0.0005);
  const lives = rounded(column("13-wrong-boundary-timing", "mean_life"), 2);
  expect([...lives.slice(0, 3), ...lives.slice(5)]).toEqual([0.82, 0.77, 0.86, 0.84, 0.92]);
  expect(rounded(column("13-wrong-boundary-timing", "exercise_probability"), 2).slice(3)).toEqual([0.63, 0.65, 1, 1]);
});
