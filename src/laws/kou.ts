/** Kou's (2002) jumps: the log of each jump factor is exponential, upward with chance p and otherwise downward. */
import { CaseError } from "../model/errors.js";
import { exponentialJumps } from "../model/exponential-jumps.js";
import { JUMP_RATE, NO_JUMPS, type LawDefinition } from "../model/law.js";

/** Kou jumps: `rate` a year, each up with chance `p`. Each η is 1 over the mean size of the log jump. */
export interface KouJumps {
  readonly name: "kou";
  readonly rate: number;
  readonly p: number;
  readonly etaUp: number;
  readonly etaDown: number;
}

const ETA = { kind: "number", unit: "plain", min: 0, strict: true, max: 10_000, usual: [2, 50] } as const;

export const kou: LawDefinition<KouJumps> = {
  name: "kou",
  title: "Kou",
  home: "jumpLaw",
  fields: [
    JUMP_RATE,
    { key: "p", column: "kou_p", kind: "number", unit: "rate", symbol: "p", min: 0, max: 1, usual: [0, 1], first: 0.3,
      meaning: "the chance that a jump is up" },
    { ...ETA, key: "etaUp", column: "kou_eta_up", symbol: "η₊", first: 10,
      meaning: "1 over the mean log size of an upward jump" },
    { ...ETA, key: "etaDown", column: "kou_eta_down", symbol: "η₋", first: 5,
      meaning: "1 over the mean log size of a downward jump" },
  ],
  make({ rate, p, etaUp, etaDown }) {
    if (rate === 0) return NO_JUMPS;
    if (p > 0 && etaUp <= 1) {
      throw new CaseError("jumpLaw.etaUp", etaUp, "the spot has a finite mean only if η₊ > 1. Give more than 1: it is 1 over the mean log jump, so 10 for jumps of about 10%.");
    }
    const wings = [{ rate: rate * p, mean: 1 / etaUp }, { rate: rate * (1 - p), mean: -1 / etaDown }];
    return exponentialJumps(wings.filter((wing) => wing.rate > 0), { field: "jumpLaw.rate", value: rate });
  },
  idle(column, { kou_p: p }) {
    if (column === "kou_eta_up" && p === 0) return "No jump is up while p is 0.";
    return column === "kou_eta_down" && p === 1 ? "No jump is down while p is 1." : undefined;
  },
};
