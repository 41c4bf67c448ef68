import { viewOf, type PresetGroup } from "../../model/view.js";

const PARISIAN = {
  contract: "parisian", side: "call", exercise: "american", spot: 100, strike: 95, maturity: 1, rate: 0.05, dividend: 0.06,
  volatility: 0.3, barrier: 90, barrier_type: "down-and-in", window: 0.1,
};

export const presets: PresetGroup[] = [
  { source: "Zhu et al. (2015): Parisians", rank: 5, presets: [
    { name: "Parisian down-and-in call", view: viewOf(PARISIAN, { axis: "spot", paths: 6, seed: 3, fit: "all" }),
      caption: "The contract of Zhu et al., with parameters of our choice. The boundary is the embedded call's, and applies only once a path has knocked in." },
    { name: "Parisian up-and-out call", view: viewOf({ ...PARISIAN, barrier: 110, barrier_type: "up-and-out" }, { axis: "spot" }),
      caption: "The case that Zhu et al. call hard. As the clock J runs on, the knock-out nears and exercise comes sooner." },
  ] },
];
