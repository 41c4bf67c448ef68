/** The figures of Kimura and Kikuchi's slides. They write δ for the dividend yield. */
import type { Paper } from "../../model/paper.js";

type Varied = NonNullable<Paper["varied"]>;

const SLIDES = { contract: "lookback", exercise: "american", spot: 100, maturity: 1, rate: 0.03, method: "laplace-carlson" };
const VOLATILITIES = { column: "volatility", values: [0.2, 0.3, 0.4], symbol: "σ" };
const dividends = (values: number[]) => ({ column: "dividend", values, symbol: "δ" });

function figure(number: string, side: string, fixed: Paper["base"], varied: Varied, remark = ""): Paper {
  const name = `Figure ${number[0]}(${number[1]})`, source = `Kimura and Kikuchi's ${name}`;
  return {
    id: `slides-${number}`, title: `${name}: ${side}, by ${varied.column}`, base: { ...SLIDES, side, ...fixed }, varied,
    note: `After ${source}, whose δ is q here. The values of ${varied.symbol} are our choice.${remark}`,
    source, axis: "spot",
  };
}

export const papers: readonly Paper[] = [
  figure("1a", "call", { dividend: 0.07 }, VOLATILITIES),
  figure("1b", "call", { volatility: 0.2 }, dividends([0.03, 0.05, 0.07])),
  figure("2a", "put", { dividend: 0.02 }, VOLATILITIES),
  figure("2b", "put", { volatility: 0.2 }, dividends([0.02, 0.04, 0.06]), " The ripple at δ = 0.04 comes from the inversion."),
];
