/** `integral`'s prices and critical spots for many Americans at once, where there are no jumps and one boundary. */
import { isPlain, solvePuts, type Put } from "../../engines/collocation/batch/puts.js";
import { goalsOf } from "../../engines/collocation/refine.js";
import { pay, sign } from "../../model/case.js";
import type { Order, Quote } from "../../model/method.js";
import { europeanValue } from "./merton-series.js";
import type { VanillaCase } from "./terms.js";
import { unitPut } from "./unit-put.js";

function putOf({ option, settings }: Order<VanillaCase>): Put | undefined {
  const { spot, maturity, exercise, law } = option;
  if (exercise !== "american" || law.rate > 0) return undefined;
  const put = unitPut(option), state = put.state(spot);
  const goals = goalsOf(settings.tolerance, spot, false);
  const scaled = {
    rate: put.rate * maturity, dividend: put.dividend * maturity, volatility: put.volatility * Math.sqrt(maturity),
    state, european: europeanValue(put, maturity, state),
    tolerance: goals.tolerance / put.unit(spot), edgeTolerance: goals.edgeTolerance,
  };
  return isPlain(scaled) ? scaled : undefined;
}

export function quoteAmericans(orders: readonly Order<VanillaCase>[]): (Quote | undefined)[] {
  const puts = orders.map(putOf);
  const solved = solvePuts(puts.filter((put) => put !== undefined));
  let next = 0;
  return puts.map((put, i) => {
    const found = put && solved[next++];
    if (!found) return undefined;
    const { side, spot, strike } = orders[i].option;
    const unit = side === "call" ? spot : strike, european = unit * Math.max(put.european, 0);
    const held = put.state < found.edge ? unit * found.value : 0;
    const criticalSpot = strike * Math.exp(sign(side) * found.edge);
    return {
      price: Math.max(held, european, pay(side, spot - strike)), european, error: unit * found.error,
      criticalSpot, criticalSpotError: criticalSpot * found.edgeError,
    };
  });
}
