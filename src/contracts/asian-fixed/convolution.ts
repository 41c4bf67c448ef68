import { ratioMotion } from "../../engines/convolution/motion.js";
import { sign, type Checked } from "../../model/case.js";
import { dividendsOf, exerciseTimesOf, fixingTimesOf, SAME_DATE } from "../../model/schedule.js";
import { convolutionMethod } from "../shared/convolution.js";
import { refuseUndated, worthless, type Statement } from "../shared/dated-statement.js";
import { averageCalendar, averagePlane, wallOf } from "../shared/dated-average.js";
import { isKnockedOut } from "../shared/running-average.js";
import type { FixedAsianCase } from "./terms.js";

type Option = Checked<FixedAsianCase>;

/** After the last fixing the payoff is known, and is taken on the first date that allows it or else the last. */
function settlement(option: Option, end: number): number {
  const { exercise, maturity, rate } = option;
  const soonest = exercise === "american" ? end : exercise === "european" ? maturity
    : exerciseTimesOf(option).find((time) => time >= end - SAME_DATE * maturity) ?? maturity;
  return Math.exp(-rate * ((rate > 0 ? soonest : maturity) - end));
}

/**
 * The arithmetic European. In z, the part of the strike that is still to be met over the spot, each fixing subtracts
 * its weight, and the put is worthless once z is spent. The call follows by parity.
 */
function inShortfall(option: Option, fixings: readonly number[]): Statement {
  const { side, spot, strike, average, maturity, rate, dividend, pastFixings = 0 } = option;
  const end = fixings[fixings.length - 1];
  const weight = 1 / (pastFixings + fixings.length);
  const owed = strike - weight * pastFixings * average;
  const forward = weight * spot * fixings.reduce((sum, time) => sum + Math.exp((rate - dividend) * time), 0);
  const unspent = { from: weight, to: Infinity, level: { factor: 1, offset: -weight } };
  const branches = [{ from: 0, to: weight, worth: 0 }, unspent];
  return {
    problem: {
      motion: ratioMotion(option),
      calendar: { ...averageCalendar(option), end },
      start: owed > 0 ? owed / spot : weight,
      anchors: [weight, forward / spot],
      fix: () => branches,
      payoff: { level: 1 },
      terminal: { value: { level: Number(owed > 0) }, floored: false },
      exercised: "above",
    },
    unit: spot * settlement(option, end),
    offset: side === "call" ? Math.exp(-rate * maturity) * (forward - owed) : 0,
  };
}

function inPlane(option: Option, fixings: readonly number[] | undefined): Statement {
  const { side, strike, average, maturity } = option;
  const end = fixings ? fixings[fixings.length - 1] : maturity;
  const plane = averagePlane(option);
  const [rho, discount] = [sign(side), settlement(option, end)];
  return {
    problem: {
      ...plane,
      calendar: { ...plane.calendar, end },
      anchors: [average, strike],
      // The less of the average is still to come, the sharper the value bends at the strike.
      second: { start: average, focus: strike, width: ({ left }) => Math.max(left, 0.02), wall: wallOf(option) },
      payoff: { state: rho, constant: -rho * strike },
      terminal: { value: { state: discount * rho, constant: -discount * rho * strike }, floored: true },
      exercised: side === "call" ? "below" : "above",
    },
    state: "average",
  };
}

export const fixedAsianConvolution = convolutionMethod<FixedAsianCase>({
  defaultTolerance: 1e-5,
  refusal: refuseUndated,
  state(option) {
    if (isKnockedOut(option)) return { problem: worthless(option) };
    const { exercise, averaging, barrier } = option;
    const fixings = fixingTimesOf(option);
    const reduces = exercise === "european" && averaging === "arithmetic" && barrier === undefined;
    if (fixings && reduces && dividendsOf(option).length === 0) return inShortfall(option, fixings);
    return inPlane(option, fixings);
  },
});
