// How long Chromium takes to open data/report.html, which `npm start` writes, and then to draw a figure in it.
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const REPORT = new URL("../../data/report.html", import.meta.url);
const RUNS = 5;

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);

/** Seconds until the page has loaded and painted, and from a scroll to the first figure until that is drawn. */
async function visit(browser) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  await page.goto(REPORT.href, { timeout: 120_000 });
  const times = await page.evaluate(async () => {
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await painted();
    const loaded = performance.now(), plot = document.querySelector(".plot");
    plot?.scrollIntoView();
    while (plot && !plot.querySelector(".main-svg")) await painted();
    return { load: loaded / 1000, figure: (performance.now() - loaded) / 1000, plots: document.querySelectorAll(".plot").length };
  });
  await page.close();
  return times;
}

export default async function run() {
  const name = "the report loads";
  if (!executablePath) return [{ name, skipped: "Chromium is not on the PATH" }];
  if (!existsSync(REPORT)) return [{ name, skipped: "run `npm start` first" }];
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const visits = [];
  try {
    while (visits.length < RUNS) visits.push(await visit(browser));
  } finally {
    await browser.close();
  }
  const median = (key) => visits.map((times) => times[key]).sort((a, b) => a - b)[(RUNS - 1) / 2];
  const detail = `${(statSync(REPORT).size / 1e6).toFixed(1)} MB, ${visits[0].plots} interactive figures, median of ${RUNS}`;
  return [
    { name, value: median("load"), unit: " s", atMost: 2, detail },
    { name: "its first figure is drawn", value: median("figure"), unit: " s", detail: "from the scroll; it starts plotly.js" },
  ];
}
