/** A notebook's cells as HTML. */
import { stripVTControlCharacters } from "node:util";
import { PLOTLY_MIME } from "../display.js";
import { escapeHtml, markupHtml } from "../html.js";
import { joinLines, withoutLivePage, type NotebookCell, type Output } from "../ipynb.js";
import type { Spec } from "../render/spec.js";
import { markdownHtml, type Pasted, type Prose } from "./markdown.js";

type Bundle = Record<string, unknown>;

const pre = (kind: string, text: unknown) =>
  `<pre class="${kind}">${escapeHtml(stripVTControlCharacters(joinLines(text)))}</pre>`;

function image(mime: string, base64: string, data: Bundle): string {
  return `<img alt="${escapeHtml(joinLines(data["text/plain"] ?? "Figure"))}" src="data:${mime};base64,${escapeHtml(base64)}">`;
}

/** The page's own text holds the title and the caption, since it wraps at any width and plotly's does not. */
function plot({ data, layout: { title, ...layout } = {}, caption }: Spec): string {
  const words = (kind: string, given?: string | { text?: string }) => {
    const markup = typeof given === "string" ? given : given?.text;
    return markup ? `<p class="${kind}">${markupHtml(markup).replaceAll(" = ", "&nbsp;=&nbsp;")}</p>` : "";
  };
  return [
    words("title", title), words("title", title?.subtitle),
    `<div class="plot" data-spec="${escapeHtml(JSON.stringify({ data, layout }))}"></div>`, words("caption", caption),
  ].join("");
}

/** How each kind of output is shown, best first. */
const VIEWS: Record<string, (value: unknown, data: Bundle) => string> = {
  [PLOTLY_MIME]: (spec) => plot(spec as Spec),
  "text/html": (html) => `<div class="wide">${joinLines(html)}</div>`,
  "text/markdown": (text) => markdownHtml(joinLines(text)),
  "text/latex": (text) => markdownHtml(joinLines(text)),
  "image/svg+xml": (svg, data) => image("image/svg+xml", Buffer.from(joinLines(svg)).toString("base64"), data),
  ...Object.fromEntries(["image/png", "image/jpeg", "image/gif"].map((mime) => (
    [mime, (base64: unknown, data: Bundle) => image(mime, joinLines(base64), data)]
  ))),
  "text/plain": (text) => pre("printed", text),
};

/** A notebook that Jupyter saved may hold an error, which a run never stores. */
type Failure = { output_type: "error"; ename?: string; evalue?: string };

function outputHtml(stored: Output | Failure): string {
  if (stored.output_type === "error") return pre("printed", `${stored.ename}: ${stored.evalue}`);
  const output = withoutLivePage(stored);
  if (output.output_type === "stream") return pre("printed", output.text);
  const { data = {}, attachment } = output;
  const mime = Object.keys(VIEWS).find((kind) => kind in data);
  const body = mime ? VIEWS[mime](data[mime], data) : pre("printed", `Only Jupyter shows this output: ${Object.keys(data).join(", ")}.`);
  if (!attachment?.name) return body;
  const links = [...("image/svg+xml" in data ? ["svg"] : []), "csv"].map((extension) => `${attachment.name}.${extension}`)
    .map((file) => `<a href="${escapeHtml(encodeURIComponent(file))}">${escapeHtml(file)}</a>`);
  return `<figure>${body}<figcaption>${links.join(" · ")}</figcaption></figure>`;
}

export function cellHtml(cell: NotebookCell & { attachments?: Pasted }, prose: Prose): string {
  const { cell_type, source, outputs = [], attachments } = cell;
  if (cell_type === "markdown") return prose(joinLines(source), attachments);
  if (joinLines(source).trim() === "") return "";
  return [pre("code", source), ...outputs.map(outputHtml)].join("\n");
}
