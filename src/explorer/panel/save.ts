/** Takes a view away: as a file, or on the clipboard. */
import { toCsv } from "../../tables/csv.js";
import { html } from "./dom.js";
import { LIGHT } from "./ink.js";
import { drawPlot } from "./plot.js";
import type { Scene } from "./scene.js";
import { tabulate } from "./table.js";

/** A saved figure is the same on any screen: one size, on white. */
const FIGURE = { width: 720, height: 460, pngScale: 3 };

function svgText(scene: Scene): string {
  return new XMLSerializer().serializeToString(drawPlot(scene, LIGHT, FIGURE.width, FIGURE.height).element);
}

async function png(scene: Scene): Promise<Blob> {
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(svgText(scene))}` });
  await image.decode();
  const canvas = html("canvas", { width: FIGURE.width * FIGURE.pngScale, height: FIGURE.height * FIGURE.pngScale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The browser could not make a PNG. Download the SVG instead.");
  return blob;
}

export const FORMATS = {
  // The byte-order mark makes Excel read the Greek in the curves' names.
  csv: async (scene: Scene) => new Blob(["\uFEFF", toCsv(tabulate(scene))], { type: "text/csv" }),
  svg: async (scene: Scene) => new Blob([svgText(scene)], { type: "image/svg+xml" }),
  png,
};

export async function download(scene: Scene, format: keyof typeof FORMATS): Promise<string> {
  const { contract, side } = scene.curves[0].flat;
  const name = `stopline-${contract}-${side}.${format}`;
  const href = URL.createObjectURL(await FORMATS[format](scene));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Downloaded ${name}.`;
}

/** Where the browser withholds the clipboard, the text is shown selected instead. */
export async function copy(text: string, what: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return `Copied the ${what}.`;
  } catch {
    const area = html("textarea", { readonly: true, rows: 12, "aria-label": what }, text);
    const dialog: HTMLDialogElement = html("dialog", { onclose: () => dialog.remove() },
      html("form", { method: "dialog" }, html("p", {}, `Copy the ${what} from here.`), area, html("button", {}, "Close")));
    document.body.append(dialog);
    dialog.showModal();
    area.select();
    return "";
  }
}
