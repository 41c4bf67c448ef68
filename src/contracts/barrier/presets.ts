import { family, viewOf, type PresetGroup } from "../../model/view.js";

const PUT = {
  contract: "barrier", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
  barrier: 110, barrier_type: "up-and-out", rebate: 0,
};

export const presets: PresetGroup[] = [
  { source: "Barriers", presets: [
    { name: "American up-and-out put", view: family(PUT, "barrier", [130, 105, 110], { axis: "spot", paths: 6, seed: 3, fit: "all" }),
      caption: "The nearer the barrier, the less waiting is worth, and the sooner the put is exercised." },
    { name: "A rebate that beats the payoff", view: viewOf({ ...PUT, barrier: 70, barrier_type: "down-and-out", rebate: 31 }, { axis: "spot" }),
      caption: "Close to the barrier the holder waits for the rebate, so the put is exercised only in a band." },
  ] },
  { source: "Dates", rank: 8, presets: [
    { name: "Barrier watched on a list of dates",
      view: viewOf({ ...PUT, barrier: 105, fixing_times: "0.25 0.5 0.75" }, { axis: "spot", paths: 6, seed: 3, fit: "all" }),
      caption: "A path is knocked out only if it is past the barrier on one of the three dates." },
  ] },
];
