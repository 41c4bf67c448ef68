// Checks error estimates and no-arbitrage bounds over many cases. The tests run a few, and the benchmark runs many.

/** The published methods converge too slowly, or not at all, to take a tolerance. */
const REFINING = ["hansen-jorgensen", "integral", "moving-window", "finite-difference"];

function payoff({ contract, side, spot, strike, average = spot, extremum = spot, fraction = 1, barrierType }) {
  const difference = {
    "vanilla": spot - strike,
    "asian-fixed": average - strike,
    "asian-floating": spot - average,
    "lookback": spot - fraction * extremum,
    "parisian": barrierType?.endsWith("out") ? spot - strike : 0,
  }[contract];
  return Math.max(side === "call" ? difference : -difference, 0);
}

/**
 * Prices each case by each exact method that refines. An estimate `covers` if the price lies within it of the closed
 * form, or failing that of the same method asked for a tenth of that error. Two methods `agree` if they lie within the
 * sum of their estimates.
 */
export function audit({ solve, methodsFor }, cases, tolerance) {
  return cases.flatMap((option) => {
    const methods = methodsFor(option);
    const known = methods.includes("closed-form") ? solve(option, { method: "closed-form" }) : undefined;
    const hasJumps = option.jumps?.rate > 0;
    const runs = methods
      .filter((method) => REFINING.includes(method))
      .filter((method) => method !== "hansen-jorgensen" || (option.averaging === "geometric" && !hasJumps))
      .map((method) => {
        const start = performance.now();
        return { ...solve(option, { method, tolerance }), seconds: (performance.now() - start) / 1000 };
      });
    return runs.map(({ method, price, european, error = 0, warnings, seconds }) => {
      const rounding = 1e-12 * Math.max(option.spot, price);
      const truth = known ?? solve(option, { method, tolerance: Math.max(error / 10, 2e-10 * option.spot) });
      const others = runs.filter((run) => run.method !== method);
      const american = option.exercise === "american";
      return {
        option, method, price, error, warnings, seconds,
        miss: Math.abs(price - truth.price),
        covers: Math.abs(price - truth.price) <= error + rounding,
        gaps: others.map((run) => Math.abs(run.price - price) / ((run.error ?? 0) + error + rounding)),
        bounded: Number.isFinite(price) && european >= 0 && (!american || price >= Math.max(european, payoff(option))),
      };
    });
  });
}
