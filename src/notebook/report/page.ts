/** Every notebook in one page that needs no network. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { escapeHtml } from "../html.js";
import { joinLines, type Notebook } from "../ipynb.js";
import { cellHtml } from "./cells.js";
import { anchorOf, markdownHtml } from "./markdown.js";

export interface Chapter {
  readonly title: string;
  readonly notebook: Notebook;
}

const STYLE = `
body { margin: 0 auto; max-width: 52rem; padding: 1rem 1rem 4rem; color: #222; background: #fff;
  font: 1.05rem/1.55 Georgia, "Times New Roman", serif; }
h1, h2, h3, nav, table, figcaption { font-family: system-ui, Arial, sans-serif; }
h1, h2, h3 { line-height: 1.25; }
a { color: #0072b2; }
article { margin-top: 3rem; border-top: 2px solid #222; }
pre, code { font: 0.8rem/1.45 ui-monospace, Menlo, Consolas, monospace; }
pre { padding: 0.6rem 0.8rem; }
pre, .wide, .katex-display { overflow: auto hidden; }
.code { background: #f5f5f5; border-radius: 4px; white-space: pre-wrap; }
.printed { border-left: 3px solid #ddd; }
body:has(#code:not(:checked)) .code { display: none; }
figure { margin: 1.2rem 0; }
figcaption { margin-top: 0.3rem; font-size: 0.75rem; text-align: center; }
img { max-width: 100%; }
.plot { height: 26rem; }
table { margin: 0 auto; border-collapse: collapse; border-block: 2px solid #222; font-size: 0.85rem;
  font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.6rem; text-align: right; }
thead { border-bottom: 1px solid #222; }`;

const DRAW = `
for (const plot of document.querySelectorAll(".plot")) {
  const { data, layout } = JSON.parse(plot.dataset.spec);
  Plotly.newPlot(plot, data, layout, { responsive: true, displaylogo: false });
}`;

const packageFile = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path));

function katexStyle(): string {
  return packageFile("katex/dist/katex.min.css").toString().replace(/src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g, (_, font) =>
    `src:url(data:font/woff2;base64,${packageFile(`katex/dist/${font}`).toString("base64")})`);
}

function contentsEntry({ title, notebook }: Chapter): string {
  const prose = notebook.cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joinLines(cell.source));
  const heading = /^# (.+)/m.exec(prose.join("\n"))?.[1];
  const label = heading ? markdownHtml(heading).replace(/^<p>|<\/p>\s*$/g, "") : escapeHtml(title);
  return `<li><a href="#${escapeHtml(anchorOf(title))}">${label}</a></li>`;
}

export function reportPage(chapters: readonly Chapter[]): string {
  const articles = chapters.map(({ title, notebook }) =>
    `<article id="${escapeHtml(anchorOf(title))}">\n${notebook.cells.map(cellHtml).join("\n")}\n</article>`);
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
<nav>
<h1>Stopline notebooks</h1>
<ol>${chapters.map(contentsEntry).join("\n")}</ol>
<label><input id="code" type="checkbox" checked> Show the code</label>
</nav>
${articles.join("\n")}
<script>${packageFile("plotly.js-dist-min").toString().replaceAll("</script", "<\\/script")}</script>
<script>${DRAW}</script>
</body>
</html>
`;
}
