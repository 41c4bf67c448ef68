// The explorer under a cell of a live Jupyter notebook, on the tslab kernel.
import { describe, expect, onTestFinished, test } from "vitest";
import { solve } from "../../src/index.js";
import { project } from "../notebook/project.js";
import { CLASSIC, startJupyter } from "../notebook/servers.js";
import { curveOf, downloadRows, drag, expectRowsMatch, lacks, noBrowser, settled, useBrowser } from "./browser.js";

const OPTION = { contract: "lookback", side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.03, volatility: 0.2 };

const CELL = `import { explore } from "stopline/explorer";\nexplore(${JSON.stringify(OPTION)}, { tolerance: 1e-3 });`;

describe.skipIf(noBrowser || lacks(CLASSIC))("in Jupyter", () => {
  const openPage = useBrowser();

  test("a drag moves the curve, and the CSV has the library's numbers", async () => {
    const server = await startJupyter(CLASSIC, project({ explore: [CELL] }));
    onTestFinished(server.stop);
    const { page } = await openPage(server.address("notebooks/explore.ipynb"), { viewport: { width: 1280, height: 1000 } });
    await page.locator("#kernel_indicator_icon.kernel_idle_icon").waitFor();
    const fromPanel = [];
    page.on("request", (request) => request.frame() !== page.mainFrame() && fromPanel.push(request.url()));
    await page.locator(".CodeMirror").first().click();
    await page.keyboard.press("Control+Enter");

    const panel = page.frameLocator("iframe[title='Stopline explorer']");
    await settled(panel);
    const before = await curveOf(panel);
    const volatility = await drag(page, panel, "volatility", 0.2, 0.4);
    expect(volatility).toBeGreaterThan(0.3);
    expect(await curveOf(panel)).not.toBe(before);
    expectRowsMatch(await downloadRows(page, panel), solve({ ...OPTION, volatility }, { tolerance: 1e-3 }));
    expect(fromPanel.filter((url) => !url.startsWith("blob:"))).toEqual([]);
  });
});
