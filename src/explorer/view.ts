/** The limits of a view, and what its cases differ in. */
import type { FlatCase } from "../model/field.js";

export const LIMITS = { pins: 12, paths: 50, seed: 2 ** 31 - 1, slices: 12 } as const;

export { PATH_STEPS } from "../model/view.js";

/** The columns in which two cases differ. */
export function differences(a: FlatCase, b: FlatCase): string[] {
  return Object.keys({ ...a, ...b }).filter((column) => a[column] !== b[column]);
}
