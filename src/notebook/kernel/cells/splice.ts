/** Changes a cell's code by adding text to it, and remembers where, so that errors point to what was typed. */
import type { Node } from "typescript";
import { compiler } from "../tslab.js";

/** Puts text before and after a node. The text has no line break. */
export type Wrap = (node: Node, before: string, after?: string) => void;

export interface Spliced {
  readonly text: string;
  /** Where a place in `text` was before. */
  origin(offset: number): number;
}

/** @param visit Is shown every node, parents first. */
export function splice(source: string, visit: (node: Node, wrap: Wrap) => void): Spliced {
  const ts = compiler();
  const openings: [number, string][] = [], closings: [number, string][] = [];
  const wrap: Wrap = (node, before, after = "") => {
    openings.push([node.getStart(), before]);
    closings.push([node.end, after]);
  };
  const walk = (node: Node): void => {
    visit(node, wrap);
    ts.forEachChild(node, walk);
  };
  walk(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest, true));
  const additions = [...closings.reverse(), ...openings].sort(([a], [b]) => a - b);
  const pieces = additions.map(([at, added], i) => source.slice(additions[i - 1]?.[0], at) + added);
  return {
    text: pieces.join("") + source.slice(additions.at(-1)?.[0]),
    origin: (offset) => additions.reduce((place, [at, added]) => (
      place > at ? Math.max(at, place - added.length) : place
    ), offset),
  };
}
