export type { Boundary, ExerciseSurface } from "./model/boundary.js";
export type {
  Case, FixedAsianCase, FloatingAsianCase, Jumps, LookbackCase, ParisianCase, VanillaCase,
} from "./model/case.js";
export { CaseError, ConvergenceError } from "./model/errors.js";
export type { MethodName, Solution, SolveOptions } from "./model/solution.js";
export { greeks, type Greeks } from "./greeks.js";
export { methodsFor, solve } from "./solve.js";
export { simulate, type SamplePath, type SimulateOptions } from "./simulate.js";
