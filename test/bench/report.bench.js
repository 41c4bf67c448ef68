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
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  await page.goto(REPORT.href, { timeout: 120_000 });
  const load = await page.evaluate(() => new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000)));
  }));
  const { metrics } = await session.send("Performance.getMetrics");
  const start = performance.now(), plots = await page.locator(".plot").count();
  if (plots > 0) {
    await page.evaluate(() => document.querySelector(".plot").scrollIntoView());
    await page.locator(".plot .main-svg").first().waitFor({ timeout: 120_000 });
  }
  const figure = (performance.now() - start) / 1000;
  await page.close();
  return { load, figure, plots, work: metrics.find(({ name }) => name === "ProcessTime").value };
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
    { name: "the processor time of that", value: median("work"), unit: " s", detail: "in the page's process" },
    { name: "its first figure is drawn", value: median("figure"), unit: " s", detail: "from the scroll; it starts plotly.js" },
  ];
}
