/** A figure as the bytes of a file. */
import { missingCharacter } from "./font.js";
import { plot } from "./plot.js";
import { previewPng, printPng } from "./png.js";
import type { Drawing, Job } from "./render.js";
import { finishSvg } from "./svg.js";

const MM_PER_INCH = 25.4;

export async function draw({ figure, format, width, height, pixelsPerMm, dpi }: Job): Promise<Drawing> {
  const element = await plot(figure, Math.round(width * pixelsPerMm), Math.round(height * pixelsPerMm));
  const finish = (outlined: boolean, size: [string, string]) =>
    finishSvg(element.cloneNode(true) as Element, outlined, size);
  const svg = finish(true, [`${Number(width.toFixed(2))}mm`, `${Number(height.toFixed(2))}mm`]);
  const pixels = Math.round((width / MM_PER_INCH) * dpi);
  if (format === "svg") return { svg, bytes: Buffer.from(svg) };
  if (format === "png") return { svg, bytes: printPng(svg, pixels, dpi) };
  if (format === "preview") return { svg, bytes: previewPng(svg, pixels) };

  const missing = missingCharacter((element.textContent ?? "").replaceAll("\u200b", ""), "400Regular");
  if (missing) throw new RangeError(`The figures' font has no "${missing}". Change that label, or save as SVG or PNG.`);
  const [across, down] = [width, height].map((mm) => (mm / MM_PER_INCH) * 72);
  const { svgToPdf } = await import("./pdf.js");
  return { svg, bytes: await svgToPdf(finish(false, [`${across}`, `${down}`]), across, down) };
}
