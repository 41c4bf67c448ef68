// Checks error estimates and no-arbitrage bounds over many cases. The tests run a few, and the benchmark runs many.

/** The published methods converge too slowly, or not at all, to take a tolerance. */
export const REFINING = ["hansen-jorgensen", "integral", "moving-window", "finite-difference"];

function payoff({ contract, side, spot, strike, average = spot, extremum = spot, fraction = 1, ...rest }) {
  const { barrier, barrierType = "" } = rest;
  const isHit = barrierType.startsWith("up") ? spot >= barrier : spot <= barrier;
  const difference = {
    "vanilla": spot - strike,
    "asian-fixed": average - strike,
    "asian-floating": spot - average,
    "lookback": spot - fraction * extremum,
    "lookback-fixed": extremum - strike,
    "barrier": isHit === barrierType.endsWith("in") ? spot - strike : 0,
    "parisian": barrierType.endsWith("out") ? spot - strike : 0,
  }[contract];
  return Math.max(side === "call" ? difference : -difference, 0);
}

/**
 * Prices each case by each exact method that refines. An estimate `covers` if the price lies within it of the closed
 * form; failing that, of a spectral method at a tenth of that error; and failing that, of itself at a tenth of that
 * error. An estimate so small that the tenth is out of reach is judged against its own solve `finer` levels up, if that
 * is given, and is otherwise not `judged`. `gaps` are to the other methods, in units of the two estimates' sum.
 */
export function audit({ solve, methodsFor, plan, estimate, solutionOf }, cases, tolerance, finer) {
  const higher = (option, method) => {
    const job = plan(option, { method, tolerance });
    const raised = { ...job, settings: { ...job.settings, level: (estimate(job).level ?? 0) + finer } };
    return solutionOf(raised, {}, estimate(raised));
  };
  return cases.flatMap((option) => {
    const methods = methodsFor(option);
    const known = methods.includes("closed-form") ? solve(option, { method: "closed-form" }) : undefined;
    const hasJumps = (option.jumps ?? option.jumpLaw)?.rate > 0;
    const runs = methods
      .filter((method) => REFINING.includes(method))
      .filter((method) => method !== "hansen-jorgensen" || (option.averaging === "geometric" && !hasJumps))
      .map((method) => solve(option, { method, tolerance }));
    const american = option.exercise === "american";
    const twoStates = option.contract === "parisian" || (option.contract.endsWith("-fixed") && american);
    const onGrid = (twoStates ? tolerance : Math.min(tolerance ?? 1e-4, 1e-3)) / 200;
    const finest = runs[0].method === "finite-difference" ? onGrid : 1e-10;
    return runs.map(({ method, price, european, error = 0, warnings }) => {
      const rounding = 1e-12 * Math.max(option.spot, price);
      const truth = known ?? (error / 10 >= finest ? solve(option, { method: runs[0].method, tolerance: error / 10 })
        : finer && higher(option, method));
      const judged = truth !== undefined;
      const others = runs.filter((run) => run.method !== method);
      return {
        option, method, price, error, warnings,
        judged,
        covers: judged && Math.abs(price - truth.price) <= error + rounding,
        gaps: others.map((run) => Math.abs(run.price - price) / ((run.error ?? 0) + error + rounding)),
        bounded: Number.isFinite(price) && european >= 0 && (!american || price >= Math.max(european, payoff(option))),
      };
    });
  });
}
