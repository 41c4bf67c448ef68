/** The test.txt of the note on the American Asian up-and-out call: S, X, H, T, σ, r, n and k. */
import { FileError } from "./file-error.js";

const COLUMNS = ["spot", "strike", "barrier", "maturity", "volatility", "rate", "steps", "points"];
const TERMS = {
  contract: "asian-fixed", side: "call", exercise: "american", barrier_type: "up-and-out", method: "binomial",
};

/** The file as a header and one row, or undefined if it is not a list of numbers. */
export function readBarrierNote(text: string): { names: string[]; cells: string[] } | undefined {
  if (!/\d/.test(text) || /[^\d\s.,;%/+\-−e]/i.test(text)) return undefined;
  const split = (separator: RegExp) => text.replace(/\s+%/g, "%").split(separator).filter(Boolean);
  // A comma inside a number is a decimal mark, unless nothing else separates the numbers.
  const spaced = split(/,?\s+|;/);
  const numbers = spaced.length > 1 ? spaced : split(/[\s,]+/);
  if (numbers.length !== COLUMNS.length) {
    throw new FileError(`it has ${numbers.length} numbers and no header. Give a header row, or the eight numbers S, X, H, T, σ, r, n and k.`);
  }
  const intervals = Number(numbers[7]);
  if (!Number.isInteger(intervals) || intervals < 1) {
    throw new FileError(`the eighth number, k = ${numbers[7]}, counts the intervals between averages. Give a whole number from 1.`);
  }
  return {
    names: [...Object.keys(TERMS), ...COLUMNS],
    cells: [...Object.values(TERMS), ...numbers.slice(0, 7), String(intervals + 1)],
  };
}
