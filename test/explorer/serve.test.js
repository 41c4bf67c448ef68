import { expect, onTestFinished, test } from "vitest";
import { explore } from "../../src/explorer/index.js";
import { serveExplorer } from "../../src/explorer/serve.js";

const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };

test("the server gives the page and nothing else, on loopback, until it is closed", async () => {
  const { url, close } = await serveExplorer();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toContain("<title>Stopline explorer</title>");
  expect((await fetch(`${url}package.json`)).status).toBe(404);
  await close();
  await expect(fetch(url)).rejects.toThrow();
});

test("a port that is taken, or is no port, is refused with the remedy", async () => {
  const { url, close } = await serveExplorer();
  onTestFinished(close);
  const port = Number(new URL(url).port);
  await expect(serveExplorer({ port })).rejects.toThrow(`port = ${port}: another program is using it. Give another`);
  await expect(serveExplorer({ port: 70000 })).rejects.toThrow("port = 70000: it is not a port.");
});

test("explore refuses bad input in the cell, and says what to use outside a notebook", () => {
  expect(() => explore({ ...PUT, volatility: 20 })).toThrow("20% or 0.2?");
  expect(() => explore(PUT, { method: "saize" })).toThrow("does not price the vanilla contract");
  expect(() => explore(PUT, { height: "tall" })).toThrow('height = "tall"');
  expect(() => explore("#contract=vanilla")).toThrow("This link is damaged");
  expect(() => explore("#contract=vanilla&v=1", { steps: 4 })).toThrow("a link holds its own options");
  expect(() => explore(PUT)).toThrow("run `stopline explore`");
});
