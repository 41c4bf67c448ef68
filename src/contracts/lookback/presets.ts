import { presetOf } from "../../model/paper.js";
import { viewOf, type PresetGroup } from "../../model/view.js";
import { papers } from "./papers.js";

const PUT = { contract: "lookback", side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };

export const presets: PresetGroup[] = [
  { source: "Kimura and Kikuchi: lookbacks", rank: 3, presets: papers.map(presetOf) },
  { source: "Dates", rank: 8, presets: [
    { name: "Lookback put, from dates to always", view: viewOf({ ...PUT, exercise: "bermudan", fixings: 12 }, { lists: { fixings: [4, 12, 52] }, pins: [PUT] }),
      caption: "The maximum is watched, and the put may be exercised, on 4, 12 or 52 dates. The line is the continuous contract's." },
  ] },
];
