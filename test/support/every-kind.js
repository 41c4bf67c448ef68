// One case of each contract, law, schedule and exercise.

const MARKET = { side: "put", spot: 100, maturity: 0.5, rate: 0.06, dividend: 0.02, volatility: 0.25 };
const down = (type, more) => ({ strike: 100, barrier: 92, barrierType: `down-and-${type}`, ...more });

const CONTRACTS = {
  vanilla: { contract: "vanilla", strike: 100 },
  "vanilla struck at 0": { contract: "vanilla", side: "call", strike: 0 },
  "fixed Asian": { contract: "asian-fixed", strike: 100 },
  "fixed Asian struck at 0": { contract: "asian-fixed", side: "call", strike: 0 },
  "floating Asian": { contract: "asian-floating" },
  "floating Asian with a barrier": { contract: "asian-floating", barrier: 115, barrierType: "up-and-out" },
  lookback: { contract: "lookback" },
  "fixed lookback": { contract: "lookback-fixed", strike: 100 },
  "knock-out": { contract: "barrier", ...down("out", { rebate: 1 }) },
  "knock-in": { contract: "barrier", ...down("in") },
  "knock-out struck at 0": { contract: "barrier", ...down("out", { side: "call", strike: 0 }) },
  "Parisian knock-out": { contract: "parisian", ...down("out", { window: 0.125 }) },
  "Parisian knock-in": { contract: "parisian", ...down("in", { window: 0.125 }) },
  "Parisian with a short window": { contract: "parisian", ...down("out", { window: 2e-4 }) },
};

const MERTON = { jumps: { rate: 1, mean: -0.1, sd: 0.15 } };
const LAWS = {
  "no jumps": {},
  "nothing random": { volatility: 0 },
  Merton: MERTON,
  "Merton alone": { ...MERTON, volatility: 0 },
  Kou: { jumpLaw: { name: "kou", rate: 2, p: 0.3, etaUp: 10, etaDown: 5 } },
  "variance gamma": { volatility: 0, jumpLaw: { name: "vg", sigma: 0.2, nu: 0.2, theta: -0.14 } },
  NIG: { volatility: 0, jumpLaw: { name: "nig", alpha: 15, beta: -3, delta: 0.5 } },
  CGMY: { volatility: 0.1, jumpLaw: { name: "cgmy", c: 0.3, g: 0.8, m: 8, y: 0.6 } },
};

const SCHEDULES = {
  continuous: {},
  fixings: { fixings: 4 },
  "a dividend": { cashDividends: [{ time: 0.25, amount: 2 }] },
  perpetual: { maturity: Infinity },
};

const EXERCISES = {
  european: { exercise: "european" }, american: { exercise: "american" }, bermudan: { exercise: "bermudan", exercises: 4 },
};

/** Pairs of a name and a case, some of which are impossible. */
export const EVERY_KIND = [CONTRACTS, LAWS, SCHEDULES, EXERCISES].reduce((kinds, choices) => (
  kinds.flatMap(([name, option]) => Object.entries(choices).map(([part, terms]) => (
    [name ? `${name}, ${part}` : part, { ...option, ...terms }]
  )))
), [["", MARKET]]);
