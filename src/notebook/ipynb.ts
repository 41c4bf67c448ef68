/** The .ipynb format, and what of a cell's output is stored in it. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { PLOTLY_MIME, type Attachment } from "./display.js";

type Text = string | string[];

export type Output =
  | { output_type: "stream"; name: string; text: Text }
  | {
    output_type: "display_data" | "execute_result"; data: Record<string, unknown>; metadata: object;
    execution_count?: number; attachment?: Attachment;
  };

export interface NotebookCell {
  cell_type: string;
  id?: string;
  source: Text;
  execution_count?: number | null;
  outputs?: Output[];
}

export interface Notebook {
  cells: NotebookCell[];
  metadata?: { kernelspec?: { name?: string; language?: string }; language_info?: object };
}

/** What Jupyter writes of our kernel into a notebook that it saves. */
export const KERNEL_SPEC = { name: "tslab", display_name: "TypeScript (Stopline)", language: "typescript" };
export const LANGUAGE_INFO = {
  name: "typescript", version: "5.0.4", mimetype: "text/typescript", file_extension: ".ts",
  // JupyterLab reads `mode`, and the classic Notebook the other two.
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
};

/** A page of script, such as the explorer, is larger than this, and no table or picture of ours is. */
const LARGEST_HTML = 100_000;

export const joinLines = (text: unknown): string => (Array.isArray(text) ? text.join("") : String(text ?? ""));

/** After each character that ends a line for Python. */
// eslint-disable-next-line no-control-regex
const LINE_END = /(?<=[\n\v\f\x1c-\x1e\x85\u2028\u2029]|\r(?!\n))/;

const splitLines = (text: unknown) => joinLines(text).split(LINE_END).filter(Boolean);

const isSplit = (mime: string) => /^(text\/|image\/svg\+xml$|application\/javascript$)/.test(mime);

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
  if (output.output_type === "stream" || joinLines(output.data?.["text/html"]).length <= LARGEST_HTML) return output;
  const note = "This output is too large to store. Run the cell in Jupyter to see it.";
  return { ...output, data: { "text/plain": note }, metadata: {} };
}

/** A figure is stored as its PNG alone: git hosts show that, and so does Jupyter before a notebook is trusted. */
function stored(output: Output): Output {
  if (output.output_type === "stream") return { ...output, text: splitLines(output.text) };
  const dropped = PLOTLY_MIME in output.data && "image/png" in output.data ? [PLOTLY_MIME, "image/svg+xml"] : [];
  const data = Object.entries(output.data).filter(([mime]) => !dropped.includes(mime))
    .map(([mime, value]) => [mime, isSplit(mime) && typeof value === "string" ? splitLines(value) : value]);
  return { ...output, data: Object.fromEntries(data), attachment: undefined };
}

/** JSON as Python's `json.dumps(value, indent=1, sort_keys=True, ensure_ascii=False)` writes it. */
function pythonJson(value: unknown, margin = "\n"): string {
  if (typeof value === "number" && value !== 0 && Math.abs(value) < 1e-4) return value.toExponential().replace(/-(\d)$/, "-0$1");
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const inner = `${margin} `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Array.isArray(value) ? value.map((item) => pythonJson(item, inner)) : Object.entries(value)
    .filter(([, item]) => item !== undefined).sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([key, item]) => `${JSON.stringify(key)}: ${pythonJson(item, inner)}`);
  return items.length === 0 ? open + close : open + inner + items.join(`,${inner}`) + margin + close;
}

/** The notebook's file, byte for byte as Jupyter would save it. */
export function notebookText(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => (
    { ...cell, source: splitLines(cell.source), outputs: cell.outputs?.map(stored) }
  ));
  const ours = notebook.metadata?.kernelspec?.name === KERNEL_SPEC.name;
  const metadata = { ...notebook.metadata, ...(ours && { kernelspec: KERNEL_SPEC, language_info: LANGUAGE_INFO }) };
  return `${pythonJson({ ...notebook, cells, metadata })}\n`;
}
