/** The explorer as one HTML page, which needs no other file and no network. */
import { readFile } from "node:fs/promises";
import { readFileSync } from "node:fs";
import { writeAtomic } from "../tables/files.js";

const PAGE = new URL("../../dist/explorer/explorer.html", import.meta.url);

const attribute = (text: string) => `"${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;

/** The page inside a frame, opened at a link. */
export function framedExplorer(link: string, height: number): string {
  const page = readFileSync(PAGE, "utf8").replace('data-link=""', () => `data-link=${attribute(link)}`);
  const style = `width:100%;height:${height}px;border:1px solid #8885;border-radius:6px;box-sizing:border-box`;
  return `<iframe title="Stopline explorer" allow="clipboard-write" style="${style}" srcdoc=${attribute(page)}></iframe>`;
}

export function explorerPage(): Promise<Buffer> {
  return readFile(PAGE);
}

export async function writeExplorerPage(path: string): Promise<void> {
  writeAtomic(path, await explorerPage());
}
