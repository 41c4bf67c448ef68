import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { faceFor, fontFile } from "./font.js";

/** A one-page vector PDF with its font embedded. Sizes are in points. */
export function svgToPdf(svg: string, width: number, height: number): Promise<Uint8Array> {
  const document = new PDFDocument({ size: [width, height], margin: 0, font: fontFile("400Regular") });
  const fontCallback = (_: string, bold: boolean, italic: boolean) => fontFile(faceFor(bold, italic));
  drawSvg(document, svg, 0, 0, { width, height, assumePt: true, fontCallback });
  document.end();
  return buffer(document);
}
