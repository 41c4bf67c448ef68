import { family, viewOf, type PresetGroup } from "../../model/view.js";

const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const JUMPS = { jump_rate: 0.5, jump_mean: -0.1, jump_sd: 0.15 };

export const presets: PresetGroup[] = [
  { source: "Start here", rank: 1, presets: [
    { name: "American put, with and without jumps", view: family({ ...PUT, ...JUMPS }, "jump_rate", [0, 0.5], { axis: "spot" }),
      caption: "Jumps make waiting worth more, so the spot must fall further before exercise." },
    { name: "Two boundaries at negative rates", view: viewOf({ ...PUT, rate: -0.005, dividend: -0.01, volatility: 0.08, maturity: 15 }, { axis: "spot" }),
      caption: "When q < r < 0, a put is exercised only in a band between two boundaries." },
    { name: "Bermudan put", view: viewOf({ ...PUT, exercise: "bermudan", exercises: 12 }, { axis: "spot", pins: [PUT] }),
      caption: "With a month to wait for the next chance, the holder exercises at a higher spot than the American's. Add dates to close the gap." },
  ] },
  { source: "Other views", rank: 6, presets: [
    { name: "Gamma of the American put", view: viewOf(PUT, { show: "gamma", lists: { maturity: [0.1, 0.25, 1] } }),
      caption: "Gamma drops to 0 at the critical spot, below which the put is exercised. The maturity's field holds a list." },
    { name: "What a flat rule costs", view: viewOf(PUT, { axis: "spot", rule: [[0, 0.85], [0.5, 0.85], [0.9, 0.85], [1, 0.85]] }),
      caption: "A holder who exercises at one fixed spot gives up little." },
    { name: "When the put is exercised", view: viewOf(PUT, { show: "timing", lists: { spot: [90, 100, 110] } }),
      caption: "The boundary rises steeply at the end, so much of the exercise comes just before expiry. The chances are risk-neutral." },
  ] },
  { source: "Dates", rank: 8, presets: [
    { name: "Put on a list of dates", view: viewOf({ ...PUT, exercise: "bermudan", exercise_times: "0.1 0.2 0.3 0.7 0.9" }, { axis: "spot", pins: [PUT] }),
      caption: "The longer the wait for the next date, the higher the spot at which the holder exercises." },
    { name: "Put with cash dividends", view: viewOf({ ...PUT, cash_dividends: "0.3:1 0.8:1" }, { axis: "spot", pins: [PUT] }),
      caption: "Before a dividend the holder waits for the spot to drop, so the boundary falls away, and it comes back just after." },
  ] },
];
