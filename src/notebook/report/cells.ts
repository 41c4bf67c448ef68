/** A notebook's cells as HTML. */
import { PLOTLY_MIME } from "../display.js";
import { escapeHtml } from "../html.js";
import { joinLines, withoutLivePage, type NotebookCell, type Output } from "../ipynb.js";
import { markdownHtml } from "./markdown.js";

const pre = (kind: string, text: unknown) => `<pre class="${kind}">${escapeHtml(joinLines(text))}</pre>`;

const image = (mime: string, base64: string) => `<img alt="Figure" src="data:${mime};base64,${escapeHtml(base64)}">`;

/** How each kind of output is shown, best first. */
const VIEWS: Record<string, (value: unknown) => string> = {
  [PLOTLY_MIME]: (spec) => `<div class="plot" data-spec="${escapeHtml(JSON.stringify(spec))}"></div>`,
  "text/html": (html) => `<div class="wide">${joinLines(html)}</div>`,
  "text/markdown": (text) => markdownHtml(joinLines(text)),
  "text/latex": (text) => markdownHtml(joinLines(text)),
  "image/svg+xml": (svg) => image("image/svg+xml", Buffer.from(joinLines(svg)).toString("base64")),
  "image/png": (png) => image("image/png", joinLines(png)),
  "image/jpeg": (jpeg) => image("image/jpeg", joinLines(jpeg)),
  "text/plain": (text) => pre("printed", text),
};

function outputHtml(output: Output): string {
  if (output.output_type === "stream") return pre("printed", output.text);
  const { data = {}, attachment } = output;
  const mime = Object.keys(VIEWS).find((kind) => kind in data);
  const body = mime ? VIEWS[mime](data[mime]) : "";
  if (!attachment?.name) return body;
  const links = [...("image/svg+xml" in data ? ["svg"] : []), "csv"].map((extension) => `${attachment.name}.${extension}`)
    .map((file) => `<a href="${escapeHtml(encodeURIComponent(file))}">${escapeHtml(file)}</a>`);
  return `<figure>${body}<figcaption>${links.join(" · ")}</figcaption></figure>`;
}

export function cellHtml({ cell_type, source, outputs = [] }: NotebookCell): string {
  if (cell_type === "markdown") return markdownHtml(joinLines(source));
  if (joinLines(source).trim() === "") return "";
  return [pre("code", source), ...outputs.map(withoutLivePage).map(outputHtml)].join("\n");
}
