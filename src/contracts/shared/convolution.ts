/** Makes the `convolution` method of a contract from its statement of the problem. */
import { firstMiss, refine, type Refined } from "../../engines/convolution/refine.js";
import { checkTime, type Curves } from "../../model/boundary.js";
import type { Checked, Terms } from "../../model/case.js";
import {
  refusePerpetual, type Estimate, type Method, type Refusal, type Settings, type Slopes,
} from "../../model/method.js";
import { datedCourse } from "./dated-course.js";
import type { Statement } from "./dated-statement.js";

function curvesOf({ probes, edge, dates }: Refined, { boundary }: Statement): Curves {
  const { factor = 1, power = 1 } = boundary ?? {};
  const value = (side: "near" | "far") => (time: number) => factor * edge(side, time).value ** power;
  const error = (side: "near" | "far") => (time: number) => {
    const level = edge(side, time);
    return factor * level.value ** (power - 1) * level.error;
  };
  const isBand = probes.some((time) => edge("far", time).value > 0);
  return {
    dates, boundary: value("near"), boundaryError: error("near"),
    ...(isBand && { farBoundary: value("far"), farBoundaryError: error("far") }),
  };
}

function surfaceOf({ edge, range, dates }: Refined, { problem, state }: Statement, maturity: number) {
  const read = (part: "value" | "error") => (time: number, at: number) => {
    const found = edge("near", checkTime(time, maturity), at)[part];
    return Number.isNaN(found) ? undefined : found;
  };
  const exerciseWhenSpot = problem.exercised;
  return range && state && { state, range, dates, exerciseWhenSpot, spotAt: read("value"), errorAt: read("error") };
}

function run(statement: Statement, settings: Settings) {
  const { problem, unit = 1, offset = 0, boundary: { factor, power = 1 } = { factor: 1 } } = statement;
  const { tolerance, boundaryTolerance: allowed } = settings;
  const edge = allowed === undefined ? undefined : (level: number) => (allowed * level ** (1 - power)) / factor;
  const refined = refine(problem, settings, { value: tolerance / unit, edge });
  const { value, error } = refined.read((valueAt) => valueAt(problem.start));
  const price = unit * value + offset;
  const rounding = 1e-13 * (unit * Math.abs(value) + Math.abs(offset));
  return { refined, price, error: unit * (error + refined.delay) + rounding };
}

/** Delta and gamma, by differences of fourth order over each rung's own spacing. */
function slopesOf({ read }: Refined, spot: number, stateAt: (spot: number) => Statement): Slopes {
  const inLog = (valueAt: (level: number) => number, h: number) => {
    const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((k) => {
      const { problem, unit = 1, offset = 0 } = stateAt(spot * Math.exp(k * h));
      return unit * valueAt(problem.start) + offset;
    });
    return [(a - e + 8 * (d - b)) / (12 * h), (16 * (b + d) - 30 * c - a - e) / (12 * h * h)];
  };
  return {
    delta: read((valueAt, spacing) => inLog(valueAt, spacing / 2)[0] / spot),
    gamma: read((valueAt, spacing) => {
      const [first, second] = inLog(valueAt, spacing / 2);
      return (second - first) / spot ** 2;
    }),
  };
}

export function convolutionMethod<C extends Terms>(parts: {
  readonly defaultTolerance?: number;
  refusal?(option: Checked<C>): Refusal | undefined;
  /** It is asked again for the European, and may reduce that further. */
  state(option: Checked<C>): Statement;
  /** The statement for a holder who follows a rule, if `state` counts on his choosing well. */
  ruled?(option: Checked<C>): Statement;
}): Method<C> {
  return {
    name: "convolution",
    defaultTolerance: parts.defaultTolerance ?? 1e-6,
    takesDates: true,
    takesAnyLaw: true,
    refusal: (option) => refusePerpetual(option) ?? parts.refusal?.(option),
    exact: () => true,
    course: datedCourse(parts.ruled ?? parts.state),
    solve(option, settings): Estimate {
      const statement = parts.state(option);
      const { refined, price, error } = run(statement, settings);
      // Watched continuously, a nearby spot may already have changed the case.
      const slopes = statement.problem.calendar.fixings === "always" ? undefined
        : () => slopesOf(refined, option.spot, (spot) => parts.state({ ...option, spot }));
      if (option.exercise === "european") return { price, european: price, error, slopes, ...refined.resolution };
      const { tolerance, steps, points, boundaryTolerance } = settings;
      const european = settings.skipsEuropean ? { price, error }
        : run(parts.state({ ...option, exercise: "european" }), { tolerance, steps, points });
      const isFree = [steps, points, boundaryTolerance].every((given) => given === undefined);
      const blurred = isFree ? firstMiss(refined) : undefined;
      return {
        price,
        european: european.price,
        // A European that is within the tolerance says nothing of the price's own error.
        error: european.error > tolerance ? Math.max(error, european.error) : error,
        slopes,
        ...curvesOf(refined, statement),
        surface: surfaceOf(refined, statement, option.maturity),
        warnings: blurred === undefined ? []
          : [`convolution's boundary may be off by more than 0.4%, first at time ${Number(blurred.toPrecision(4))}. See its error, or give a boundary tolerance.`],
        ...refined.resolution,
      };
    },
  };
}
