/** Breaks a label, in plotly's markup, into lines that fit a width. plotly itself would let it run off the page. */
import { inFaces, lettersOf } from "./font.js";

const TAG = /<\/?(?:i|b|em|sub|sup|span|a|s|u)(?:\s[^<>]*)?>/gi;
export const BREAK = /<br\s*\/?>/i;

/** A space, but not one inside a tag or beside an equals sign. */
const GAP = /(?<!<(?:span|a)\s[^<>]*|=) (?!=)/;

/** The width of one line, in ems. It errs on the wide side. */
function widthOf(line: string, bold: boolean): number {
  const text = line.replace(TAG, "").replace(/&#?\w+;/g, "m");
  return inFaces(text, bold, false).reduce((sum, { width }) => sum + width, 0);
}

export function wrap(markup: string, ems: number, isBold = false): string {
  const bold = isBold || /<b>/i.test(markup);
  const fits = (line: string) => widthOf(line, bold) <= ems;
  const pack = (parts: readonly string[], joint: string) => parts.reduce<string[]>((lines, part) => {
    const longer = lines.length > 0 && lines.at(-1) + joint + part;
    return longer !== false && fits(longer) ? [...lines.slice(0, -1), longer] : [...lines, part];
  }, []);
  const letters = (word: string) =>
    word.split(/(<[^<>]*>|&#?\w+;)/).flatMap((part, i) => (i % 2 ? part : lettersOf(part)));
  return markup.replace(/\s*\n\s*/g, " ").split(BREAK)
    .flatMap((line) => (fits(line) ? line : pack(line.split(GAP), " ")))
    .flatMap((line) => (fits(line) ? line : pack(letters(line), "")))
    .join("<br>");
}
