import { columnOf } from "../../analysis/schema.js";
import { CaseError, describeFault } from "../../model/errors.js";
import type { Failure } from "./messages.js";

/** An error in the panel's own names for the fields. */
export function describe(error: unknown): Failure["fault"] {
  if (!(error instanceof CaseError)) return { message: error instanceof Error ? error.message : String(error) };
  const column = columnOf(error.field);
  return { column, message: describeFault(column?.replaceAll("_", " ") ?? error.field, error.value, error.detail) };
}
