export const STYLE = `
body { margin: 0; padding: 0 1rem 4rem; color: #222; background: #fff; overflow-wrap: break-word;
  font: 1.05rem/1.55 Georgia, "Times New Roman", serif; }
h1, h2, h3, header, nav, table, figure, .back { font-family: system-ui, Arial, sans-serif; }
h1, h2, h3 { line-height: 1.25; }
a { color: #005f96; }
:focus-visible { outline: 2px solid #005f96; outline-offset: 2px; }
header, nav { margin: 0 auto; max-width: 78rem; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 1.2rem; padding: 0.8rem 0; font-size: 0.9rem; }
header h1 { margin: 0 auto 0 0; font-size: 1.5rem; }
.explore { padding: 0.35rem 0.9rem; border-radius: 4px; color: #fff; background: #005f96; text-decoration: none; }
nav ol { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(21rem, 100%), 1fr)); gap: 0 1.6rem;
  margin: 0; padding: 0; list-style-position: inside; font-size: 0.88rem; line-height: 1.4; }
nav li { padding: 0.55rem 0 0.65rem; border-top: 1px solid #ddd; }
nav li > a { font-weight: 600; }
nav p { margin: 0.2rem 0 0; }
nav .katex { font-size: 1.1em; }
article { margin: 3rem auto 0; max-width: 52rem; border-top: 2px solid #222; counter-reset: katexEqnNo mmlEqnNo; }
@media screen { article { padding: 0 4px 4px; content-visibility: auto; contain-intrinsic-size: auto 3000px; } }
.back { font-size: 0.85rem; }
pre, code { font: 0.8rem/1.45 ui-monospace, Menlo, Consolas, monospace; }
pre { padding: 0.6rem 0.8rem; }
pre, .wide, .katex-display, article > table { position: relative; overflow: auto hidden; }
article > table { display: block; width: fit-content; max-width: 100%; }
.katex-display > .katex { min-width: fit-content; }
.code { background: #f5f5f5; border-radius: 4px; white-space: pre-wrap; }
.printed { border-left: 3px solid #ddd; }
body:has(#code:not(:checked)) .code { display: none; }
figure { margin: 1.2rem 0; }
figcaption { margin-top: 0.3rem; font-size: 0.75rem; text-align: center; }
img { max-width: 100%; }
.plot { height: 26rem; break-inside: avoid; }
.title { margin: 0; text-align: center; }
.caption { margin: 0.3rem 0; font-size: 0.82rem; line-height: 1.4; }
table { margin: 0 auto; border-collapse: collapse; border-block: 2px solid #222; font-size: 0.85rem;
  font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.6rem; text-align: right; }
article > table :is(th, td):not([align]) { text-align: left; }
thead { border-bottom: 1px solid #222; }
@media (max-width: 36rem) { .plot { height: 30rem; } article h1 { font-size: 1.6rem; } }`;
