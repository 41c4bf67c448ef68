// Checks the Greeks' error estimates over many cases. The tests run a few, and the benchmark runs many.
import { REFINING } from "./audit.js";

export const GREEKS = ["delta", "gamma", "theta", "vega", "rho"];

/** A Greek this near the truth is exact, as a fresh floating Asian's gamma is. */
const ROUNDING = 1e-11;

/** A finer level may pass a method's limit on work. */
function ifAffordable(job) {
  try {
    return job();
  } catch (error) {
    if (error.name === "ConvergenceError") return undefined;
    throw error;
  }
}

/**
 * Finds each case's Greeks by each exact method that refines. The truth is the closed form's or a spectral method's
 * where there is one, and otherwise the method's own, `finer` levels up its ladder. A probe is `judged` unless the
 * truth's own error is over half of the estimate. Its `miss` is its distance from the truth.
 * @param library The exports of analysis/solve.js and analysis/greeks.js.
 */
export function auditGreeks({ plan, estimate, methodsFor, greeks, greeksOf }, cases, { finer, tolerance }) {
  return cases.flatMap((option) => {
    const checked = plan(option, {}).option;
    const methods = methodsFor(option).filter((method) => plan(option, { method }).method.exact(checked));
    const refining = methods.filter((method) => REFINING.includes(method));
    const sharpest = ["closed-form", ...refining].find((method) => method !== "finite-difference" && methods.includes(method));
    const hasJumps = (option.jumps ?? option.jumpLaw) !== undefined;
    const known = sharpest && greeks(option, { method: sharpest, tolerance: hasJumps ? 1e-6 : 1e-10 });
    const audited = refining.length === 0 ? methods.filter((method) => method === "convolution")
      : refining.filter((method) => method === "finite-difference" || sharpest !== "closed-form");
    return audited.flatMap((method) => {
      const job = plan(option, { method, tolerance });
      const base = estimate(job);
      const found = greeksOf(job, {}, base);
      const higher = { ...job, settings: { ...job.settings, level: base.level + finer } };
      if (!known && base.level === undefined) return [];
      const truth = known ?? ifAffordable(() => greeksOf(higher, {}, estimate(higher)));
      if (!truth) return [];
      const doubted = found.warnings.find((warning) => warning.startsWith("Unreliable"))?.split(". ")[0] ?? "";
      return GREEKS.filter((name) => found.errors[name] !== 0 || found[name] !== truth[name]).map((name) => {
        const [value, error, gap] = [found[name], found.errors[name] ?? Infinity, Math.abs(found[name] - truth[name])];
        const miss = gap > ROUNDING ? gap : 0;
        const judged = truth.errors[name] <= error / 2 || miss > error + truth.errors[name];
        const warned = doubted.includes(name);
        return { option, method, name, value, error, miss, judged, covers: miss <= error, warned };
      });
    });
  });
}
