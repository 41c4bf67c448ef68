/** A figure as the bytes of a file. */
import { fit } from "./fit.js";
import { lettersOf } from "./font.js";
import { previewPng, printPng, systemDraws } from "./png.js";
import type { Drawing, Job } from "./render.js";
import { finishSvg, type Lettering } from "./svg.js";
import { typeset } from "./typeset.js";

const MM_PER_INCH = 25.4;

/** The letters that neither of our fonts has. */
function foreignLetters(svg: Element): string[] {
  const runs = [...svg.querySelectorAll("text")].flatMap(typeset).filter(({ face }) => face.family === "sans-serif");
  return [...new Set(runs.flatMap(({ text }) => lettersOf(text)))].filter((letter) => /[^\s\p{Cf}]/u.test(letter));
}

export async function draw({ figure, format, width, pixelsPerMm, dpi, fixed = false, ...job }: Job): Promise<Drawing> {
  const asked = Math.round(job.height * pixelsPerMm);
  const fitted = await fit(figure, Math.round(width * pixelsPerMm), asked, fixed);
  const height = job.height + (fitted.height - asked) / pixelsPerMm;
  const millimetres = [width, height].map((mm) => `${Number(mm.toFixed(2))}mm`);
  const finish = (lettering: Lettering, size = millimetres) =>
    finishSvg(fitted.svg.cloneNode(true) as Element, lettering, size);
  const svg = finish("outlines");
  if (format === "svg") return { svg, height, bytes: Buffer.from(svg) };

  const foreign = foreignLetters(fitted.svg);
  if (format === "pdf") {
    if (foreign.length > 0) throw new RangeError(`The figures' fonts have no "${foreign[0]}". Change that label, or save as SVG or PNG.`);
    const [across, down] = [width, height].map((mm) => (mm / MM_PER_INCH) * 72);
    const { svgToPdf } = await import("./pdf.js");
    return { svg, height, bytes: await svgToPdf(finish("text", [`${across}`, `${down}`]), across, down) };
  }
  const pixels = Math.round((width / MM_PER_INCH) * dpi);
  const lost = foreign.find((letter) => !systemDraws(letter));
  // A cell also gets the SVG, which the browser's fonts may draw, so its picture marks the letters and goes on.
  if (format === "preview") return { svg, height, bytes: previewPng(lost ? finish("boxes") : svg, pixels) };
  if (lost) throw new RangeError(`No font on this machine has "${lost}". Install one that has, change that label, or save as SVG.`);
  return { svg, height, bytes: printPng(svg, pixels, dpi) };
}
