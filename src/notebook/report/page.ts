/** Every notebook in one page that needs no network. It opens on their findings. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { escapeHtml } from "../html.js";
import { joinLines, type Notebook } from "../ipynb.js";
import { cellHtml } from "./cells.js";
import { anchorOf, markdownHtml, proseSetter } from "./markdown.js";
import { STYLE } from "./style.js";

export interface Chapter {
  readonly title: string;
  readonly notebook: Notebook;
}

/**
 * plotly.js takes seconds to start and to draw every figure. So it lies in the page as text until a figure nears the
 * screen, and each is drawn as it does. On a touch screen a drag scrolls the page, and the toolbar zooms.
 */
const SCRIPT = `
const waiting = new Set(document.querySelectorAll(".plot"));
function draw(plot) {
  if (!waiting.delete(plot)) return;
  if (!window.Plotly) {
    const text = document.getElementById("plotly-source").textContent;
    document.head.append(Object.assign(document.createElement("script"), { text }));
  }
  const { data, layout } = JSON.parse(plot.dataset.spec);
  if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
  const sized = { margin: { t: 30 }, ...layout, width: undefined, height: undefined, modebar: { orientation: "v" } };
  Plotly.newPlot(plot, data, sized, { responsive: true, displaylogo: false });
}
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) if (isIntersecting) draw(target);
}, { rootMargin: "50% 0px" });
for (const plot of waiting) watcher.observe(plot);
addEventListener("beforeprint", () => [...waiting].forEach(draw));`;

const packageFile = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path));

function katexStyle(): string {
  return packageFile("katex/dist/katex.min.css").toString().replace(/src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g, (_, font) =>
    `src:url(data:font/woff2;base64,${packageFile(`katex/dist/${font}`).toString("base64")})`);
}

/** A notebook's heading, and its paragraph that begins **Finding:**. */
function findingEntry({ title, notebook }: Chapter): string {
  const prose = notebook.cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joinLines(cell.source))
    .join("\n\n");
  const heading = /^# (.+)/m.exec(prose)?.[1], finding = /^\*\*Findings?[:.]\*\*\s+((?:.+\n?)+)/m.exec(prose)?.[1];
  const label = heading ? markdownHtml(heading).replace(/^<p>|<\/p>\s*$|<\/?a\b[^>]*>/g, "") : escapeHtml(title);
  return `<li><a href="#${escapeHtml(anchorOf(title))}">${label}</a>${markdownHtml(finding ?? "")}</li>`;
}

function article({ title, notebook }: Chapter): string {
  const prose = proseSetter();
  return `<article id="${escapeHtml(anchorOf(title))}">
${notebook.cells.map((cell) => cellHtml(cell, prose)).join("\n")}
<a class="back" href="#findings">Back to the findings</a>
</article>`;
}

export function reportPage(chapters: readonly Chapter[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Stopline notebooks</title>
<link rel="icon" href="data:,">
<style>${katexStyle()}${STYLE}</style>
</head>
<body>
<header id="findings">
<h1>Stopline notebooks: the findings</h1>
<label><input id="code" type="checkbox" checked> Show the code</label>
<a class="explore" href="explorer.html">Open the explorer</a>
<noscript>The figures need JavaScript. Each has a link to its picture.</noscript>
</header>
<nav aria-label="Findings">
<ol>${chapters.map(findingEntry).join("\n")}</ol>
</nav>
<main>
${chapters.map(article).join("\n")}
</main>
<script id="plotly-source" type="text/plain">${packageFile("plotly.js-dist-min").toString().replaceAll("</script", "<\\/script")}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
