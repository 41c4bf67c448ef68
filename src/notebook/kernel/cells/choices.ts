/**
 * TypeScript widens the "put" of `const option = { side: "put", … }` to `string`, and then refuses the object as a
 * case. These changes leave such fields to the library, which checks them when it runs.
 */
import type { Node } from "typescript";
import { FIELDS } from "../../../analysis/schema.js";
import { compiler } from "../tslab.js";
import { splice, type Wrap } from "./splice.js";

/** The choices of each field, by the last part of its key. */
const CHOICES = new Map(FIELDS.flatMap((field) => (
  field.kind === "choice" ? [[field.key.replace(/.*\./, ""), field.choices] as const] : []
)));

const WIDENED = /\bcontract: (any|string)\b.*Case'/;

const REMEDY = "This object is not a case: a field is missing, misspelt or of the wrong type. "
  + 'Give the object its type where you write it, as in `const option: Case = { … }` after `import type { Case } from "stopline"`, '
  + "and the error will name the field.";

/** Whether a literal stands where its type is known, and so is not widened. */
function hasContext({ parent }: Node): boolean {
  const ts = compiler();
  if (ts.isPropertyAssignment(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent)) {
    return hasContext(parent);
  }
  return ts.isVariableDeclaration(parent) ? parent.type !== undefined
    : ts.isCallExpression(parent) || ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent);
}

/** For `splice`, in a cell's source. */
export function loosenChoice(node: Node, wrap: Wrap): void {
  const ts = compiler();
  if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return;
  const choices = CHOICES.get(node.name.getText().replace(/["']/g, ""));
  if (!choices) return;
  if (ts.isShorthandPropertyAssignment(node)) return wrap(node, "", " as any");
  const value = node.initializer;
  const loose = ts.isStringLiteralLike(value) ? choices.includes(value.text) && !hasContext(node)
    : !ts.isLiteralExpression(value);
  if (loose) wrap(value, "(", ") as any");
}

/** The same, in the declarations of earlier cells. */
export function loosenDeclarations(declarations: string): string {
  const ts = compiler();
  return splice(declarations, (node, wrap) => {
    if (!ts.isPropertySignature(node) || node.type?.kind !== ts.SyntaxKind.StringKeyword) return;
    if (CHOICES.has(node.name.getText())) wrap(node.type, "", " | any");
  }).text;
}

/** TypeScript cannot tell a loosened object's contract, and would list the fields that it lacks of the last one. */
export const remedyFor = (complaint: string): string | undefined => (WIDENED.test(complaint) ? REMEDY : undefined);
