import { crc32, deflateSync } from "node:zlib";
import { Resvg, type RenderedImage } from "@resvg/resvg-js";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(value, 4 * i));
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

function rasterise(svg: string, pixels: number, background?: string): RenderedImage {
  // Only characters that our font lacks are still text.
  const font = { loadSystemFonts: svg.includes("<text") };
  return new Resvg(svg, { font, background, fitTo: { mode: "width", value: pixels } }).render();
}

/** A PNG that states its density, from which a word processor or LaTeX learns the printed size. */
export function printPng(svg: string, pixels: number, dpi: number): Uint8Array {
  const png = rasterise(svg, pixels).asPng();
  const perMetre = Math.round(dpi / 0.0254);
  const density = chunk("pHYs", words(perMetre, perMetre), Uint8Array.of(1));
  return Buffer.concat([png.subarray(0, HEADER_BYTES), density, png.subarray(HEADER_BYTES)]);
}

const channels = (colour: number) => [colour >> 16, (colour >> 8) & 255, colour & 255];

function distance(a: readonly number[], b: readonly number[]): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]);
}

/** A PNG in the commonest 256 distinct colours, to keep a notebook small. A plot loses nothing that the eye sees. */
export function previewPng(svg: string, pixels: number): Uint8Array {
  const { width, height, pixels: rgba } = rasterise(svg, pixels, "white");
  const colours = Uint32Array.from({ length: width * height }, (_, i) => rgba.readUIntBE(4 * i, 3));
  const counts = new Map<number, number>();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);

  const palette: number[][] = [];
  const indices = new Map<number, number>();
  for (const [colour] of [...counts].sort((a, b) => b[1] - a[1])) {
    const gaps = palette.map((entry) => distance(entry, channels(colour)));
    const least = Math.min(...gaps);
    indices.set(colour, least > 16 && palette.length < 256 ? palette.push(channels(colour)) - 1 : gaps.indexOf(least));
  }
  // Each row begins with its filter, 0 for none.
  const rows = new Uint8Array((width + 1) * height);
  colours.forEach((colour, i) => { rows[i + Math.floor(i / width) + 1] = indices.get(colour) ?? 0; });
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", words(width, height), Uint8Array.of(8, 3, 0, 0, 0)),
    chunk("PLTE", Uint8Array.from(palette.flat())), chunk("IDAT", deflateSync(rows, { level: 9 })), chunk("IEND"),
  ]);
}
