/** The .ipynb format, and what of a cell's output is stored in it. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { PLOTLY_MIME, type Attachment } from "./display.js";

type Text = string | string[];

export type Output =
  | { output_type: "stream"; name: string; text: Text }
  | { output_type: "display_data"; data: Record<string, unknown>; metadata: object; attachment?: Attachment };

export interface NotebookCell {
  cell_type: string;
  source: Text;
  execution_count?: number | null;
  outputs?: Output[];
}

export interface Notebook {
  cells: NotebookCell[];
  metadata?: { kernelspec?: { language?: string } };
}

/** A page of script, such as the explorer, is larger than this, and no table or picture of ours is. */
const LARGEST_HTML = 100_000;

export const joinLines = (text: unknown): string => (Array.isArray(text) ? text.join("") : String(text ?? ""));

const splitLines = (text: Text) => joinLines(text).split(/(?<=\n)/);

export function readNotebook(path: string): { text: string; notebook: Notebook } {
  const text = readFileSync(path, "utf8");
  try {
    const notebook = JSON.parse(text.replace(/^\uFEFF/, "")) as Notebook;
    if (!notebook.cells.every((cell) => typeof cell.cell_type === "string")) throw new Error("A cell has no type.");
    return { text, notebook };
  } catch (cause) {
    throw new Error(`${basename(path)} is not a notebook in format 4. Restore it, or move it out of notebooks/.`, { cause });
  }
}

/** Replaces a live page by a note. */
export function withoutLivePage(output: Output): Output {
  if (output.output_type !== "display_data" || joinLines(output.data["text/html"]).length <= LARGEST_HTML) return output;
  const note = "This output is too large to store. Run the cell in Jupyter to see it.";
  return { ...output, data: { "text/plain": note }, metadata: {} };
}

/** A figure is stored as its PNG alone: git hosts show that, and so does Jupyter before a notebook is trusted. */
function stored(output: Output): Output {
  if (output.output_type === "stream") return { name: output.name, output_type: "stream", text: splitLines(output.text) };
  const dropped = output.attachment ? [PLOTLY_MIME, "image/svg+xml"] : [];
  const data = Object.keys(output.data).sort().filter((mime) => !dropped.includes(mime)).map((mime) => {
    const value = output.data[mime];
    return [mime, mime.startsWith("text/") && typeof value === "string" ? splitLines(value) : value];
  });
  return { data: Object.fromEntries(data), metadata: output.metadata, output_type: "display_data" };
}

/** The notebook's file, laid out as Jupyter lays it out. */
export function notebookText(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => (cell.outputs ? { ...cell, outputs: cell.outputs.map(stored) } : cell));
  return `${JSON.stringify({ ...notebook, cells }, null, 1)}\n`;
}
