// The main thread's time for one frame of a pan in the explorer, against plotly.js drawing the same numbers.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { chromium } from "playwright-core";
import { writeLink } from "../../dist/explorer/link.js";
import { writeExplorerPage } from "../../dist/explorer/page.js";
import { PRESETS } from "../../dist/explorer/presets.js";
import { onPath } from "../support/programs.js";
import { scratchFolder } from "./measure.js";

const FRAMES = 60;
const VIEWS = { "two boundaries": "American put, with and without jumps", "six boundaries": "Figure 1(b)" };

/** Processor time, so that the workers and other programs do not count. The first run warms the code up. */
async function millisecondsPerFrame(page, play) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async () => (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  await page.evaluate(play, FRAMES);
  const before = await spent();
  await page.evaluate(play, FRAMES);
  return (1000 * ((await spent()) - before)) / FRAMES;
}

async function panPanel(frames) {
  for (let frame = 0; frame < frames; frame++) {
    const key = frame % 2 ? "ArrowUp" : "ArrowDown";
    document.querySelector(".canvas").dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey: true }));
    await new Promise(requestAnimationFrame);
  }
}

async function panPlotly(frames) {
  for (let frame = 0; frame < frames; frame++) {
    const range = globalThis.range.map((end) => end + (frame % 2));
    const hasGaps = globalThis.traces.some(({ yaxis }) => yaxis);
    const panes = hasGaps ? { yaxis: { range, domain: [0.3, 1] }, yaxis2: { domain: [0, 0.25] } }
      : { yaxis: { range } };
    await globalThis.Plotly.react(document.body, globalThis.traces, { width: 660, height: 660, ...panes });
    await new Promise(requestAnimationFrame);
  }
}

/** The boundaries, the first with its region shaded, and any gaps in a pane beneath. */
function tracesOf(points) {
  return [...new Set(points.map(({ curve }) => curve))].flatMap((name, index) => {
    const column = (key) => points.filter(({ curve }) => curve === name).map((point) => point[key]);
    const edge = { name, x: column("time"), y: column("critical_spot"), fill: index === 0 ? "tozeroy" : "none" };
    return column("gap")[0] === "" ? [edge] : [edge, { x: edge.x, y: column("gap"), yaxis: "y2", showlegend: false }];
  });
}

export default async function run() {
  const executablePath = onPath("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) return [{ name: "explorer", skipped: "Chromium is not on the PATH" }];
  const [file, plotly] = [join(scratchFolder(), "explorer.html"), createRequire(import.meta.url).resolve("plotly.js-dist-min")];
  await writeExplorerPage(file);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  const rows = [];
  try {
    for (const [name, preset] of Object.entries(VIEWS)) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
      await page.goto(pathToFileURL(file).href + writeLink(PRESETS.find((each) => each.name.startsWith(preset)).view));
      const [saved] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Download CSV" }).click()]);
      const points = parse(readFileSync(await saved.path()), { columns: true, bom: true, cast: true });
      const own = await millisecondsPerFrame(page, panPanel);

      const traces = tracesOf(points), spots = points.map((point) => point.critical_spot);
      await page.goto("about:blank");
      await page.addScriptTag({ path: plotly });
      const range = [Math.min(...spots), Math.max(...spots)];
      await page.evaluate((data) => void Object.assign(globalThis, data), { traces, range });
      const theirs = await millisecondsPerFrame(page, panPlotly);
      rows.push({
        name: `a frame of ${name}: plotly.js over the whole panel`, value: theirs / own,
        detail: `${theirs.toFixed(1)} ms against ${own.toFixed(1)} ms`,
      });
      await page.close();
    }
  } finally {
    await browser.close();
  }
  const [theirs, own] = [plotly, file].map((path) => statSync(path).size / 1e6);
  return [...rows, { name: "size: plotly.js over the whole page", value: theirs / own, detail: `${theirs.toFixed(2)} MB against ${own.toFixed(2)} MB` }];
}
