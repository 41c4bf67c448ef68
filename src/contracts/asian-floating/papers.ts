/** The figures of Saize's thesis. */
import type { Paper } from "../../model/paper.js";

export const THESIS = {
  contract: "asian-floating", side: "put", exercise: "american", averaging: "geometric",
  spot: 100, maturity: 7 / 12, rate: 0.05, volatility: 0.2,
};
const SCHEME = { ...THESIS, jump_rate: 0.5, jump_mean: 0.05, jump_sd: 0.05, method: "saize", steps: 28 };

const NOTCH = " The notch at t = 0.02 is an artefact of the published scheme.";

function figure(number: string, subject: string, remark = "") {
  const source = `Saize (2014), Figure ${number}`;
  return {
    id: `thesis-${number}`, title: `Figure ${number}: ${subject}`, axis: "ratio", source,
    note: `After ${source}, which gives no λ, a or b: those are our choice.${remark}`,
  } as const;
}

export const papers: readonly Paper[] = [
  { ...figure("5.1", "x(t) with jumps"),
    base: { ...THESIS, jump_rate: 5, jump_mean: -0.1, jump_sd: 0.15 }, sample: { paths: 3, seed: 1 } },
  { ...figure("5.2", "the jump rate", NOTCH),
    base: SCHEME, varied: { column: "jump_rate", values: [0, 0.25, 0.5, 1] } },
  { ...figure("5.3", "the mean jump", NOTCH),
    base: SCHEME, varied: { column: "jump_mean", values: [-0.05, 0, 0.05, 0.1] } },
];
