/** The text layout that jsdom lacks, for the <text> and <tspan> elements that plotly.js writes. */
import { faceFor, font, missingCharacter, type Face } from "./font.js";

/** Characters in one face and size, placed by the left end of their baseline. */
export interface Run {
  text: string;
  face: Face;
  size: number;
  x: number;
  y: number;
  width: number;
}

interface Style {
  size: number;
  bold: boolean;
  italic: boolean;
}

type Point = readonly [number, number];

const TEXT_NODE = 3;
const ANCHOR_SHIFT: Record<string, number> = { middle: 0.5, end: 1 };

export function styleProperty(element: Element, name: string): string | undefined {
  return new RegExp(`(?:^|;)\\s*${name}:\\s*([^;]+)`).exec(element.getAttribute("style") ?? "")?.[1];
}

function length(text: string | null | undefined, em: number): number {
  const value = parseFloat(text ?? "0");
  return text?.endsWith("%") ? (value * em) / 100 : text?.endsWith("em") ? value * em : value;
}

function inherit(element: Element, parent: Style): Style {
  const [size, weight, slant] = ["size", "weight", "style"].map((name) => styleProperty(element, `font-${name}`));
  return {
    size: size ? length(size, parent.size) : parent.size,
    bold: weight ? weight === "bold" || Number(weight) >= 600 : parent.bold,
    italic: slant ? slant === "italic" : parent.italic,
  };
}

function advance(text: string, face: Face): number {
  return missingCharacter(text, face) ? [...text].length : font(face).layout(text).advanceWidth / font(face).unitsPerEm;
}

export function typeset(text: Element): Run[] {
  const lines: Run[][] = [[]];
  let x = 0, y = 0;
  const visit = (element: Element, parent: Style) => {
    const style = inherit(element, parent);
    const attribute = (name: string) => length(element.getAttribute(name), style.size);
    if (element.hasAttribute("x")) {
      x = attribute("x");
      lines.push([]);
    }
    y = (element.hasAttribute("y") ? attribute("y") : y) + attribute("dy");
    for (const child of element.childNodes) {
      if (child.nodeType !== TEXT_NODE) visit(child as Element, style);
      else {
        // plotly returns from a subscript with a zero-width space.
        const characters = (child.nodeValue ?? "").replaceAll("\u200b", "");
        const face = faceFor(style.bold, style.italic);
        const width = advance(characters, face) * style.size;
        if (characters) lines[lines.length - 1].push({ text: characters, face, size: style.size, x, y, width });
        x += width;
      }
    }
  };
  visit(text, { size: 12, bold: false, italic: false });
  const shift = ANCHOR_SHIFT[text.getAttribute("text-anchor") ?? ""] ?? 0;
  return lines.flatMap((runs) => {
    const width = runs.reduce((sum, run) => sum + run.width, 0);
    return runs.map((run) => ({ ...run, x: run.x - shift * width }));
  });
}

function applyTransform(element: Element, points: Point[]): Point[] {
  const steps = [...(element.getAttribute("transform") ?? "").matchAll(/(translate|rotate)\(([^)]*)\)/g)];
  return steps.reduceRight((moved, [, kind, numbers]) => {
    const [a, b = 0, c = 0] = numbers.trim().split(/[\s,]+/).map(Number);
    const cos = Math.cos((a * Math.PI) / 180), sin = Math.sin((a * Math.PI) / 180);
    return moved.map(([x, y]): Point => (kind === "translate"
      ? [x + a, y + b]
      : [b + (x - b) * cos - (y - c) * sin, c + (x - b) * sin + (y - c) * cos]));
  }, points);
}

function corners(element: Element): Point[] {
  if (element.localName !== "text") return applyTransform(element, [...element.children].flatMap(corners));
  return applyTransform(element, typeset(element).flatMap(({ face, size, x, y, width }) => {
    const { ascent, descent, unitsPerEm } = font(face);
    return [ascent, descent].flatMap((height): Point[] => {
      const edge = y - (height * size) / unitsPerEm;
      return [[x, edge], [x + width, edge]];
    });
  }));
}

/** The box around the text in an element, in its parent's coordinates. */
export function textBox(element: Element) {
  const points = corners(element);
  const extent = (axis: 0 | 1) => {
    const values = points.length > 0 ? points.map((point) => point[axis]) : [0];
    return [Math.min(...values), Math.max(...values)];
  };
  const [left, right] = extent(0), [top, bottom] = extent(1);
  return { x: left, y: top, left, right, top, bottom, width: right - left, height: bottom - top };
}
