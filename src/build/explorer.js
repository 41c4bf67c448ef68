// Bundles the explorer's panel, styles and web worker into one page, dist/explorer/explorer.html.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const PACKAGE = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/explorer/${entry}`],
    bundle: true, minify: true, format: "iife", target: "es2022", charset: "utf8", write: false, metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap((path) => PACKAGE.exec(path)?.[0] ?? []);
  return { text: outputFiles[0].text, packages };
}

/** A package's licence: a file of its own, or the last section of its README. */
function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = readFileSync(`${folder}/${file ?? "README.md"}`, "utf8");
  const licence = file ? text : /^#+ licen[cs]e\n(.*)/ims.exec(text)?.[1];
  if (!licence) throw new Error(`${folder} has no licence to copy into the explorer.`);
  return licence;
}

/** The page holds copies of other packages, so it carries their licences. */
function notices(packages) {
  return [...new Set(packages)].map((folder) => {
    const text = licenceOf(folder).replaceAll("--", "–");
    return `<!-- ${folder.split("node_modules/").at(-1)}\n${text}-->`;
  }).join("\n");
}

export async function buildExplorer() {
  const script = await bundle("panel/entry.ts");
  const style = await bundle("panel/style.css");
  const hash = createHash("sha256").update(script.text).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; `
    + "style-src 'unsafe-inline'; img-src data:";

  // Only the bundles run, so the compiler's own copies of these folders are dropped.
  for (const folder of ["panel", "worker"]) rmSync(`dist/explorer/${folder}`, { recursive: true, force: true });
  mkdirSync("dist/explorer", { recursive: true });
  writeFileSync("dist/explorer/explorer.html", `<!doctype html>
<html lang="en" data-link="">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Stopline explorer</title>
<link rel="icon" href="data:,">
<style>${style.text}</style>
<body>
<noscript>The explorer computes in your browser, so it needs JavaScript.</noscript>
<script id="stopline">${script.text}</script>
${notices(script.packages)}
</body>
</html>
`);
}
