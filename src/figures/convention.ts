/** The one convention of every figure: an exact curve is solid, and an approximate or published one is dashed. */
import { findContract } from "../contracts/index.js";
import type { Solution } from "../model/solution.js";
import type { Dash } from "./palette.js";

/** How a curve was found. */
export type Origin = Partial<Pick<Solution, "exact" | "resolution" | "status">> & { readonly method?: string };

export const methodNamed = (contract: unknown, method: unknown) =>
  findContract(contract)?.methods.find(({ name }) => name === method);

/** A paper's scheme counts even where it would converge: at the paper's resolution it has artefacts. */
export function isApproximate(contract: unknown, { method, exact }: Origin): boolean {
  return exact === false || methodNamed(contract, method)?.publishedBy !== undefined;
}

export const dashOf = (contract: unknown, origin: Origin): Dash => (isApproximate(contract, origin) ? "dash" : "solid");

/** Of points, an approximate one is hollow. */
export const markerOf = (symbol: string, dash: Dash | undefined) => (dash === "dash" ? `${symbol}-open` : symbol);
