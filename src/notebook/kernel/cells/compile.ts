/** tslab's compiler of cells, with its faults mended and its output made interruptible. */
import type { Node } from "typescript";
import { lendPackages } from "../resolve.js";
import { compiler, tslab, type Converted, type Converter, type Diagnostic } from "../tslab.js";
import { loosenChoice, loosenDeclarations, remedyFor } from "./choices.js";
import { deferred, interruptible } from "./interrupts.js";
import { splice, type Spliced, type Wrap } from "./splice.js";

/** A cell's type errors, one to a line. */
export class CompileError extends Error {
  override readonly name = "TypeScript error";
}

/** In tslab, `{ spot }` throws a ReferenceError if an earlier cell declared `spot`, though `{ spot: spot }` works. */
function expandShorthand(node: Node, wrap: Wrap): void {
  if (compiler().isShorthandPropertyAssignment(node)) wrap(node.name, "", `: ${node.name.text}`);
}

function complaint(diagnostics: readonly Diagnostic[], source: string, origin: Spliced["origin"]): CompileError {
  // tslab gives each link of a chain of reasons as an error of its own, at the same place.
  const chains = new Map<string, string[]>();
  for (const { fileName, start, messageText } of diagnostics) {
    const offset = origin(start.offset);
    const column = fileName ? start.character : offset - source.slice(0, offset).lastIndexOf("\n") - 1;
    const place = `${fileName ? `${fileName} ` : ""}${start.line + 1}:${column + 1}`;
    chains.set(place, [...chains.get(place) ?? [], messageText]);
  }
  const lines = [...chains].map(([place, chain]) => `${place} - ${remedyFor(chain[0]) ?? chain.join("\n  ")}`);
  return new CompileError(lines.join("\n"));
}

/**
 * tslab gives the compiler a `setTimeout` that holds one timer. When a file appears in a watched folder the compiler
 * sets a second, and every later cell fails. That timer's work is also done at the next compilation, so it is dropped.
 */
function dropFolderTimer(): void {
  const { sys } = compiler(), { setTimeout } = sys;
  Object.defineProperty(sys, "setTimeout", {
    get: () => setTimeout,
    set(tslabs: (callback: () => void) => unknown) {
      const value = (callback: () => void) => (callback.name.startsWith("invalidateResolutions") ? undefined : tslabs(callback));
      Object.defineProperty(this, "setTimeout", { value });
    },
  });
}

/** Its `convert` and `addModule` throw a CompileError where tslab's would return errors. */
function makeConverter(isBrowser: boolean, imports: string): Converter {
  const converter = tslab("converter").createConverter({ isBrowser });

  function typeCheck(declarations: string, source: string): Converted {
    const plain = splice(source, expandShorthand);
    let spliced = plain, result = converter.convert(declarations, plain.text);
    if (result.diagnostics.length === 0) return result;
    const earlier = loosenDeclarations(declarations);
    const loose = splice(source, (node, wrap) => {
      loosenChoice(node, wrap);
      expandShorthand(node, wrap);
    });
    if (earlier !== declarations || loose.text !== plain.text) {
      [spliced, result] = [loose, converter.convert(earlier, loose.text)];
    }
    if (result.diagnostics.length > 0) throw complaint(result.diagnostics, source, spliced.origin);
    return result;
  }

  return {
    ...converter,
    convert(declarations, source) {
      const result = typeCheck(imports + declarations, source);
      const sideOutputs = result.sideOutputs?.map(({ path, data }) => ({ path, data: interruptible(data) }));
      return { ...result, output: deferred(result.output ?? ""), sideOutputs, hasToplevelAwait: true };
    },
    addModule(name, source, metadata) {
      const diagnostics = converter.addModule(name, source, metadata);
      if (diagnostics.length > 0) throw complaint(diagnostics, source, (offset) => offset);
      return diagnostics;
    },
  };
}

/** What tslab's executor compiles with. It changes the compiler and Node's loader, so a process calls it once. */
export function makeConverters(folder: string): Record<"node" | "browser", Converter> {
  const imports = lendPackages(folder);
  dropFolderTimer();
  let browser: Converter | undefined;
  return { node: makeConverter(false, imports), get browser() { return browser ??= makeConverter(true, imports); } };
}
