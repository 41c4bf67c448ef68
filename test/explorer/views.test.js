// Zooming, lists, the rule and the other views, by the mouse, the keys and touch.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { flatten } from "../../src/analysis/flat.js";
import { readLink, writeLink } from "../../src/explorer/link.js";
import { writeExplorerPage } from "../../src/explorer/page.js";
import { ruleAt } from "../../src/explorer/rule.js";
import { follow, solve } from "../../src/index.js";
import { viewOf } from "../../src/model/view.js";
import { curveOf, downloadRows, expectSame, noBrowser, scratchFolder, settled, shownPrice, type, useBrowser } from "./browser.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TERMS = { side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const PUT = { contract: "vanilla", ...TERMS, strike: 100 };
const LOOKBACK = { contract: "lookback", ...TERMS };

describe.skipIf(noBrowser)("in a browser", () => {
  const scratch = scratchFolder();
  const openPage = useBrowser();
  beforeAll(() => writeExplorerPage(scratch("explorer.html")));
  const urlOf = (option, rest, options) => pathToFileURL(scratch("explorer.html")).href + writeLink(viewOf(flatten(option, options), rest));

  async function open(url, options) {
    const { page, errors } = await openPage(url, options);
    onTestFinished(() => expect(errors).toEqual([]));
    await settled(page);
    return page;
  }

  /** Does something, and returns the view that the address then holds. */
  async function after(page, action) {
    const before = page.url();
    await action();
    await page.waitForURL((url) => url.href !== before);
    // The address is written a moment after each change, and a slow drag makes several.
    for (let url; url !== page.url(); await page.waitForTimeout(350)) url = page.url();
    await settled(page);
    return readLink(page.url());
  }

  async function middleOf(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async function dragBy({ mouse }, [x, y], across, down) {
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + across, y + down, { steps: 3 });
    await mouse.up();
  }

  const widthOf = ({ xmin, xmax }) => xmax - xmin;

  test("the wheel, a drag, a box and typed limits move the axes, and the link keeps them", async () => {
    const page = await open(urlOf(PUT));
    const [whole, middle] = [await curveOf(page), await middleOf(page.locator(".canvas"))];
    await page.mouse.move(...middle);
    const { limits: zoomed } = await after(page, () => page.mouse.wheel(0, -200));
    expect(widthOf(zoomed)).toBeLessThan(0.8);
    const { limits: panned } = await after(page, () => dragBy(page, middle, -40, 40));
    expect([panned.xmin > zoomed.xmin, panned.ymin > zoomed.ymin, widthOf(panned)])
      .toEqual([true, true, expect.closeTo(widthOf(zoomed), 3)]);
    await page.keyboard.down("Shift");
    expect(widthOf((await after(page, () => dragBy(page, middle, 60, 60))).limits)).toBeLessThan(0.1);
    await page.keyboard.up("Shift");

    await type(page, "xmin", "2");
    await page.getByText("Give a lower limit that is below the upper.").waitFor();
    expect((await after(page, () => type(page, "xmin", "1/4"))).limits.xmin).toBe(0.25);
    const curve = await curveOf(page);
    await page.reload();
    await settled(page);
    expect(await curveOf(page)).toBe(curve);
    expect((await after(page, () => page.mouse.dblclick(...middle))).limits).toBeUndefined();
    expect([await curveOf(page), page.url()]).toEqual([whole, urlOf(PUT)]);
  });

  test("a list draws a family that follows the sliders, and the pointer names its curves", async () => {
    const page = await open(urlOf(PUT));
    await after(page, () => type(page, "volatility", "0.1:0.3:0.1"));
    await after(page, () => type(page, "rate", "0.08"));
    await after(page, () => page.getByRole("slider", { name: "volatility" }).press("ArrowRight"));
    expectSame(await shownPrice(page), solve({ ...PUT, rate: 0.08, volatility: 0.3 }).price);
    await page.mouse.move(...await page.locator(".curve.family path").last().evaluate((path) => {
      const { x, y } = path.getPointAtLength(100).matrixTransform(path.getScreenCTM());
      return [x, y];
    }));
    expect([await page.textContent(".tip .nearest"), await page.locator(".tip .line").count()]).toEqual([expect.stringContaining("σ = 0.1"), 3]);
    expect((await after(page, () => type(page, "volatility", "0.25"))).lists).toBeUndefined();
  });

  test("a rule is dragged by the mouse and the keys, and its loss is follow's", async () => {
    const page = await open(urlOf(LOOKBACK, { axis: "spot" }));
    const { rule: first } = await after(page, () => page.getByRole("button", { name: "Draw a rule" }).click());
    const corner = page.getByRole("slider", { name: "Corner 2" });
    const from = await middleOf(corner);
    const { rule: dragged } = await after(page, () => dragBy(page, from, 30, -60));
    expect(await middleOf(corner)).toEqual([expect.closeTo(from[0] + 30, -0.5), expect.closeTo(from[1] - 60, -0.5)]);
    expect(dragged.map((knot, k) => String(knot) === String(first[k]))).toEqual([true, false, true, true]);
    expect((await after(page, () => corner.press("ArrowUp"))).rule[1][1]).toBeLessThan(dragged[1][1]);
    expect((await after(page, () => corner.press("Enter"))).rule).toHaveLength(5);
    const { rule } = await after(page, () => page.getByRole("slider", { name: "Corner 4" }).press("Delete"));
    const { loss } = follow(LOOKBACK, (time) => ruleAt(rule, time));
    expect(await page.textContent(".legend")).toContain(`your rule loses ${loss.toPrecision(3)}`);
    expectSame((await downloadRows(page, page)).at(-1).loss, loss);
  });

  test("an approximate method shows its gap in place of its error", async () => {
    const options = { method: "laplace-carlson" };
    const page = await open(urlOf(LOOKBACK, {}, options));
    expectSame(await page.getAttribute("#result-gap", "title"), solve(LOOKBACK, options).price - solve(LOOKBACK).price);
    expect([await page.isVisible("#result-gap"), await page.isVisible("#result-error")]).toEqual([true, false]);
    expect([await page.isVisible("#tolerance-slider"), await page.getByText("laplace-carlson does not refine.").count()]).toEqual([false, 2]);
  });

  test("a slider that passes a method's limit goes back, and says why", async () => {
    const page = await open(urlOf(PUT, {}, { method: "integral", steps: 12 }));
    await page.locator("#steps-slider").press("End");
    await page.getByText(/The slider stops here, since steps = 200/).waitFor();
    await settled(page);
    expect([await page.inputValue("#steps"), await page.locator("[aria-invalid=true]").count()]).toEqual(["12", 0]);
  });

  test("the keys alone change the view and zoom it", async () => {
    const page = await open(urlOf({ ...PUT, exercise: "european" }));
    expect(await page.textContent(".why")).toContain("No critical spot: a European is exercised only at expiry.");
    expect((await after(page, () => page.getByRole("radio", { name: "Boundary" }).press("ArrowRight"))).show).toBe("price");
    const { limits } = await after(page, () => page.locator(".canvas").press("+"));
    const panned = await after(page, () => page.locator(".canvas").press("Shift+ArrowRight"));
    expect(panned.limits.xmin).toBeCloseTo(limits.xmin + widthOf(limits) / 10, 1);
    expect(Number((await downloadRows(page, page))[0].spot)).toBe(panned.limits.xmin);
    expect((await after(page, () => page.locator(".canvas").press("0"))).limits).toBeUndefined();
  });

  test("on a phone, every view fits the width, and two fingers zoom", async () => {
    const page = await open(urlOf(PUT), { viewport: { width: 340, height: 680 }, hasTouch: true });
    for (const name of ["Surface", "Exercise time", "Price & Greeks", "Boundary"]) {
      await after(page, () => page.getByRole("radio", { name }).tap());
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(340);
    }
    const [x, y] = await middleOf(page.locator(".canvas"));
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) => session.send("Input.dispatchTouchEvent", {
      type, touchPoints: offsets.map((offset, id) => ({ id, x: x + offset, y })),
    });
    const { limits } = await after(page, async () => {
      await touch("touchStart", -30, 30);
      await touch("touchMove", -60, 60);
      await touch("touchEnd");
    });
    expect(widthOf(limits)).toBeCloseTo(0.5, 2);
  });

  test("the TypeScript of each view compiles, and saves its figure", async () => {
    const fixed = { ...PUT, contract: "asian-fixed", exercise: "bermudan", fixings: 3 };
    const urls = {
      delta: urlOf({ ...LOOKBACK, exercise: "european" }, { show: "delta", lists: { rate: [0.05, 0.1] }, limits: { ymax: 1 } }),
      timing: urlOf(fixed, { show: "timing", rule: [[0, 1.05]] }, { tolerance: 0.1 }),
      surface: urlOf(fixed, { show: "surface" }, { tolerance: 0.1 }),
    };
    mkdirSync(scratch("user", "node_modules"), { recursive: true });
    symlinkSync(ROOT, scratch("user", "node_modules", "stopline"), "junction");
    for (const [name, url] of Object.entries(urls)) {
      const page = await open(url, { permissions: ["clipboard-read", "clipboard-write"] });
      await page.getByRole("button", { name: "Copy TypeScript" }).click();
      await page.getByText("Copied the TypeScript.").waitFor();
      writeFileSync(scratch("user", `${name}.mts`), await page.evaluate(() => navigator.clipboard.readText()));
    }
    const names = Object.keys(urls);
    const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: scratch("user") });
    await node(`${ROOT}node_modules/typescript/bin/tsc`, "--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", ...names.map((name) => `${name}.mts`));
    writeFileSync(scratch("user", "all.ts"), names.map((name) => `import "./${name}.mts";`).join("\n"));
    expect((await node(`${ROOT}dist/cli/main.js`, "run", "all.ts")).stdout).toContain("your rule loses");
    expect(names.filter((name) => !existsSync(scratch("user", `${name}.svg`)))).toEqual([]);
  });
});
