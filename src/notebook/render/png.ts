import { crc32 } from "node:zlib";
import { Resvg } from "@resvg/resvg-js";

/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

/** The pHYs chunk, from which a word processor or LaTeX learns the printed size. */
function densityChunk(dpi: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write("pHYs", 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / 0.0254), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

export function svgToPng(svg: string, pixels: number, dpi: number): Uint8Array {
  // Only characters that our font lacks are still text.
  const font = { loadSystemFonts: svg.includes("<text") };
  const png = new Resvg(svg, { font, fitTo: { mode: "width", value: pixels } }).render().asPng();
  return Buffer.concat([png.subarray(0, HEADER_BYTES), densityChunk(dpi), png.subarray(HEADER_BYTES)]);
}
