// Checks the error estimates of boundaries and surfaces, and makes the cases that stand beside a boundary.
import { REFINING } from "./audit.js";

const LIFE = [0.02, 0.06, 0.14, 0.3, 0.45, 0.58, 0.72, 0.86, 0.94, 0.98];
const STATES = [0.2, 0.4, 0.6, 0.8];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** How to read each probe, a value and its error, from a solution. */
function probesOf(option, { surface }) {
  const times = LIFE.map((share) => share * option.maturity);
  const edge = (kind, pick) => times.map((time) => (
    { kind, time, read: (solution) => [pick(solution)?.at(time), pick(solution)?.errorAt(time)] }
  ));
  const states = surface ? STATES.map((share) => surface.range[0] + share * (surface.range[1] - surface.range[0])) : [];
  return [
    ...edge("near", ({ boundary }) => boundary),
    ...edge("far", ({ boundary }) => boundary.far),
    ...states.flatMap((state) => times.map((time) => (
      { kind: "surface", time, state, read: (solution) => [solution.surface?.spotAt(time, state), solution.surface?.errorAt(time, state)] }
    ))),
  ];
}

/**
 * Solves each American by each exact method that refines, with the defaults, and probes it from 2% to 98% of its life.
 * The truth is a spectral method's where there is one, and otherwise the method's own, `finer` levels up its ladder.
 * A probe's `miss` is its distance from the truth, and its `error` is Infinity if it has no estimate.
 * @param library The exports of analysis/solve.js.
 */
export function auditBoundaries({ plan, estimate, solutionOf, solve, methodsFor }, cases, finer) {
  return cases.filter(({ exercise }) => exercise === "american").flatMap((option) => {
    const jobs = methodsFor(option).filter((method) => REFINING.includes(method))
      .map((method) => plan(option, { method })).filter((job) => job.method.exact(job.option));
    const spectral = jobs.find((job) => job.method.name !== "finite-difference")?.method.name;
    const known = spectral && solve(option, { method: spectral, tolerance: 1e-11, boundaryTolerance: 1e-9 });
    return jobs.flatMap((job) => {
      const found = estimate(job);
      const solution = solutionOf(job, {}, found);
      const probes = probesOf(option, solution).filter(({ read }) => read(solution)[0] !== undefined);
      if (probes.length === 0) return [];
      // A fixed strike's surface is refined past the price's level as it needs, so its truth gets a tolerance too.
      const errors = option.contract.endsWith("-fixed") ? probes.map(({ read }) => read(solution)[1]) : [];
      const boundaryTolerance = median(errors.filter(Boolean));
      const higher = { ...job, settings: { ...job.settings, level: found.level + finer, boundaryTolerance } };
      const truth = known ?? solutionOf(higher, {}, estimate(higher));
      return probes.flatMap(({ read, ...probe }) => {
        const [[value, error = Infinity], [wanted]] = [read(solution), read(truth)];
        if (wanted === undefined) return [];
        const miss = Math.abs(value - wanted);
        const warned = solution.warnings.length > 0;
        const covers = miss <= error + 1e-12 * value;
        return { ...probe, option, method: job.method.name, value, error, miss, warned, covers };
      });
    });
  });
}

/** The share of probes covered, the median estimate over the true error, and the worst relative error in silence. */
export function summarise(probes) {
  const inexact = probes.filter(({ miss }) => miss > 0);
  return {
    count: probes.length,
    covered: probes.filter(({ covers }) => covers).length / probes.length,
    slack: median(inexact.map(({ error, miss }) => error / miss)),
    worst: Math.max(0, ...probes.filter(({ warned }) => !warned).map(({ miss, value }) => miss / value)),
  };
}

const GAPS = [1e-4, -1e-3, 1e-3, -1e-2, 1e-2, -1e-4, 3e-3, -3e-3];

/** Each American that has a critical spot, moved to between 0.01% and 1% from it, if that is still a valid case. */
export function besideBoundary({ solve, methodsFor }, cases) {
  return cases.filter(({ exercise }) => exercise === "american").flatMap((option, index) => {
    const { criticalSpot } = solve(option);
    if (criticalSpot === undefined) return [];
    const moved = { ...option, spot: criticalSpot * (1 + GAPS[index % GAPS.length]) };
    try {
      methodsFor(moved);
      return moved;
    } catch (error) {
      if (error.name === "CaseError") return [];
      throw error;
    }
  });
}
