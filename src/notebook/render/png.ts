import { createRequire } from "node:module";
import type * as Upng from "@pdf-lib/upng";
import { Resvg, type RenderedImage } from "@resvg/resvg-js";
import joinChunks from "png-chunks-encode";
import splitChunks from "png-chunks-extract";

const { default: upng } = createRequire(import.meta.url)("@pdf-lib/upng") as { default: typeof Upng };

/** Enough for a plot's inks, and the shades at their edges. */
const PREVIEW_COLOURS = 64;

function rasterise(svg: string, pixels: number, background?: string): RenderedImage {
  // Only characters that our fonts lack are still text.
  const font = { loadSystemFonts: svg.includes("<text") };
  return new Resvg(svg, { font, background, fitTo: { mode: "width", value: pixels } }).render();
}

/** Whether a font of this machine has a letter. One that none has is drawn as nothing, or as a box. */
export function systemDraws(letter: string): boolean {
  const [drawn, box, nothing] = [letter, "\u{10fffd}", " "].map((text) => {
    const escaped = [...text].map((part) => `&#${part.codePointAt(0)};`).join("");
    const content = `<text y="20" font-size="20" font-family="sans-serif">${escaped}</text>`;
    return rasterise(`<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30">${content}</svg>`, 30).pixels;
  });
  return !drawn.equals(box) && !drawn.equals(nothing);
}

/** A PNG that states its density, from which a word processor or LaTeX learns the printed size. */
export function printPng(svg: string, pixels: number, dpi: number): Uint8Array {
  const [header, ...rest] = splitChunks(rasterise(svg, pixels).asPng());
  // Pixels across and down in each unit, and 1 for the metre.
  const density = Buffer.alloc(9, 1);
  for (const offset of [0, 4]) density.writeUInt32BE(Math.round(dpi / 0.0254), offset);
  return joinChunks([header, { name: "pHYs", data: density }, ...rest]);
}

/** A PNG in few colours, to keep a notebook small. */
export function previewPng(svg: string, pixels: number): Uint8Array {
  const { width, height, pixels: rgba } = rasterise(svg, pixels, "white");
  return new Uint8Array(upng.encode([new Uint8Array(rgba).buffer], width, height, PREVIEW_COLOURS));
}
