/** The text layout that jsdom lacks, for the <text> and <tspan> elements that plotly.js writes. */
import { font, inFaces, type Face } from "./font.js";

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
        for (const piece of inFaces(characters, style.bold, style.italic)) {
          const width = piece.width * style.size;
          lines[lines.length - 1].push({ ...piece, size: style.size, x, y, width });
          x += width;
        }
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
  const steps = [...(element.getAttribute("transform") ?? "").matchAll(/(translate|rotate|scale)\(([^)]*)\)/g)];
  return steps.reduceRight((moved, [, kind, numbers]) => {
    const [a, b = 0, c = 0] = numbers.trim().split(/[\s,]+/).map(Number);
    const cos = Math.cos((a * Math.PI) / 180), sin = Math.sin((a * Math.PI) / 180);
    if (kind === "scale") return moved.map(([x, y]): Point => [a * x, (b || a) * y]);
    return moved.map(([x, y]): Point => (kind === "translate"
      ? [x + a, y + b]
      : [b + (x - b) * cos - (y - c) * sin, c + (x - b) * sin + (y - c) * cos]));
  }, points);
}

function corners(element: Element): Point[] {
  if (element.localName !== "text") return applyTransform(element, [...element.children].flatMap(corners));
  return applyTransform(element, typeset(element).flatMap(({ face, size, x, y, width }) => {
    const { ascent, descent, unitsPerEm } = font({ ...face, family: "Arimo" });
    return [ascent, descent].flatMap((height): Point[] => {
      const edge = y - (height * size) / unitsPerEm;
      return [[x, edge], [x + width, edge]];
    });
  }));
}

function boxAround(points: readonly Point[]) {
  const extent = (axis: 0 | 1) => {
    const values = points.length > 0 ? points.map((point) => point[axis]) : [0];
    return [Math.min(...values), Math.max(...values)];
  };
  const [left, right] = extent(0), [top, bottom] = extent(1);
  return { x: left, y: top, left, right, top, bottom, width: right - left, height: bottom - top };
}

/** The box around the text in an element, in its parent's coordinates. */
export const textBox = (element: Element) => boxAround(corners(element));

export const isHidden = (text: Element): boolean => styleProperty(text, "opacity") === "0" || styleProperty(text, "display") === "none";

/** The boxes, on the page, of the labels that the axes do not clip. */
export function visibleText(svg: Element) {
  return [...svg.querySelectorAll("text")].flatMap((text) => {
    if (isHidden(text) || text.closest(".plot[clip-path], .xy[clip-path], .overplot [clip-path]")) return [];
    let points = corners(text);
    for (let group = text.parentElement; group; group = group.parentElement) points = applyTransform(group, points);
    return points.length > 0 ? [boxAround(points)] : [];
  });
}
