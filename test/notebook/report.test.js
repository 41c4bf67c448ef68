import { readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { paperFigure } from "../../src/figures/index.js";
import { PLOTLY_MIME } from "../../src/notebook/display.js";
import { markupHtml } from "../../src/notebook/html.js";
import { readNotebook } from "../../src/notebook/ipynb.js";
import { markdownHtml, proseSetter } from "../../src/notebook/report/markdown.js";
import { reportPage } from "../../src/notebook/report/page.js";
import { noBrowser, scratchFolder, useBrowser } from "../explorer/browser.js";

const all = (html, selector) => [...JSDOM.fragment(html).querySelectorAll(selector)];
const formulas = (html) => all(html, "annotation").map(({ textContent }) => textContent);

describe("prose", () => {
  test("and captions never make an element or an attribute of raw HTML", () => {
    const piece = fc.constantFrom(
      "<kbd>", "<code>", "</code>", "<pre>", "<script>", "<!--", "<video src=x onerror=y>", "<video src=x ", "\n", "\n\n", " ", "$",
      "`", "![", "[", "](x)", "](javascript&colon;y)", "](javascript:y)", '" onerror="y', "|", "\\", "<i>", "</b>",
    );
    fc.assert(fc.property(fc.array(piece, { maxLength: 10 }), (pieces) => {
      const html = markdownHtml(pieces.join("")) + markupHtml(pieces.join(""));
      expect(all(html, "kbd, script, video, [onerror], [href^=javascript], [src^=javascript]")).toEqual([]);
    }), { seed: 1, numRuns: 400 });
    expect(markdownHtml("<kbd>a <b>b</kbd>")).toBe("<p>&lt;kbd&gt;a &lt;b&gt;b&lt;/kbd&gt;</p>\n");
  });

  test.each([
    ["so\n\\begin{align}\na &= b \\label{one}\\\\\n- c &= d\n\\end{align}\nafter", 1, "after"],
    ["$$\\begin{align*}a\\\\b\\end{align*}$$ after", 1, "after"],
    ["\\begin{eqnarray}a&=&b\\end{eqnarray} \\begin{multline}a\\\\b\\end{multline}", 2, ""],
    ["so $$a\n+ b$$, after", 1, ", after"],
    ["the $n$th, but `$x$` and $5 to $6", 1, "$x$ and $5 to $6"],
    ["| a | b |\n|---|---|\n| $|x|$ | after |", 1, "after"],
  ])("sets the formulas of %j, and keeps the rest", (source, count, rest) => {
    const html = markdownHtml(source);
    expect([formulas(html).length, all(html, ".katex-error, li").length]).toEqual([count, 0]);
    expect(JSDOM.fragment(html).textContent).toContain(rest);
  });

  test("keeps a notebook's macros, and shows its pasted images", () => {
    const prose = proseSetter();
    prose("$\\newcommand{\\mean}{m}$");
    expect(all(prose("$\\mean$"), "mi").map(({ textContent }) => textContent)).toEqual(["m"]);
    const html = prose("![a plot](attachment:my%20plot.png) ![](beside.png) ![](attachment:gone.png)", { "my plot.png": { "image/png": ["AA", "BB"] } });
    expect(all(html, "img").map((image) => image.getAttribute("src"))).toEqual(["data:image/png;base64,AABB", "../notebooks/beside.png"]);
    expect(html).toContain("attachment:gone.png");
  });
});

describe.skipIf(noBrowser)("the report, in a browser", () => {
  const open = useBrowser(), inScratch = scratchFolder();

  /** The stored notebooks, and a last one whose figure is as a run gives it. */
  function written() {
    const folder = fileURLToPath(new URL("../../notebooks/", import.meta.url));
    const stored = readdirSync(folder).filter((file) => file.endsWith(".ipynb"))
      .map((file) => ({ title: file.slice(0, -6), notebook: readNotebook(folder + file).notebook }));
    const { data, layout, caption } = paperFigure("slides-1a");
    const outputs = [{ output_type: "display_data", data: { [PLOTLY_MIME]: { data, layout, caption } } }];
    const live = { title: "live", notebook: { cells: [{ cell_type: "code", source: "show(figure);", outputs }] } };
    writeFileSync(inScratch("report.html"), reportPage([...stored, live]));
    return pathToFileURL(inScratch("report.html")).href;
  }

  test("opens on every finding and the explorer's link, and draws a figure that the keyboard reaches", async () => {
    const { page, requests, errors } = await open(written());
    const bottoms = await page.locator("nav li p, .explore").evaluateAll((items) => items.map((item) => item.getBoundingClientRect().bottom));
    expect([bottoms.length >= 13, Math.max(...bottoms) < 760]).toEqual([true, true]);
    expect(await page.locator(".explore").getAttribute("href")).toBe("explorer.html");
    expect(await page.evaluate(() => typeof window.Plotly)).toBe("undefined");
    await page.locator("nav li > a").nth(-2).focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.locator(".plot .legendtext").first().waitFor();
    expect(await page.locator(".plot").evaluate((plot) => plot.getBoundingClientRect().top)).toBeLessThan(760);
    expect(await page.locator(".caption").textContent()).toContain("published approximation of Kimura and Kikuchi");
    expect([requests.length, errors]).toEqual([1, []]);
  });

  test("fits a phone's width", async () => {
    const { page } = await open(`${written()}#notebook-live`, { viewport: { width: 360, height: 700 } });
    await page.locator(".plot .legendtext").first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });
});
