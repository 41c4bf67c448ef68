/** Makes plotly's SVG small, the same on every run, and independent of the reader's fonts. */
import { createHash } from "node:crypto";
import { font } from "./font.js";
import { isHidden, styleProperty, typeset, type Run } from "./typeset.js";

/** Outlines leave the letters that our fonts lack as text, and boxes mark them. Text is placed run by run. */
export type Lettering = "outlines" | "boxes" | "text";

const NAMESPACES: Record<string, string> = {
  "xlink:href": "http://www.w3.org/1999/xlink", "xml:space": "http://www.w3.org/XML/1998/namespace",
};

const round = (value: number) => Number(value.toFixed(2));

function add(parent: Element, name: string, attributes: Record<string, string | number | null | undefined>): Element {
  const element = parent.ownerDocument.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) {
    if ((value ?? "") !== "") element.setAttributeNS(NAMESPACES[key] ?? null, key, String(value));
  }
  return parent.appendChild(element);
}

function addText(group: Element, { text, face, size, x, y }: Run): void {
  add(group, "text", {
    x: round(x), y: round(y), "font-size": round(size), "font-family": face.family, "xml:space": "preserve",
    "font-weight": face.bold ? "bold" : "", "font-style": face.italic ? "italic" : "",
  }).textContent = text;
}

/** Each glyph's outline is defined once, and used wherever it appears. */
function outliner(svg: Element, boxes: boolean): (group: Element, run: Run) => void {
  const definitions = svg.insertBefore(add(svg, "defs", {}), svg.firstChild);
  const defined = new Map<string, string>();
  return (group, run) => {
    if (run.face.family === "sans-serif" && !boxes) return addText(group, run);
    const scale = Number((run.size / font(run.face).unitsPerEm).toPrecision(5));
    const line = add(group, "g", { transform: `matrix(${scale} 0 0 ${-scale} ${round(run.x)} ${round(run.y)})` });
    const { glyphs, positions } = font(run.face).layout(run.text);
    let pen = 0;
    glyphs.forEach((glyph, i) => {
      const key = `${font(run.face).postscriptName}-${glyph.id}`, d = glyph.path.toSVG();
      if (d && !defined.has(key)) defined.set(key, add(definitions, "path", { id: key, d }).id);
      const { xOffset, yOffset, xAdvance } = positions[i];
      if (d) add(line, "use", { "xlink:href": `#${key}`, x: pen + xOffset || "", y: yOffset || "" });
      pen += xAdvance;
    });
  };
}

function wordsOf(text: Element): string {
  const lines = [...text.querySelectorAll(".line")];
  return (lines.length > 0 ? lines : [text]).map((line) => line.textContent).join(" ").replaceAll("\u200b", "");
}

function prune(svg: Element): void {
  for (const element of [...svg.querySelectorAll("*")].reverse()) {
    if (["g", "defs"].includes(element.localName) && element.childElementCount === 0) element.remove();
    for (const name of element.getAttributeNames()) if (/^(class$|data-)/.test(name)) element.removeAttribute(name);
  }
}

/** plotly's ids are random. Ours follow from the content, since classic Jupyter puts many figures in one document. */
function renumber(markup: string): string {
  const mentions = /( id="|:href="#|(?:="|: ?)url\(#|url\('#)([^"')]+)/g;
  const digest = createHash("sha256").update(markup.replace(mentions, "")).digest("hex").slice(0, 8);
  const ids = new Map<string, string>();
  const rename = (id: string) => ids.get(id) ?? ids.set(id, `f${digest}-${ids.size}`).get(id);
  return markup.replace(mentions, (_, before: string, id: string) => before + rename(id));
}

/** @param size The width and height to state, with their unit. */
export function finishSvg(svg: Element, lettering: Lettering, size: readonly string[]): string {
  const draw = lettering === "text" ? addText : outliner(svg, lettering === "boxes");
  for (const text of svg.querySelectorAll("text")) {
    const group = add(svg, "g", {
      transform: text.getAttribute("transform"), fill: styleProperty(text, "fill"),
      "fill-opacity": styleProperty(text, "fill-opacity")?.replace(/^1$/, ""), "aria-label": wordsOf(text),
    });
    if (!isHidden(text)) for (const run of typeset(text)) draw(group, run);
    text.replaceWith(group);
  }
  prune(svg);
  svg.setAttribute("width", size[0]);
  svg.setAttribute("height", size[1]);
  return `${renumber(svg.outerHTML)}\n`;
}
