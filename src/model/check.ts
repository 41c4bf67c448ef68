/** Checks a whole case, and fills in its defaults. */
import type { Case, Checked, Contract } from "./case.js";
import { checkField, describeRange, nearMiss } from "./check-field.js";
import { CaseError } from "./errors.js";
import { readField } from "./flat.js";
import { NO_JUMPS } from "./jumps.js";
import { appliesTo, CASE_FIELDS, OPTION_FIELDS, type Field } from "./schema.js";
import type { SolveOptions } from "./solution.js";

const JUMP_FIELDS = CASE_FIELDS.filter((field) => field.key.startsWith("jumps."));
const PLAIN_FIELDS = CASE_FIELDS.filter((field) => !JUMP_FIELDS.includes(field));
const CASE_KEYS = [...PLAIN_FIELDS.map((field) => field.key), "jumps"];
const OPTION_KEYS = OPTION_FIELDS.map((field) => field.key);

function checkKeys(name: string, source: unknown, known: readonly string[]): void {
  if (typeof source !== "object" || source === null) {
    throw new CaseError(name, source, `it must be an object. Its fields are ${known.join(", ")}.`);
  }
  for (const key of Object.keys(source)) {
    const value = (source as Record<string, unknown>)[key];
    if (value === undefined || known.includes(key)) continue;
    const guess = nearMiss(key, known);
    const remedy = guess ? `Did you mean ${guess}?`
      : OPTION_KEYS.includes(key) ? "Pass it in the options, after the case." : `Use ${known.join(", ")}.`;
    throw new CaseError(name === "jumps" ? `jumps.${key}` : key, value, `it is not a field of the ${name}. ${remedy}`);
  }
}

function missing(field: Field): CaseError {
  return new CaseError(field.key, undefined, `it is ${field.meaning}. Give ${describeRange(field)}.`);
}

function checkJumps(option: Case): Checked["jumps"] {
  const { jumps } = option;
  if (jumps === undefined) return NO_JUMPS;
  checkKeys("jumps", jumps, ["rate", "mean", "sd"]);
  for (const field of JUMP_FIELDS) {
    const value = readField(option, field.key);
    if (value !== undefined) checkField(field, value);
    else if (jumps.rate !== 0) throw missing(field);
  }
  return jumps.rate > 0 && (jumps.mean !== 0 || jumps.sd > 0) ? { ...jumps } : NO_JUMPS;
}

function checkMaturity({ contract, maturity, exercise }: Checked): void {
  if (maturity < Infinity) return;
  if (contract !== "vanilla" && contract !== "lookback") {
    throw new CaseError("maturity", maturity, "only a vanilla or a lookback can be perpetual. Give a finite maturity.");
  }
  if (exercise === "european") {
    throw new CaseError("maturity", maturity, "a perpetual European is never exercised. Make it american, or give a finite maturity.");
  }
}

function checkAsian(option: Checked & { contract: "asian-fixed" | "asian-floating" }): void {
  const { barrier, barrierType, elapsed, average, spot } = option;
  if (barrier !== undefined && barrierType === undefined) {
    throw new CaseError("barrierType", undefined, "a barrier needs one. Give up-and-out or down-and-out.");
  }
  if (barrier === undefined && barrierType !== undefined) {
    throw new CaseError("barrier", undefined, `${barrierType} needs one. Give the level, or leave out the type.`);
  }
  if (barrierType?.endsWith("in")) {
    throw new CaseError("barrierType", barrierType, "an Asian can only knock out. Give up-and-out or down-and-out.");
  }
  if (elapsed === 0 && average !== spot) {
    throw new CaseError("average", average, "with no time elapsed the average is the spot. Give elapsed, or leave out the average.");
  }
}

function checkLookback({ side, extremum, spot, fraction }: Checked & { contract: "lookback" }): void {
  const call = side === "call";
  if (call ? extremum > spot : extremum < spot) {
    const [name, bound] = call ? ["minimum", "at most"] : ["maximum", "at least"];
    throw new CaseError("extremum", extremum, `a ${side}'s extremum is the ${name} so far. Give ${bound} the spot, ${spot}.`);
  }
  if (call ? fraction < 1 : fraction > 1) {
    throw new CaseError("fraction", fraction, `it is out of range for a ${side}. Give ${call ? "at least" : "at most"} 1.`);
  }
}

function checkParisian({ clock, window, spot, barrier, barrierType }: Checked & { contract: "parisian" }): void {
  if (clock > window) throw new CaseError("clock", clock, `it cannot pass the window. Give at most ${window}.`);
  const down = barrierType.startsWith("down");
  if (clock > 0 && clock < window && (down ? spot > barrier : spot < barrier)) {
    throw new CaseError("clock", clock, `it runs only while the spot is ${down ? "below" : "above"} the barrier, ${barrier}. Give 0, or move the spot.`);
  }
}

function isRequired({ required }: Field, contract: Contract): boolean {
  return required === true || (required?.includes(contract) ?? false);
}

export function checkCase<C extends Case>(option: C): Checked<C> {
  checkKeys("case", option, CASE_KEYS);
  const filled: Record<string, unknown> = {};
  for (const field of PLAIN_FIELDS) {
    const value = option[field.key as keyof C];
    if (!appliesTo(field, option.contract)) {
      if (value === undefined) continue;
      throw new CaseError(field.key, value, `the ${option.contract} contract has no such field. Leave it out.`);
    }
    if (value !== undefined) checkField(field, value);
    else if (isRequired(field, option.contract)) throw missing(field);
    const given = value ?? (field.default === "spot" ? option.spot : field.default);
    if (given !== undefined) filled[field.key] = given;
  }
  filled.jumps = checkJumps(option);

  const checked = filled as unknown as Checked;
  checkMaturity(checked);
  if (checked.contract === "lookback") checkLookback(checked);
  else if (checked.contract === "parisian") checkParisian(checked);
  else if (checked.contract !== "vanilla") checkAsian(checked);
  return checked as Checked<C>;
}

export function checkOptions(options: SolveOptions): void {
  checkKeys("options", options, OPTION_KEYS);
  for (const field of OPTION_FIELDS) {
    const value = readField(options, field.key);
    if (value !== undefined) checkField(field, value);
  }
}
