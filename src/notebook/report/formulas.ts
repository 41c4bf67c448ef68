/**
 * Finds a notebook's formulas where Jupyter does, for KaTeX to typeset. The Markdown libraries' own extensions lose
 * text here: the end of a display that has a comma after it, or a line of `align` that starts with a minus.
 */
import katex from "katex";
import type { TokenizerAndRendererExtension } from "marked";

/** No formula runs past a blank line. */
const BODY = String.raw`(?:(?!\n\s*\n)[^])+?`;
const DISPLAY = String.raw`\$\$(?<dollars>[^]+?)\$\$|(?<bare>\\begin\{(?<name>[a-z]+\*?)\}${BODY}\\end\{\k<name>\})`;
/** "$5 to $6" is money. */
const INLINE = String.raw`\$(?!\s)(?<inline>(?:\\[^]|[^$\\])+?)(?<!\s)\$(?!\d)`;

const FORMULA = new RegExp(`^(?:${DISPLAY}|${INLINE})`);
const FORMULAS_AND_CODE = new RegExp(String.raw`(?<ticks>${"`"}+)[^]+?\k<ticks>|${DISPLAY}|${INLINE}|\\[^]`, "g");

function read(source: string) {
  const match = FORMULA.exec(source), { dollars, bare, inline } = match?.groups ?? {};
  return match ? { type: "formula", raw: match[0], text: dollars ?? bare ?? inline, display: !inline } : undefined;
}

/** Environments that Jupyter's MathJax has, as the nearest that KaTeX has. */
const inKatex = (tex: string) => tex.replace(/\{multline(\*?)\}/g, "{gather$1}")
  .replace(/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}").replace(/\\end\{eqnarray\*?\}/g, "\\end{darray}");

/** In a row of a table, the bars of $|x|$ would end the cell. */
export function withoutBars(source: string): string {
  const spelt = (tex: string) => tex.replaceAll("\\|", "\\Vert{}").replaceAll("|", "\\vert{}");
  return source.replace(/^\|.*/gm, (row) => (
    row.replace(FORMULAS_AND_CODE, (found) => (found.startsWith("$") && !found.includes(" | ") ? spelt(found) : found))
  ));
}

/** For one notebook, in which a `\newcommand` holds for the formulas after it. */
export function formulaExtensions(): TokenizerAndRendererExtension[] {
  const macros = { "\\label": "\\@firstoftwo{}{#1}", "\\eqref": "\\text{(#1)}" };
  const settings = { macros, globalGroup: true, throwOnError: false, strict: false };
  return [{
    name: "formula", level: "inline", tokenizer: read,
    start: (source) => /\$|\\begin\{/.exec(source)?.index,
    renderer: ({ text, display }) => katex.renderToString(inKatex(text), { ...settings, displayMode: display }),
  }, {
    // A display of several lines is taken whole, before a line that starts with + or - can become a list.
    name: "tallFormula", level: "block",
    start: (source) => [...source.split(/\n\s*\n/, 1)[0].matchAll(FORMULAS_AND_CODE)]
      .find(({ groups }) => (groups?.dollars ?? groups?.bare)?.includes("\n"))?.index,
    tokenizer(source) {
      const token = read(source);
      return token?.display && token.raw.includes("\n") ? token : undefined;
    },
  }];
}
