import { viewOf, type PresetGroup } from "../../model/view.js";

const TREE = { contract: "asian-fixed", side: "call", maturity: 1, rate: 0.1, method: "binomial" };
const CALL = { contract: "asian-fixed", side: "call", spot: 100, strike: 100, rate: 0.05, volatility: 0.25 };
const SEASONED = { ...CALL, exercise: "american", maturity: 0.75, elapsed: 0.25, average: 105 };

export const presets: PresetGroup[] = [
  { source: "Binomial Asians", rank: 4, presets: [
    { name: "Hull–White tree: 5.57973",
      view: viewOf({ ...TREE, exercise: "european", spot: 50, strike: 50, volatility: 0.4, steps: 60, points: 100 }, { paths: 6 }),
      caption: "The worked example of the Hull–White note. Make it American to see its exercise surface." },
    { name: "Up-and-out tree: 25.6562",
      view: viewOf({ ...TREE, exercise: "american", spot: 100, strike: 80, volatility: 0.3, barrier: 130, barrier_type: "up-and-out", steps: 100, points: 301 }),
      caption: "The barrier note's example. The barrier is on the running average, and the note's 300 intervals are 301 points." },
  ] },
  { source: "Beyond the papers", presets: [
    { name: "Fixed-strike Asian call", view: viewOf(SEASONED, { paths: 4 }),
      caption: "The call is exercised once the spot has fallen so far below the average that it would drag the average down." },
  ] },
  { source: "Other views", rank: 6, presets: [
    { name: "The fixed-strike Asian's surface", view: viewOf(SEASONED, { show: "surface", paths: 4 }),
      caption: "Exercise needs an average above the strike." },
  ] },
  { source: "Dates", rank: 8, presets: [
    { name: "Asian call on monthly fixings",
      view: viewOf({ ...CALL, exercise: "bermudan", maturity: 0.75, fixings: 9, past_fixings: 3, average: 105 }),
      caption: "Three of twelve fixings are past, and the call may be exercised on each of the rest." },
  ] },
];
