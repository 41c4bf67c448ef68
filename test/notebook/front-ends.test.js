// A user's session in JupyterLab and in the classic Notebook, driven in Chromium. SHOTS=folder keeps screenshots.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { runNotebook } from "../../src/notebook/run.js";
import { lacks, noBrowser, settled, useBrowser } from "../explorer/browser.js";
import { PATIENT, project, SETUP } from "./project.js";
import { CLASSIC, LAB, noLab, startJupyter } from "./servers.js";

const FIGURE = 'show(boundaryFigure({ option, solution }, { title: "</script> & σ" }), { name: "boundary" });';

const STUDY = [
  SETUP, FIGURE, "solution",
  `import { saveTable, sweep } from "stopline/tables";
saveTable(await sweep(option, { spot: { from: 50, to: 150, count: 5000 } }, { method: "binomial", steps: 5000, workers: 1 }), "late.csv");`,
  'import { explore } from "stopline/explorer";\nexplore(option, { height: 400 });',
];

/** What Python and JavaScript would write differently. */
const AWKWARD = [
  { markdown: "# σ 😀\n\na\u2028b\fc\n" }, "", SETUP, FIGURE, "solution",
  `import { display } from "tslab";
console.log("a\\vb\\x85c\\x7f"); console.error("d");
display.svg('<svg xmlns="http://www.w3.org/2000/svg">\\n</svg>');
display.raw("application/json", { b: 1e-7, 10: 0.00002, 9: 1e21, a: [], c: {} } as any);`,
];

/** Each front end's own ways. `act` runs in the page. */
const FRONT_ENDS = {
  JupyterLab: {
    program: LAB, absent: noLab, path: "doc/tree/", cell: ".jp-Notebook .jp-Cell",
    flags: [
      "--expose-app-in-browser", "--ServerApp.base_url=/under/", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly",
      "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ],
    act: ([verb, value]) => {
      const { commands, shell: { currentWidget: panel } = {} } = window.jupyterapp ?? {};
      const kernel = panel?.sessionContext?.session?.kernel;
      return {
        idle: () => kernel?.status === "idle" && panel.model.getMetadata("language_info")?.version !== undefined,
        run() {
          panel.content.activeCellIndex = value;
          void commands.execute("notebook:run-cell");
        },
        edit: () => panel.model.cells.get(value[0]).sharedModel.setSource(value[1]),
        interrupt: () => commands.execute("notebook:interrupt-kernel"),
        save: () => panel.context.save(),
        rename: () => panel.context.rename(value),
      }[verb]();
    },
  },
  "the classic Notebook": {
    program: CLASSIC, absent: lacks(CLASSIC), path: "notebooks/", cell: ".cell", flags: ["--NotebookApp.base_url=/under/"],
    act: ([verb, value]) => {
      const { notebook } = window.Jupyter ?? {};
      return {
        idle: () => Boolean(notebook?.kernel?.info_reply.status && !notebook.kernel_busy),
        run: () => notebook.execute_cells([value]),
        edit: () => notebook.get_cell(value[0]).set_text(value[1]),
        interrupt: () => notebook.kernel.interrupt(),
        save: () => notebook.save_notebook(),
        rename: () => notebook.rename(value),
      }[verb]();
    },
  },
};

const root = project({ study: STUDY, awkward: AWKWARD });
const read = (...path) => readFileSync(join(...path), "utf8");
let ran;

for (const [name, { program, absent, path, cell: cellSelector, flags, act }] of Object.entries(FRONT_ENDS)) {
  describe.skipIf(noBrowser || absent)(`in ${name}`, () => {
    const home = project({ study: STUDY });
    const file = (title) => join(home, "notebooks", `${title}.ipynb`);
    const openPage = useBrowser();
    let server;
    beforeAll(async () => {
      await (ran ??= runNotebook(join(root, "notebooks", "awkward.ipynb"), () => {}));
      server = await startJupyter(program, home, flags);
    });
    afterAll(() => server?.stop());

    async function open(title) {
      const { page, requests } = await openPage(server.address(`${path}${title}.ipynb`), { viewport: { width: 1200, height: 1900 } });
      await page.waitForFunction(act, ["idle"]);
      const perform = (...action) => page.evaluate(act, action);
      return {
        page, requests, perform,
        cell: (index) => page.locator(cellSelector).nth(index),
        shoot: (what) => process.env.SHOTS && page.screenshot({ path: join(process.env.SHOTS, `${name} ${what}.png`) }),
      };
    }

    test("saving the runner's notebook unchanged changes no byte", async () => {
      const text = read(root, "notebooks", "awkward.ipynb");
      writeFileSync(file("awkward"), text);
      const { perform } = await open("awkward");
      const { mtimeMs } = statSync(file("awkward"));
      await perform("save");
      await vi.waitUntil(() => statSync(file("awkward")).mtimeMs > mtimeMs, PATIENT);
      expect(read(file("awkward"))).toBe(text);
    });

    test("figures move and are exported, a sweep is interrupted, and an untrusted copy still makes sense", async () => {
      const { page, requests, perform, cell, shoot } = await open("study");
      for (const index of [0, 1, 2]) await perform("run", index);
      await cell(2).getByRole("columnheader", { name: "premium" }).waitFor();
      for (const kind of ["csv", "svg"]) expect(read(home, "data", `study-boundary.${kind}`)).toBe(read(root, "data", `awkward-boundary.${kind}`));

      const area = await cell(1).locator(".nsewdrag").boundingBox();
      const range = () => cell(1).locator(".js-plotly-plot").evaluate((plot) => plot.layout.xaxis.range);
      const [across, down] = await cell(1).locator(".js-plotly-plot").evaluate(({ data: [{ x, y }], layout }) => {
        const middle = Math.floor(x.length / 2), [low, high] = layout.yaxis.range;
        return [x[middle], (high - y[middle]) / (high - low)];
      });
      await shoot("drawn");
      await page.mouse.move(area.x + across * area.width, area.y + down * area.height, { steps: 3 });
      await cell(1).locator(".hovertext").waitFor({ state: "attached" });
      await shoot("hover");
      await page.mouse.move(area.x + 0.5 * area.width, area.y + 0.1 * area.height);
      await page.mouse.down();
      await page.mouse.move(area.x + 0.9 * area.width, area.y + 0.9 * area.height, { steps: 4 });
      await page.mouse.up();
      await vi.waitFor(async () => expect((await range())[0]).toBeCloseTo(0.5, 1), PATIENT);

      await perform("run", 3);
      await cell(3).getByText(/[1-9]\d* of 5,000 cases/).waitFor();
      await shoot("progress");
      await perform("interrupt");
      await cell(3).getByText("the cell was stopped").waitFor();
      expect(await cell(3).locator("progress").count()).toBe(0);

      rmSync(join(home, "data"), { recursive: true });
      await perform("save");
      await perform("rename", "renamed.ipynb");
      await perform("edit", [1, FIGURE.replace("option, solution", "option, solution: solve(option)")]);
      for (const index of [1, 4]) await perform("run", index);
      await settled(page.frameLocator("iframe[title='Stopline explorer']"));
      expect(readdirSync(join(home, "data"))).toEqual(["renamed-boundary.csv", "renamed-boundary.svg"]);
      expect(read(home, "data", "renamed-boundary.csv")).not.toBe(read(root, "data", "awkward-boundary.csv"));
      expect(await cell(4).getByText("not trusted").isVisible()).toBe(false);
      expect(existsSync(join(home, "notebooks", "late.csv"))).toBe(false);
      expect(requests.filter((url) => !url.startsWith(new URL(server.url).origin))).toEqual([]);
      await shoot("trusted");

      await perform("save");
      await vi.waitUntil(() => read(file("renamed")).includes("<iframe"), PATIENT);
      const saved = JSON.parse(read(file("renamed")));
      expect(JSON.stringify(saved.cells[1]).length).toBeLessThan(100_000);
      // Any change breaks the signature by which Jupyter trusts a notebook.
      writeFileSync(file("theirs"), JSON.stringify({ ...saved, metadata: { ...saved.metadata, title: "Theirs" } }));
      await page.close();
      const theirs = await open("theirs");
      await theirs.cell(4).getByText("not trusted").waitFor();
      await theirs.cell(1).locator("img[src^='data:image/png']").waitFor();
      expect(await theirs.page.locator(".js-plotly-plot, iframe[srcdoc]").count()).toBe(0);
      await theirs.shoot("untrusted");
    }, 240_000);
  });
}
