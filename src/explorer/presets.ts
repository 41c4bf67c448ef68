/** Views of the papers' figures and examples. Where a paper leaves a parameter out, the caption says so. */
import type { FlatCase } from "../model/flat.js";
import { viewOf, type View } from "./view.js";

export interface Preset {
  readonly source: string;
  readonly name: string;
  readonly caption: string;
  readonly view: View;
}

/** One case at several values of a field: the last is under the sliders, and the others are pinned. */
function family(base: FlatCase, column: string, values: readonly number[], rest: Partial<View> = {}): View {
  const cases = values.map((value) => ({ ...base, [column]: value }));
  return viewOf(cases[cases.length - 1], { pins: cases.slice(0, -1), ...rest });
}

const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const JUMPS = { jump_rate: 0.5, jump_mean: -0.1, jump_sd: 0.15 };
const THESIS = {
  contract: "asian-floating", side: "put", exercise: "american", averaging: "geometric",
  spot: 100, maturity: 7 / 12, rate: 0.05, volatility: 0.2,
};
const SCHEME = { ...THESIS, jump_rate: 0.5, jump_mean: 0.05, jump_sd: 0.05, method: "saize", steps: 28 };
const SLIDES = { contract: "lookback", exercise: "american", spot: 100, maturity: 1, rate: 0.03, method: "laplace-carlson" };
const OVER_EXACT: Partial<View> = { axis: "spot", compare: "exact" };
const TREE = { contract: "asian-fixed", side: "call", maturity: 1, rate: 0.1, method: "binomial" };
const PARISIAN = {
  contract: "parisian", side: "call", exercise: "american", spot: 100, strike: 95, maturity: 1, rate: 0.05, dividend: 0.06,
  volatility: 0.3, barrier: 90, barrier_type: "down-and-in", window: 0.1,
};

const from = (source: string, presets: Omit<Preset, "source">[]) => presets.map((preset) => ({ source, ...preset }));

/** The first is what the explorer opens with. */
export const PRESETS: readonly Preset[] = [
  ...from("Start here", [
    { name: "Floating-strike Asian put", view: viewOf(THESIS, { paths: 4 }),
      caption: "The put is exercised once the average stands far enough above the spot. Move a slider, or pin this curve and add jumps." },
    { name: "American put, with and without jumps", view: family({ ...PUT, ...JUMPS }, "jump_rate", [0, 0.5], { axis: "spot" }),
      caption: "Jumps make waiting worth more, so the spot must fall further before exercise." },
    { name: "Two boundaries at negative rates", view: viewOf({ ...PUT, rate: -0.005, dividend: -0.01, volatility: 0.08, maturity: 15 }, { axis: "spot" }),
      caption: "When q < r < 0, a put is exercised only in a band between two boundaries." },
  ]),
  ...from("Saize (2014): Asians with jumps", [
    { name: "Figure 5.1: x(t) with jumps", view: viewOf({ ...THESIS, ...JUMPS, jump_rate: 5 }, { paths: 3 }),
      caption: "Saize's Figure 5.1, with the exact boundary added. The thesis gives no λ, a or b: these are our choice." },
    { name: "Figure 5.2: the jump rate", view: family(SCHEME, "jump_rate", [0, 0.25, 0.5, 1], { compare: "exact" }),
      caption: "Saize's Figure 5.2 by the published scheme, over the exact boundary. The thesis gives no λ, a or b: these are our choice." },
    { name: "Figure 5.3: the mean jump", view: family(SCHEME, "jump_mean", [-0.05, 0, 0.05, 0.1], { compare: "exact" }),
      caption: "Saize's Figure 5.3 by the published scheme, over the exact boundary. The thesis gives no λ, a or b: these are our choice." },
  ]),
  ...from("Kimura and Kikuchi: lookbacks", [
    { name: "Figure 1(a): call, by volatility", view: family({ ...SLIDES, side: "call", dividend: 0.07 }, "volatility", [0.4, 0.3, 0.2], OVER_EXACT),
      caption: "Kimura and Kikuchi's Figure 1(a), over the exact boundary. The values of σ are our choice." },
    { name: "Figure 1(b): call, by dividend", view: family({ ...SLIDES, side: "call", volatility: 0.2 }, "dividend", [0.03, 0.05, 0.07], OVER_EXACT),
      caption: "Kimura and Kikuchi's Figure 1(b), over the exact boundary. The values of their δ, which is q here, are our choice." },
    { name: "Figure 2(a): put, by volatility", view: family({ ...SLIDES, side: "put", dividend: 0.02 }, "volatility", [0.4, 0.3, 0.2], OVER_EXACT),
      caption: "Kimura and Kikuchi's Figure 2(a), over the exact boundary. The values of σ are our choice." },
    { name: "Figure 2(b): put, by dividend", view: family({ ...SLIDES, side: "put", volatility: 0.2 }, "dividend", [0.06, 0.04, 0.02], OVER_EXACT),
      caption: "Kimura and Kikuchi's Figure 2(b), over the exact boundary. The values of their δ, which is q here, are our choice." },
  ]),
  ...from("Binomial Asians", [
    { name: "Hull–White tree: 5.57973",
      view: viewOf({ ...TREE, exercise: "european", spot: 50, strike: 50, volatility: 0.4, steps: 60, points: 100 }, { paths: 6 }),
      caption: "The worked example of the Hull–White note. Make it American to see its exercise surface." },
    { name: "Up-and-out tree: 25.6562",
      view: viewOf({ ...TREE, exercise: "american", spot: 100, strike: 80, volatility: 0.3, barrier: 130, barrier_type: "up-and-out", steps: 100, points: 301 }),
      caption: "The barrier note's example. The barrier is on the running average, and the note's 300 intervals are 301 points." },
  ]),
  ...from("Zhu et al. (2015): Parisians", [
    { name: "Parisian down-and-in call", view: viewOf(PARISIAN, { axis: "spot", paths: 6, seed: 3 }),
      caption: "The contract of Zhu et al., with parameters of our choice. The boundary is the embedded call's, and applies only once a path has knocked in." },
    { name: "Parisian up-and-out call", view: viewOf({ ...PARISIAN, barrier: 110, barrier_type: "up-and-out" }, { axis: "spot" }),
      caption: "The case that Zhu et al. call hard. As the clock J runs on, the knock-out nears and exercise comes sooner." },
  ]),
];
