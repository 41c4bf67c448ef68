// Drives the explorer in the system's Chromium.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { onPath } from "../support/programs.js";

export { onPath };

const executablePath = onPath("chromium", "chromium-browser", "google-chrome");

/** A missing program skips its tests, but never in CI. */
export const lacks = (program) => !program && process.env.CI !== "true";
export const noBrowser = lacks(executablePath);

export function scratchFolder() {
  let folder;
  beforeAll(() => { folder = mkdtempSync(join(tmpdir(), "stopline-explorer-")); });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => join(folder, ...names);
}

/** Starts a browser for a suite. Returns a function that opens a page, noting its requests and its errors. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    if (!executablePath) throw new Error("Chromium is not on the PATH.");
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, ...options });
    onTestFinished(() => context.close());
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const requests = [], errors = [];
    context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(url);
    return { page, requests, errors };
  };
}

// In what follows, `panel` is a page, or a notebook's frame.

export const settled = (panel) => panel.locator("body[data-settled=true]").waitFor();

export const curveOf = (panel) => panel.locator(".curve.current path").first().getAttribute("d");

export const shownPrice = async (panel) => Number(await panel.locator("#result-price").getAttribute("title"));

export async function type(panel, column, text) {
  await panel.locator(`#${column}`).fill(text);
  await panel.locator(`#${column}`).press("Enter");
}

/** Drags a slider with the mouse through fractions of its track, and returns the value in its typed field. */
export async function drag(page, panel, column, ...stops) {
  const slider = panel.locator(`#${column}-slider`);
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + stops[0] * width, y + height / 2);
  await page.mouse.down();
  for (const stop of stops.slice(1)) await page.mouse.move(x + stop * width, y + height / 2, { steps: 8 });
  await page.mouse.up();
  await settled(panel);
  return Number(await panel.locator(`#${column}`).inputValue());
}

export async function download(page, panel, format) {
  const [file] = await Promise.all([
    page.waitForEvent("download"), panel.getByRole("button", { name: `Download ${format}` }).click(),
  ]);
  return readFileSync(await file.path());
}

export const downloadRows = async (page, panel) => parse(await download(page, panel, "CSV"), { columns: true, bom: true });

/** The browser's mathematical functions may differ from Node's in the last place, and a solver magnifies that. */
export function expectSame(text, value) {
  if (value === undefined) expect(text).toBe("");
  else expect(Math.abs(Number(text) - value), `${text} against ${value}`).toBeLessThanOrEqual(1e-8 * Math.max(Math.abs(value), 1));
}

/** Checks one curve of a downloaded CSV against the library's solution. */
export function expectRowsMatch(rows, solution) {
  expect(rows.filter(({ boundary }) => boundary !== "").length).toBeGreaterThan(50);
  for (const row of rows) {
    expectSame(row.boundary, solution.boundary.at(Number(row.time)));
    expectSame(row.critical_spot, solution.boundary.spotAt(Number(row.time)));
    for (const column of ["price", "european", "premium", "error"]) expectSame(row[column], solution[column]);
    expect(row.method).toBe(solution.method);
  }
}
