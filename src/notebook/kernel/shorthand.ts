/** In tslab, `{ spot }` throws a ReferenceError if an earlier cell declared `spot`, though `{ spot: spot }` works. */
import type { Node } from "typescript";
import { compiler, wrapConvert } from "./tslab.js";

function expandShorthand(source: string): string {
  const ts = compiler();
  const pieces: string[] = [];
  let copied = 0;
  const visit = (node: Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) {
      pieces.push(source.slice(copied, node.name.end), `: ${node.name.text}`);
      copied = node.name.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest));
  return pieces.join("") + source.slice(copied);
}

export function mendShorthand(): void {
  wrapConvert((convert) => (declarations, source) => {
    const expanded = expandShorthand(source);
    const result = convert(declarations, expanded);
    // Errors are located in the cell as it was typed.
    return result.diagnostics.length > 0 && expanded !== source ? convert(declarations, source) : result;
  });
}
