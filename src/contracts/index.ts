/** The contracts. */
import type { BoundaryFrame } from "../model/boundary.js";
import type { Checked } from "../model/case.js";
import { frameOf, type Contract } from "../model/contract.js";
import { fixedAsian } from "./asian-fixed/definition.js";
import { floatingAsian } from "./asian-floating/definition.js";
import { barrier } from "./barrier/definition.js";
import { fixedLookback } from "./lookback-fixed/definition.js";
import { lookback } from "./lookback/definition.js";
import { parisian } from "./parisian/definition.js";
import { vanilla } from "./vanilla/definition.js";

export const CONTRACT_DEFINITIONS: readonly Contract[] = [
  vanilla,
  fixedAsian,
  floatingAsian,
  lookback,
  fixedLookback,
  barrier,
  parisian,
];

/** The contract of this name, if there is one. */
export function findContract(name: unknown): Contract | undefined {
  return CONTRACT_DEFINITIONS.find((contract) => contract.name === name);
}

/** The contract of a case that is known to be valid. */
export const contractOf = ({ contract }: { readonly contract: string }) => findContract(contract) as Contract;

export const payoff = (option: Checked): number => contractOf(option).payoff(option);

export const boundaryFrame = (option: Checked): BoundaryFrame => frameOf(contractOf(option), option);

/** The case's own average, extremum or clock, or NaN. */
export const ownState = (option: Checked) => Number(option[contractOf(option).state?.key as keyof Checked]);
