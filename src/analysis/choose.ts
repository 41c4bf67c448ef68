/** Picks the method for a case, or explains why none fits. */
import { CONTRACT_DEFINITIONS } from "../contracts/index.js";
import { LAWS } from "../laws/index.js";
import type { Checked } from "../model/case.js";
import { CaseError } from "../model/errors.js";
import { isMixture, JUMP_RATE } from "../model/law.js";
import { refusalOf, type Method } from "../model/method.js";
import { datedBy } from "../model/schedule.js";
import type { MethodName } from "../model/solution.js";
import { withFaintDiffusion } from "./limits/faint.js";
import { limit } from "./limits/method.js";
import { lacksDiffusion, withLeastDiffusion, withLeastStrike } from "./limits/raised.js";

const METHODS = new Map(CONTRACT_DEFINITIONS.map(({ name, methods }) => (
  [name, methods.map(withFaintDiffusion).map(withLeastDiffusion).map(withLeastStrike)]
)));

const methodsOf = ({ contract }: Checked) => METHODS.get(contract) ?? [];

export function applicableMethods(option: Checked): Method[] {
  const applicable = [...methodsOf(option), limit].filter((method) => !refusalOf(method, option));
  return applicable.sort((a, b) => Number(a.isRandom ?? false) - Number(b.isRandom ?? false));
}

export const canBeDefault = (method: Method, option: Checked) => !method.isRandom && method.exact(option);

/** Every case with a finite maturity has a method, but a perpetual may have none under some laws. */
function remedyFor(option: Checked): string {
  const others = applicableMethods(option);
  if (others.length > 0) return `Use method ${others.map(({ name }) => name).join(" or ")}.`;
  const laws = LAWS.filter(({ fields }) => fields.includes(JUMP_RATE)).map(({ name }) => name).join(" or ");
  return `No other method does: ${isMixture(option.law) ? "change this field" : `use the law ${laws}, or give a finite maturity`}.`;
}

export function chooseMethod(option: Checked, name: MethodName | undefined): Method {
  const methods = methodsOf(option);
  const fits = (method: Method) => (name ? method.name === name : canBeDefault(method, option));
  const chosen = [...methods, limit].find((method) => fits(method) && !refusalOf(method, option));
  if (chosen) return chosen;
  // A sweep with a method may start at 0. The result names the method that stood in.
  if (name && methods.some(fits) && lacksDiffusion(option)) return chooseMethod(option, undefined);

  const remedy = remedyFor(option);
  const usual = datedBy(option) ? "convolution" : "finite-difference";
  const nearest = [...methods, limit].find((method) => method.name === (name ?? usual));
  const refusal = nearest && refusalOf(nearest, option);
  if (nearest && refusal) throw new CaseError(refusal.field, refusal.value, `${nearest.name} ${refusal.reason}. ${remedy}`);
  throw new CaseError("method", name, `it does not price the ${option.contract} contract. ${remedy}`);
}
