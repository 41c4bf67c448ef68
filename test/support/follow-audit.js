// Checks the error estimates of `follow` against the same call refined much further.

const NAMES = ["price", "exerciseProbability", "meanLife"];
const SHARES = [0.05, 0.3, 0.6, 0.9];

/** A rule that is near the optimum, and one in three that also pauses: `kind` 0, 1 and 2 in turn. */
function ruleOf(option, kind) {
  if (kind === 0 || option.exercise === "european") return undefined;
  const { contract, volatility, maturity, spot, side } = option;
  const variable = contract.endsWith("fixed") ? "S" : "strike" in option ? "S/K" : "ratio";
  const shift = Math.min(Math.max(volatility, 0.1) * Math.sqrt(maturity), 0.5);
  const inward = (side === "call") === (variable === "S/K") ? 1 : -1;
  const level = (time) => (variable === "S" ? spot : 1) * Math.exp(inward * shift * (1.3 - time / maturity));
  return kind === 1 ? level : (time) => (time > 0.2 * maturity && time < 0.55 * maturity ? undefined : level(time));
}

const readings = (found, maturity) => [
  ...NAMES.map((name) => [name, found[name], found.errors[name]]),
  ...SHARES.map((share) => ["distribution", found.distribution.at(share * maturity), found.distribution.errorAt(share * maturity)]),
];

/**
 * A probe is `judged` if the finer call's estimate is under half of its own. `covers` says whether the gap is within
 * the estimate. The optimal rule's price is `solve`'s, and is left out.
 */
export function auditFollow(library, cases, sharper = 10) {
  return cases.map((option, index) => {
    const rule = ruleOf(option, index % 3);
    const start = process.cpuUsage();
    const found = library.follow(option, rule);
    const milliseconds = process.cpuUsage(start).user / 1000;
    const { price, exerciseProbability, meanLife } = found.errors;
    // A surface cannot be refined as far as a curve.
    const least = option.contract === "parisian" || option.contract.endsWith("fixed") ? 1e-3 : 1e-6;
    const timingTolerance = Math.max(exerciseProbability, meanLife / option.maturity, least) / sharper;
    const finer = library.follow(option, rule, { tolerance: rule && Math.max(price, 1e-5) / sharper, timingTolerance });
    const truths = readings(finer, option.maturity);
    const probes = readings(found, option.maturity).map(([name, value, error], k) => {
      const gap = Math.abs(value - truths[k][1]);
      return { name, gap, error, judged: error > 1e-7 && truths[k][2] < error / 2, covers: gap <= error };
    });
    return { option, index, found, milliseconds, probes: probes.filter(({ name }) => rule || name !== "price") };
  });
}
