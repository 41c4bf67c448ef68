// The process that runs cells, as both Jupyter's kernel and the runner use it.
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { solve } from "../../src/index.js";
import { startSession } from "../../src/notebook/kernel/session.js";
import { COMMAND } from "../cli/command.js";
import { isAlive, PATIENT, project } from "./project.js";

const PUT = { contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2 };
const ASIAN = { ...PUT, contract: "asian-fixed" };

const folder = join(project(), "notebooks");
let session, events;

async function run(code) {
  events = [];
  const { failure } = await session.ask("execute", code);
  const printed = events.map(({ text = "" }) => text).join("");
  return { failure, printed, result: events.find(({ kind }) => kind === "result")?.message.data };
}

async function valueOf(code) {
  const { failure, result } = await run(code);
  expect(failure).toBeUndefined();
  return result["text/plain"];
}

/** Interrupts a cell once it has printed "go", and `ready` holds. */
async function interrupted(code, ready = () => true) {
  const running = run(code);
  const began = vi.waitUntil(() => events.some(({ text }) => text === "go\n") && ready(), PATIENT);
  expect(await Promise.race([began, running])).toBe(true);
  session.interrupt();
  const { failure, printed } = await running;
  expect(failure?.name).toBe("Interrupted");
  return printed;
}

beforeAll(async () => {
  session = startSession(folder, (event) => events.push(event));
  const { failure } = await run(`import { solve, type Case } from "stopline";
    import { lineFigure } from "stopline/figures";
    import { show } from "stopline/notebook";
    import { saveTable, sweep, toFrame } from "stopline/tables";
    import { execSync } from "node:child_process";
    const put: Case = ${JSON.stringify(PUT)}, asian: Case = ${JSON.stringify(ASIAN)};
    const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms)), go = () => console.log("go");
    let turns = 0;`);
  expect(failure).toBeUndefined();
});
afterAll(() => session.stop());

describe("an interrupt", () => {
  test.each([
    ["a loop", "go(); for (;;) turns++;"],
    ["a loop after an await", "await pause(1); go(); for (;;) turns++;"],
    ["a loop of settled promises", "go(); for (;;) { await null; turns++; }"],
    ["a loop that waits, and catches every error", "go(); for (;;) { turns++; try { await pause(5); } catch {} }"],
    ["a loop over a stream", "async function* ticks() { for (;;) yield pause(5); } go(); for await (const _ of ticks()) turns++;"],
    ["a loop in a timer's callback", "await new Promise(() => setTimeout(() => { go(); for (;;) turns++; }));"],
    ["a loop in an immediate", "await new Promise(() => setImmediate(() => { go(); for (;;) turns++; }));"],
    ["a flood of output", "go(); for (;;) console.log(turns++);"],
    ["a wait", "go(); await pause(1e8); turns++;"],
    ...(process.platform === "win32" ? [] : [["another program", 'go(); for (;;) try { execSync("sleep 1000"); } catch { turns++; }']]),
  ])("stops %s, and keeps the variables", async (_, code) => {
    await interrupted(code);
    expect(await valueOf("const before = turns; await pause(50); turns - before")).toBe("0");
  });

  test("stops a sweep and its threads, runs `finally`, and writes no file", async () => {
    const printed = await interrupted(`go();
      try {
        saveTable(await sweep(asian, { spot: { from: 80, to: 120, count: 5000 } }, { workers: 2 }), "late.csv");
      } catch ({ message }) { console.log("caught"); } finally { console.log("finally"); }`,
    () => events.some(({ done, total }) => done > 3 && total === 5000));
    expect(printed).toBe("go\nfinally\n");
    const busy = "const start = process.cpuUsage(); await pause(500); process.cpuUsage(start).user";
    await vi.waitUntil(async () => Number(await valueOf(busy)) < 20_000, PATIENT);
    expect(existsSync(join(folder, "late.csv"))).toBe(false);
  });

  test("inside a solver, a write or a drawing leaves nothing half done", async () => {
    await interrupted("go(); for (;;) solve(asian);");
    expect(await valueOf("solve(asian).price")).toBe(String(solve(ASIAN).price));

    await interrupted('for (;;) { saveTable([{ a: 1 }], "again.csv"); go(); }');
    expect(readdirSync(folder)).toEqual(["again.csv"]);

    const figure = (title) => `show(lineFigure([{ x: 1 }, { x: 2 }], { x: "x", y: "x", title: "${title}" }));`;
    const drawn = async () => (await run(figure("second")), events[0].message.data["image/png"]);
    await interrupted(`go(); for (;;) ${figure("first")}`);
    expect(await drawn()).toBe(await drawn());
  });

  test("before a cell has begun stops it, and with no cell running does no harm", async () => {
    const running = run('console.log("ran"); const unborn = 1;');
    session.interrupt();
    expect(await running).toMatchObject({ failure: { name: "Interrupted" }, printed: "" });
    session.interrupt();
    session.interrupt();
    expect(await valueOf("try { await Promise.reject(7); } catch (caught) { turns = caught; } turns")).toBe("7");
  });
});

test("a sweep's own signal keeps its finished rows", async () => {
  const rows = await valueOf(`const stopper = new AbortController();
    (await sweep(put, { spot: { from: 1, to: 1e5, step: 1 } }, { signal: stopper.signal, onProgress: () => stopper.abort() })).shape[0]`);
  expect(Number(rows)).toSatisfy((count) => count > 0 && count < 1e4);
});

test("a cell that ends in a frame, a series, a solution or a figure shows it", async () => {
  expect(await valueOf("toFrame([{ a: 1, b: 2 }])")).toBe("a  b\n1  2");
  expect(await valueOf('toFrame([{ a: 1, b: 2 }]).column("b")')).toBe("b\n2");
  const [names, values] = (await valueOf("solve(put)")).split("\n").map((line) => line.trim().split(/ +/));
  expect([names[0], values[0], values[names.indexOf("status")]]).toEqual(["price", solve(PUT).price.toPrecision(6), "ok"]);
  expect((await run('lineFigure([{ x: 1 }], { x: "x", y: "x" })')).result).toHaveProperty(["image/png"]);
  expect(await valueOf("({ data: 1, layout: [2] })")).toBe("{ data: 1, layout: [ 2 ] }");
});

describe("a case written as a plain object", () => {
  const price = String(solve(PUT).price);

  test("is solved in the next cell, or in its own", async () => {
    await run(`const plain = ${JSON.stringify(PUT)}, how = { method: "binomial", steps: 20 };
      const jumpy = [{ ...plain, jumpLaw: { name: "kou", rate: 1, p: 0.3, etaUp: 20, etaDown: 10 } }];`);
    expect(await valueOf("solve(plain).price")).toBe(price);
    expect(await valueOf("solve(plain, how).method")).toBe("binomial");
    expect(await valueOf('solve({ ...jumpy[0], exercise: "european" }).status')).toBe("ok");
    expect(await valueOf(`const own = ${JSON.stringify(PUT)}; solve(own).price`)).toBe(price);
    expect(await valueOf('["call", "put"].map((side) => solve({ ...put, side }).price)[1]')).toBe(price);
  });

  test("gets an error that names the field or the remedy", async () => {
    await run(`const misspelt = ${JSON.stringify({ ...PUT, side: "putt" })}, short = ${JSON.stringify({ ...PUT, rate: undefined })};`);
    expect((await run("solve(misspelt)")).failure.message).toMatch(/side = "putt"/);
    const { message } = (await run("solve(short)")).failure;
    expect(message).toMatch(/^1:7 - .*`const option: Case = /);
    expect(message).not.toMatch(/parisian/i);
    expect((await run('solve(put, { method: "guess" })')).failure.message).toContain(`'"guess"' is not assignable`);
  });
});

test("a type error is placed in the cell as it was typed", async () => {
  const code = 'const mixed = { turns, side: "put" }; missing;';
  expect((await run(code)).failure.message).toBe(`1:${code.indexOf("missing") + 1} - Cannot find name 'missing'.`);
});

test("a file that appears beside the notebook can be imported, and its waits are interrupted too", async () => {
  const code = 'import { forever } from "./helpers"; go(); await forever();';
  expect((await run(code)).failure.message).toContain("Cannot find module");
  writeFileSync(join(folder, "helpers.ts"), "export async function forever() { for (;;) await new Promise(setImmediate); }");
  await sleep(500);
  await interrupted(code);
});

test.each(["SIGTERM", "SIGKILL"])("the runner leaves no busy kernel behind on %s", async (signal) => {
  const root = project({ busy: ['require("fs").writeFileSync("pid", String(process.pid)); for (;;);'] });
  const runner = spawn(process.execPath, [COMMAND, "run", root], { stdio: "ignore" });
  onTestFinished(() => runner.kill());
  const file = join(root, "notebooks", "pid");
  const pid = await vi.waitUntil(() => existsSync(file) && Number(readFileSync(file, "utf8")), PATIENT);
  expect(isAlive(pid)).toBe(true);
  runner.kill(signal);
  await vi.waitUntil(() => !isAlive(pid), PATIENT);
});
