/** A notebook's prose as HTML, with its formulas typeset. */
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { escapeHtml } from "../html.js";

const formulas: TokenizerAndRendererExtension = {
  name: "formula",
  level: "inline",
  start: (source) => source.indexOf("$"),
  tokenizer(source) {
    const match = /^\$\$([^]+?)\$\$|^\$(?!\s)([^$]+?)(?<!\s)\$(?!\d)/.exec(source);
    return match ? { type: "formula", raw: match[0], text: match[1] ?? match[2], display: Boolean(match[1]) } : undefined;
  },
  renderer: ({ text, display }) => katex.renderToString(text, { displayMode: display, throwOnError: false }),
};

/** A formula on lines of its own is taken whole, before a line that starts with + or - can become a list. */
const displayedFormulas: TokenizerAndRendererExtension = {
  name: "displayedFormula",
  level: "block",
  tokenizer(source) {
    const match = /^\$\$((?:(?!\$\$)[^])+)\$\$ *(?:\n|$)/.exec(source);
    return match ? { type: "formula", raw: match[0], text: match[1], display: true } : undefined;
  },
};

export const anchorOf = (title: string): string => `notebook-${encodeURIComponent(title)}`;

const markdown = new Marked({
  extensions: [formulas, displayedFormulas],
  renderer: { html: ({ text }) => escapeHtml(text) },
  walkTokens(token) {
    if (token.type !== "link" && token.type !== "image") return;
    const sibling = /^([^/:]+)\.ipynb$/.exec(token.href);
    if (sibling) token.href = `#${anchorOf(sibling[1])}`;
    else if (!/^(?:https?:|mailto:|data:image\/|[^:]*$)/i.test(token.href)) token.href = "#";
  },
});

export const markdownHtml = (source: string): string => markdown.parse(source, { async: false });
