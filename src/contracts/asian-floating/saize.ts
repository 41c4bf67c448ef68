/** S. D. Saize, Analytical Valuation of American-Style Asian Options under Jump-Diffusion Processes (2014). */
import type { Checked } from "../../model/case.js";
import { CaseError, ConvergenceError } from "../../model/errors.js";
import { refuseBarrier, type Method, type Refusal } from "../../model/method.js";
import { refuseOtherLaws } from "../shared/merton-limits.js";
import { levelAt, levelError } from "./saize-error.js";
import { europeanValue, gain, trapezoidScheme, type Pass } from "./saize-scheme.js";
import { payoff, type FloatingAsianCase } from "./terms.js";

type Asian = Checked<FloatingAsianCase>;

const STEPS = 100;
const MOST_JUMPS = 50;

function mostSteps({ law, averaging }: Asian): number {
  return law.rate === 0 ? 20_000 : averaging === "geometric" ? 5000 : 1500;
}

function refuseManyJumps({ law, maturity }: Asian): Refusal | undefined {
  if (law.rate * maturity <= MOST_JUMPS) return undefined;
  return { ...law.source, reason: `handles up to ${MOST_JUMPS} expected jumps` };
}

function approximations({ law, averaging, side, exercise, dividend }: Asian): string[] {
  const causes = [
    ...(law.rate > 0 ? ["the thesis's jump terms can be off by 25% or more"] : []),
    ...(averaging === "arithmetic" ? ["it takes the arithmetic average to be lognormal (Wilkinson)"] : []),
    ...(side === "call" && exercise === "american" && dividend < 0
      ? ["it assumes one boundary, while a negative dividend can make a second"]
      : []),
  ];
  return causes.length > 0 ? [`saize is approximate: ${causes.join(", and ")}. Method finite-difference is exact.`] : [];
}

/** The pass to compare with: at half the steps, or at twice as many if those are too long to have a root. */
function otherPass(option: Asian, steps: number): Pass | undefined {
  for (const count of [Math.ceil(steps / 2), 2 * steps]) {
    const pass = count <= mostSteps(option) && trapezoidScheme(option, count);
    if (pass && "value" in pass) return pass;
  }
  return undefined;
}

/** Within the boundary's error of it, both passes may exercise an option whose value curves away above its payoff. */
function valueError(option: Asian, fine: Pass, other: Pass): number {
  const { spot, average, elapsed, volatility } = option;
  const y = Math.log(average / spot);
  const doubt = elapsed > 0 ? levelError(fine, other, 0) - Math.abs(y - fine.levels[0]) : 0;
  const beside = doubt > 0 ? Math.abs(gain(option, elapsed, y)) * (doubt / volatility) ** 2 : 0;
  return (other.levels.length < fine.levels.length ? 1 : 2) * Math.abs(fine.value - other.value) + beside;
}

export const floatingAsianSaize: Method<FloatingAsianCase> = {
  name: "saize",
  publishedBy: "Saize",
  refusal: (option) => refuseBarrier(option) ?? refuseOtherLaws(option) ?? refuseManyJumps(option),
  exact: (option) => approximations(option).length === 0,
  solve(option, { steps = STEPS }) {
    const { spot, average, elapsed, maturity } = option;
    const warnings = approximations(option);
    const european = spot * europeanValue(option, elapsed, maturity)(Math.log(average / spot));
    if (option.exercise === "european") return { price: european, european, warnings };
    if (steps < 4 || steps > mostSteps(option)) {
      throw new CaseError("steps", steps, `it is out of saize's range for this case. Give 4 to ${mostSteps(option)}.`);
    }

    const fine = trapezoidScheme(option, steps);
    if ("rootlessAt" in fine) {
      throw new ConvergenceError(`saize's boundary equation has no root at ${fine.rootlessAt.toPrecision(3)} years from now: `
        + "by its approximate terms, no boundary continues there. Use method finite-difference.");
    }
    const other = otherPass(option, steps);
    const price = spot * fine.value;
    const error = other && spot * valueError(option, fine, other);
    if (price + (error ?? 0) < Math.max(european, payoff(option))) {
      warnings.push("The price is below the payoff or the European value, which the true price never is.");
    }
    if (fine.strays.length > 0) {
      const where = `at ${fine.strays.length} of its steps, the last at ${fine.strays[0].toPrecision(3)} years from now`;
      warnings.push(`The equation has no root near the boundary ${where}. The spikes there come from the scheme.`);
    }
    const boundary = (time: number) => Math.exp(levelAt(fine, time / maturity));
    const boundaryError = (time: number) =>
      other && boundary(time) * Math.expm1(levelError(fine, other, time / maturity));
    return { price, european, error, boundary, boundaryError, warnings, steps };
  },
};
