// The explorer in the system's Firefox, over WebDriver BiDi.
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { flatten } from "../../src/analysis/flat.js";
import { readLink, writeLink } from "../../src/explorer/link.js";
import { writeExplorerPage } from "../../src/explorer/page.js";
import { solve } from "../../src/index.js";
import { viewOf } from "../../src/model/view.js";
import { expectSame, lacks, onPath, scratchFolder } from "./browser.js";

const executablePath = onPath("firefox-esr", "firefox");
const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const ROUGH = { tolerance: 0.1 };

describe.skipIf(lacks(executablePath))("in Firefox", () => {
  const scratch = scratchFolder();

  test("the workers solve, the keys and the mouse act, and every view is drawn", async () => {
    await writeExplorerPage(scratch("explorer.html"));
    const browser = await launch({ browser: "firefox", executablePath, timeout: 120_000, defaultViewport: { width: 1280, height: 760 } });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
    const view = async () => readLink(await page.evaluate(() => location.hash));
    const drawn = (part) => page.waitForSelector(`body[data-settled=true] ${part}`, { timeout: 60_000 });
    await page.goto(pathToFileURL(scratch("explorer.html")).href + writeLink(viewOf(flatten(PUT, ROUGH))));

    await drawn(".curve.current");
    await page.focus("#volatility-slider");
    await page.keyboard.press("ArrowRight");
    const { price } = solve({ ...PUT, volatility: 0.21 }, ROUGH);
    await until(async () => expectSame(await page.$eval("#result-price", ({ title }) => title), price));

    await page.click("#toggle-rule");
    const { x, y } = await (await drawn(".handle")).boundingBox();
    const { rule } = await vi.waitUntil(async () => (await view()).rule && view(), { timeout: 60_000 });
    await page.mouse.move(Math.round(x + 6), Math.round(y + 6));
    await page.mouse.down();
    await page.mouse.move(Math.round(x + 6), Math.round(y - 80), { steps: 2 });
    await page.mouse.up();
    await until(async () => expect((await view()).rule[0][1]).toBeGreaterThan(rule[0][1] + 0.01));
    await page.mouse.move(640, 400);
    await page.mouse.wheel({ deltaY: -200 });
    await until(async () => expect((await view()).limits.xmax).toBeLessThan(1));

    await page.click("[name=show][value=timing]");
    await drawn(".share");
    await page.click("[name=show][value=values]");
    await drawn(".payoff");
    await page.click("[name=show][value=surface]");
    await page.select("#contract", "asian-fixed");
    await drawn(".heat path");
    expect(errors).toEqual([]);
  }, 240_000);
});
