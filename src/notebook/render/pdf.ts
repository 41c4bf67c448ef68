import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { fontFile } from "./font.js";

/** plotly shortens an arrow's shaft with dashes of no length, which pdfkit refuses. */
const withoutEmptyDashes = (svg: string) =>
  svg.replace(/stroke-dasharray: ?[^;"]+/g, (rule) => rule.replace(/(?<![\d.])0(?![\d.])/g, "0.001"));

/** A one-page vector PDF with its font embedded. Sizes are in points. */
export function svgToPdf(svg: string, width: number, height: number): Promise<Uint8Array> {
  const fontCallback = (family: string, bold: boolean, italic: boolean) =>
    fontFile({ family: family === "DejaVu" ? family : "Arimo", bold, italic });
  const document = new PDFDocument({ size: [width, height], margin: 0, font: fontCallback("Arimo", false, false) });
  drawSvg(document, withoutEmptyDashes(svg), 0, 0, { width, height, assumePt: true, fontCallback });
  document.end();
  return buffer(document);
}
