// The explorer under a cell of a live Jupyter notebook, on the tslab kernel.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { solve } from "../../src/index.js";
import { KERNEL_NAME, registerKernel } from "../../src/notebook/lab.js";
import {
  curveOf, downloadRows, drag, expectRowsMatch, lacks, noBrowser, onPath, scratchFolder, settled, useBrowser,
} from "./browser.js";

const jupyter = onPath("jupyter-notebook");

const OPTION = { contract: "lookback", side: "put", exercise: "american", spot: 100, maturity: 1, rate: 0.03, volatility: 0.2 };

const NOTEBOOK = {
  nbformat: 4, nbformat_minor: 4,
  metadata: { kernelspec: { name: KERNEL_NAME, display_name: "TypeScript", language: "typescript" } },
  cells: [{
    cell_type: "code", metadata: {}, outputs: [], execution_count: null,
    source: `import { explore } from "stopline/explorer";\nexplore(${JSON.stringify(OPTION)}, { tolerance: 1e-3 });`,
  }],
};

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

describe.skipIf(noBrowser || lacks(jupyter))("in Jupyter", () => {
  const scratch = scratchFolder();
  const openPage = useBrowser();

  /** Starts a server with its own folders, on a free loopback port, and returns the notebook's address. */
  async function startJupyter() {
    for (const folder of ["work/node_modules", "runtime"]) mkdirSync(scratch(folder), { recursive: true });
    symlinkSync(fileURLToPath(new URL("../..", import.meta.url)), scratch("work/node_modules/stopline"), "junction");
    writeFileSync(scratch("work/explore.ipynb"), JSON.stringify(NOTEBOOK));
    const token = randomUUID();
    const env = {
      ...registerKernel(scratch("data")), JUPYTER_TOKEN: token,
      JUPYTER_DATA_DIR: scratch("data"), JUPYTER_CONFIG_DIR: scratch("config"), JUPYTER_RUNTIME_DIR: scratch("runtime"),
    };
    const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${await freePort()}`];
    const server = spawn(jupyter, flags, { cwd: scratch("work"), env, stdio: "ignore" });
    const exited = once(server, "exit");
    onTestFinished(() => server.kill() && exited);
    const { url } = await vi.waitFor(() => {
      const info = readdirSync(scratch("runtime")).find((name) => /server-\d+\.json$/.test(name));
      return JSON.parse(readFileSync(scratch("runtime", info), "utf8"));
    }, { timeout: 60_000, interval: 200 });
    return `${url}notebooks/explore.ipynb?token=${token}`;
  }

  test("a drag moves the curve, and the CSV has the library's numbers", async () => {
    const { page } = await openPage(await startJupyter(), { viewport: { width: 1280, height: 1000 } });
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
