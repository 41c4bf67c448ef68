// Makes a kernel's twin, which differs only in having a 64-bit memory. src/numerics/webassembly.ts says why.
import binaryen from "assemblyscript/binaryen";

/** The loader replaces this size. */
const BLANK_PAGES = 65535;
const FEATURES = ["MutableGlobals", "NontrappingFPToInt", "SignExt", "SIMD128", "BulkMemory", "BulkMemoryOpt", "Memory64"];

/** binaryen's text as nested lists. */
function parse(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/;;.*|"(?:[^"\\]|\\.)*"|[()]|[^\s()]+/g)) {
    if (token.startsWith(";;")) continue;
    if (token === "(") open.push([]);
    else if (token === ")") open.at(-2).push(open.pop());
    else open.at(-1).push(token);
  }
  return open[0][0];
}

const print = (node) => (Array.isArray(node) ? `(${node.map(print).join(" ")})` : node);

/** Which of an instruction's operands are addresses or lengths. */
function addressesOf(name) {
  if (/^\w+\.(load|store)/.test(name)) return [0];
  if (name === "memory.fill") return [0, 2];
  if (name === "memory.copy") return [0, 1, 2];
  if (name.startsWith("memory.")) throw new Error(`A kernel cannot use ${name}: the loader sizes its memory.`);
  return [];
}

function widened(node) {
  if (!Array.isArray(node) || node[0] === "export") return node;
  const [name, ...rest] = node;
  if (name === "memory") return [name, rest[0], "i64", BLANK_PAGES, BLANK_PAGES];
  if (name === "data") return node.map((part) => (Array.isArray(part) ? ["i64.const", part[1]] : part));
  const addresses = addressesOf(name);
  let operand = 0;
  return [name, ...rest.map(widened).map((part) =>
    (Array.isArray(part) && addresses.includes(operand++) ? ["i64.extend_i32_u", part] : part))];
}

export function widen(bytes) {
  const narrow = binaryen.readBinary(bytes);
  const wide = binaryen.parseText(print(widened(parse(narrow.emitText()))));
  wide.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  if (!wide.validate()) throw new Error("A kernel's 64-bit twin is not valid.");
  return wide.emitBinary();
}
