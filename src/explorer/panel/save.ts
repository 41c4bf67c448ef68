/** Takes a view away: as a file, or on the clipboard. */
import { captionOf } from "../../figures/caption.js";
import { toCsv } from "../../tables/csv.js";
import { againstOf, quantityOf } from "../view.js";
import { frame, type Framed } from "./charts/index.js";
import { html } from "./dom.js";
import { LIGHT } from "./ink.js";
import { drawPlot } from "./plot.js";
import type { Scene } from "./scene.js";
import { tabulate } from "./table.js";

/** A saved figure is the same on any screen: one width, on white. Its caption and a long legend add to its height. */
const FIGURE = { width: 720, height: 460, pngScale: 3 };

function caption({ curves, view }: Scene, { subject }: Framed): string {
  const drawn = curves.filter(({ value, role }) => value && (view.show !== "surface" || role === "current"));
  const described = drawn.map(({ label, flat, value }) => (
    { label, cases: [flat], origin: value, dash: value?.edges.spot.dash }
  ));
  return captionOf(subject, described, quantityOf(view) ? [againstOf(view)] : []).replace(/<[^>]*>/g, "");
}

function figure(scene: Scene, shown: Framed) {
  const chart = frame(scene, LIGHT, shown, true);
  const { element, height } = drawPlot(chart, LIGHT, FIGURE.width, FIGURE.height, caption(scene, shown));
  return { text: new XMLSerializer().serializeToString(element), height };
}

async function png(scene: Scene, shown: Framed): Promise<Blob> {
  const { text, height } = figure(scene, shown);
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = html("canvas", { width: FIGURE.width * FIGURE.pngScale, height: height * FIGURE.pngScale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The browser could not make a PNG. Download the SVG instead.");
  return blob;
}

export const FORMATS = {
  // The byte-order mark makes Excel read the Greek in the curves' names.
  csv: async (scene: Scene) => new Blob(["\uFEFF", toCsv(tabulate(scene))], { type: "text/csv" }),
  svg: async (scene: Scene, shown: Framed) => new Blob([figure(scene, shown).text], { type: "image/svg+xml" }),
  png,
};

export async function download(scene: Scene, shown: Framed, format: keyof typeof FORMATS): Promise<string> {
  const { current: { contract, side }, show } = scene.view;
  const name = `${["stopline", contract, side, show].filter(Boolean).join("-")}.${format}`;
  const href = URL.createObjectURL(await FORMATS[format](scene, shown));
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
