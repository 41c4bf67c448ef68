/** A notebook's prose as HTML. Raw HTML in it stays text. */
import { Marked } from "marked";
import { escapeHtml } from "../html.js";
import { joinLines } from "../ipynb.js";
import { formulaExtensions, withoutBars } from "./formulas.js";

/** The images pasted into a cell: by name, then by MIME type, in base 64. */
export type Pasted = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

export type Prose = (source: string, pasted?: Pasted) => string;

export const anchorOf = (title: string): string => `notebook-${encodeURIComponent(title)}`;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The report is in data/, beside the notebooks' folder. A scheme that could run code leads nowhere. */
function linkTarget(href: string): string {
  const sibling = /^(?:\.\/)?([^/:]+)\.ipynb(?:#.*)?$/.exec(href);
  if (sibling) return `#${anchorOf(decoded(sibling[1]))}`;
  if (/^(?:https?:|mailto:|[#/])/i.test(href)) return href;
  return /^[^/?#]*:/.test(href) ? "#" : `../notebooks/${href}`;
}

function imageSource(href: string, pasted: Pasted): string | undefined {
  if (!href.startsWith("attachment:")) return /^data:image\//i.test(href) ? href : linkTarget(href);
  const name = href.slice("attachment:".length);
  const [mime, content] = Object.entries(pasted[name] ?? pasted[decoded(name)] ?? {})
    .find(([kind]) => kind.startsWith("image/")) ?? [];
  const text = joinLines(content);
  // An SVG may be stored as it is.
  return mime && `data:${mime};base64,${text.includes("<") ? Buffer.from(text).toString("base64") : text}`;
}

/** Returns a function that sets the cells of one notebook, in order. */
export function proseSetter(): Prose {
  let pasted: Pasted = {};
  const markdown = new Marked({
    extensions: formulaExtensions(),
    tokenizer: { html: () => undefined, tag: () => undefined },
    renderer: {
      image({ href, text, raw }) {
        const source = imageSource(href, pasted);
        return source ? `<img alt="${escapeHtml(text)}" src="${escapeHtml(source)}">` : escapeHtml(raw);
      },
    },
    walkTokens(token) {
      if (token.type === "link") token.href = linkTarget(token.href);
    },
  });
  return (source, images = {}) => {
    pasted = images;
    return markdown.parse(withoutBars(source), { async: false });
  };
}

export const markdownHtml = (source: string): string => proseSetter()(source);
