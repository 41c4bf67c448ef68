/** The result columns of a priced row. */

export type Status = "ok" | "warning" | "failed";

export const GREEK_COLUMNS = ["delta", "gamma", "theta", "vega", "rho"] as const;
const VALUE_COLUMNS = ["price", "european", "premium", "boundary", "error"] as const;

type NumberColumn = (typeof VALUE_COLUMNS)[number] | (typeof GREEK_COLUMNS)[number];

export interface Outcome extends Partial<Record<NumberColumn, number>> {
  readonly method?: string;
  readonly status: Status;
  readonly message?: string;
}

export function outcomeColumns(greeks: boolean): (keyof Outcome)[] {
  return [...VALUE_COLUMNS, ...(greeks ? GREEK_COLUMNS : []), "method", "status", "message"];
}
