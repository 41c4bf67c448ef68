// The explorer in a real browser, from a file and from its server.
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { flatten } from "../../src/analysis/flat.js";
import { CONTRACTS } from "../../src/analysis/schema.js";
import { readLink, writeLink } from "../../src/explorer/link.js";
import { writeExplorerPage } from "../../src/explorer/page.js";
import { serveExplorer } from "../../src/explorer/serve.js";
import { simulate, solve } from "../../src/index.js";
import { viewOf } from "../../src/model/view.js";
import { curveOf, download, downloadRows, drag, expectRowsMatch, expectSame, noBrowser, scratchFolder, settled, shownPrice, type, useBrowser } from "./browser.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TERMS = { side: "put", exercise: "american", spot: 100, maturity: 7 / 12, rate: 0.05, volatility: 0.2 };
const PUT = { contract: "vanilla", ...TERMS, strike: 100 };
const ASIAN = { contract: "asian-floating", ...TERMS, averaging: "geometric" };
const TREE = { steps: 40, points: 200, method: "binomial" };

const linkTo = (option, options, rest) => writeLink(viewOf(flatten(option, options), rest));
const ofKind = (rows, wanted) => rows.filter(({ kind }) => kind === wanted);
const press = (page, name) => page.getByRole("button", { name }).click();

describe.skipIf(noBrowser)("in a browser", () => {
  const scratch = scratchFolder();
  const openPage = useBrowser();
  beforeAll(() => writeExplorerPage(scratch("new folder", "explorer.html")));
  const file = () => pathToFileURL(scratch("new folder", "explorer.html")).href;

  async function open(link = "", options = {}) {
    const { page, errors } = await openPage(file() + link, options);
    onTestFinished(() => expect(errors).toEqual([]));
    await settled(page);
    return page;
  }

  test.each(["a file", "the server"])("from %s, a drag moves the curve, and the CSV has the library's numbers", async (source) => {
    const server = source === "the server" && await serveExplorer();
    if (server) onTestFinished(server.close);
    const address = server ? server.url : file();
    const { page, requests, errors } = await openPage(address + linkTo(ASIAN));
    await settled(page);
    const before = await curveOf(page);
    const volatility = await drag(page, page, "volatility", 0.2, 0.6, 0.35);
    expect(volatility).toBeGreaterThan(0.3);
    expect(await curveOf(page)).not.toBe(before);
    const solution = solve({ ...ASIAN, volatility });
    expectSame(await shownPrice(page), solution.price);
    expectRowsMatch(await downloadRows(page, page), solution);
    expect(requests.map((url) => url.split("#")[0])).toEqual([address]);
    expect(errors).toEqual([]);
  });

  test("every contract can be chosen, and is drawn with its region", async () => {
    const page = await open(linkTo({ ...PUT, strike: 110 }));
    for (const contract of CONTRACTS) {
      await page.selectOption("#contract", contract);
      await type(page, "tolerance", "0.05");
      await settled(page);
      expect(await shownPrice(page), contract).toBeGreaterThan(0);
      expect(await page.locator(".region").evaluateAll((all) => all.some((each) => each.getBBox().height > 5))).toBe(true);
    }
  });

  test("pins, an overlay and paths reach the CSV, and survive a reload", async () => {
    const page = await open(linkTo(PUT, { method: "binomial", steps: 200 }));
    await press(page, "Pin curve");
    await type(page, "volatility", "30%");
    await page.selectOption("#compare", "exact");
    await type(page, "paths", "6");
    await type(page, "seed", "4");
    await page.waitForURL(/seed=4/);
    await page.reload();

    const rows = await downloadRows(page, page);
    const option = { ...PUT, volatility: 0.3 };
    const [tree, exact] = [solve(option, { method: "binomial", steps: 200 }), solve(option)];
    expectRowsMatch(ofKind(rows, "current"), tree);
    expectRowsMatch(ofKind(rows, "comparison"), exact);
    expectRowsMatch(ofKind(rows, "pin"), solve(PUT, { method: "binomial", steps: 200 }));
    expectRowsMatch(ofKind(rows, "pin comparison"), solve(PUT));
    const { time, gap } = ofKind(rows, "current")[50];
    expectSame(gap, tree.boundary.at(Number(time)) - exact.boundary.at(Number(time)));
    expect(await page.locator(".gap path").first().getAttribute("d")).toMatch(/^M.+L/);

    const states = simulate(option, { paths: 6, seed: 4, steps: 500 }).flatMap(({ state }) => [...state]);
    expect(ofKind(rows, "path")).toHaveLength(states.length);
    ofKind(rows, "path").forEach(({ path }, index) => expectSame(path, states[index]));
    const exercises = rows.filter(({ event }) => event === "exercised");
    expect(exercises.length).toBeGreaterThan(0);
    for (const row of exercises) expect(Number(row.path)).toBeLessThanOrEqual(tree.boundary.at(Number(row.time)));
    await press(page, "Show all");
    await expect.poll(() => page.locator(".event").count()).toBe(rows.filter(({ event }) => event).length);

    await press(page, "Put under the sliders");
    await expect.poll(() => page.inputValue("#volatility")).toBe("0.2");
    await press(page, "Remove");
    await page.locator(".curve.pin").waitFor({ state: "detached" });
    await page.goBack();
    await page.locator(".curve.pin").waitFor({ state: "attached" });
  });

  test("a surface is cut at the slices that are asked for", async () => {
    const option = { ...PUT, contract: "asian-fixed" };
    const page = await open(linkTo(option, TREE));
    await type(page, "slices", "92, 96");
    const rows = ofKind(await downloadRows(page, page), "slice");
    const { surface } = solve(option, TREE);
    expect([...new Set(rows.filter(({ boundary }) => boundary).map(({ slice }) => slice))]).toEqual(["92", "96"]);
    for (const row of rows) expectSame(row.critical_spot, surface.spotAt(Number(row.time), Number(row.slice)));
  });

  test("the SVG and the PNG hold the curve, on white, even from a dark page", async () => {
    const page = await open(linkTo(PUT, {}, { pins: [flatten({ ...PUT, volatility: 0.3 })] }), { colorScheme: "dark" });
    const svg = String(await download(page, page, "SVG"));
    expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    expect(svg).toContain("σ = 0.3");
    expect(svg).toContain("r = 0.05");
    for (const [mime, bytes] of [["svg+xml", Buffer.from(svg)], ["png", await download(page, page, "PNG")]]) {
      const { width, corner, blue } = await page.evaluate(async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
        return { width: image.width, corner: pixels[0], blue: pixels.filter((pixel) => pixel === 0xffb27200).length };
      }, `data:image/${mime};base64,${bytes.toString("base64")}`);
      expect([width, corner]).toEqual([mime === "png" ? 2160 : 720, 0xffffffff]);
      expect(blue).toBeGreaterThan(width / 2);
    }
  });

  test("the copied TypeScript compiles, and gives the same prices and its figures", async () => {
    const option = { ...PUT, contract: "asian-fixed" };
    const rest = { compare: "binomial", paths: 2, pins: [flatten({ ...option, volatility: 0.3 }, TREE)] };
    const page = await open(linkTo(option, TREE, rest), { permissions: ["clipboard-read", "clipboard-write"] });
    const copied = async (what) => {
      await press(page, `Copy ${what}`);
      await page.getByText(`Copied the ${what}.`).waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    expect(await copied("link")).toBe(page.url());

    mkdirSync(scratch("user", "node_modules"), { recursive: true });
    symlinkSync(ROOT, scratch("user", "node_modules", "stopline"), "junction");
    writeFileSync(scratch("user", "view.mts"), await copied("TypeScript"));
    const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: scratch("user") });
    await node(`${ROOT}node_modules/typescript/bin/tsc`, "--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "view.mts");
    const { stdout } = await node(`${ROOT}dist/cli/main.js`, "run", "view.mts");
    const prices = stdout.trim().split("\n").map((line) => line.split(" ").at(-1));
    expect(prices).toHaveLength(3);
    expectSame(prices[0], await shownPrice(page));
    expect(readdirSync(scratch("user"))).toEqual(expect.arrayContaining(["boundary.svg", "gap.svg", "paths.svg", "slices.svg"]));
  });

  test("a long job leaves the page free, and is cancelled by the next change", async () => {
    const page = await open(linkTo(PUT, { method: "binomial", steps: 50 }));
    const stopped = Promise.race(page.workers().map((worker) => worker.waitForEvent("close")));
    await type(page, "steps", "100000");
    await page.getByText("solving…").waitFor();
    await type(page, "steps", "60");
    await stopped;
    await settled(page);
    expectSame(await shownPrice(page), solve(PUT, { method: "binomial", steps: 60 }).price);
  });

  test("errors and warnings are in words, in place", async () => {
    const page = await open(linkTo({ ...PUT, contract: "asian-fixed" }, { ...TREE, points: 3 }));
    const [warning] = solve({ ...PUT, contract: "asian-fixed" }, { ...TREE, points: 3 }).warnings;
    expect(await page.locator(".warnings").textContent()).toContain(warning);
    await type(page, "volatility", "20");
    await settled(page);
    expect(await page.textContent("#volatility-fault")).toContain("20% or 0.2?");
    expect([await page.textContent("#result-price"), await page.locator(".curve").count()]).toEqual(["–", 0]);
    await type(page, "volatility", "high");
    await page.getByText("“high” is not a number").waitFor();
    expect(await page.inputValue("#volatility")).toBe("high");
    await type(page, "volatility", "0.25");
    await settled(page);
    expect(await page.locator("[aria-invalid=true]").count()).toBe(0);
  });

  test("a damaged link is explained and kept, and its text stays text", async () => {
    const link = linkTo(PUT).replace("side=put", `side=${encodeURIComponent("<b id=bold>put</b>")}`);
    const page = await open(link);
    expect(await page.getByRole("alert").textContent()).toContain("This link is damaged: side is “<b id=bold>put</b>”");
    expect([await page.locator("#bold").count(), page.url()]).toEqual([0, file() + link]);
    await page.goto(file() + linkTo(PUT));
    await page.getByRole("alert").waitFor({ state: "hidden" });
    await settled(page);
    expectSame(await shownPrice(page), solve(PUT).price);
  });

  test("the keyboard reaches every control, moves a slider and reads the curve", async () => {
    const page = await open(linkTo(PUT));
    const reached = new Set();
    const stops = await page.locator("select, input, button, summary, a, [tabindex]").count();
    for (let stop = 0; stop < stops; stop++) {
      await page.keyboard.press("Tab");
      reached.add(await page.evaluate(() => document.activeElement.id || document.activeElement.className));
    }
    const ids = await page.locator("select:visible, input[id]:visible").evaluateAll((all) => all.map(({ id }) => id));
    expect([...reached]).toEqual(expect.arrayContaining([...ids, "canvas", "primary"]));
    await page.getByRole("slider", { name: "volatility" }).press("ArrowRight");
    await page.waitForURL((url) => readLink(url.hash).current.volatility === 0.21);
    await settled(page);
    await page.locator(".canvas").press("Home");
    expect(await page.textContent(".tip")).toContain(solve({ ...PUT, volatility: 0.21 }).boundary.at(0).toPrecision(6));
  });

  test("in a narrow window, the plot and the price stay in view above the last slider", async () => {
    const page = await open("", { viewport: { width: 340, height: 640 } });
    await page.focus("#steps-slider");
    const [plot, price, slider] = await Promise.all([".plot", "#result-price", "#steps-slider"].map((part) => page.locator(part).boundingBox()));
    expect(price.y).toBeGreaterThanOrEqual(0);
    expect(slider.y).toBeGreaterThan(plot.y + plot.height);
    expect(slider.y + slider.height).toBeLessThanOrEqual(640);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });
});
