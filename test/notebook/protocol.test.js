// The kernel against Jupyter's messaging specification.
import { execFile, spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { compiler, zeromq } from "../../src/notebook/kernel/tslab.js";
import { isAlive, PATIENT, project } from "./project.js";
import { freePorts, jupyterEnv, LAB, noLab } from "./servers.js";

const CONFORMANCE = `import unittest, jupyter_kernel_test
jupyter_kernel_test.TIMEOUT = 60
class Kernel(jupyter_kernel_test.KernelTests):
    kernel_name, language_name, file_extension = "tslab", "typescript", ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = [{"text": "Math.hyp", "matches": ["hypot"]}]
    complete_code_samples = ["1", "const x = 2;"]
    incomplete_code_samples = ["function f() {"]
    code_generate_error = 'throw new Error("oops")'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": "[1, 2]", "result": "[ 1, 2 ]"}]
    code_display_data = [{"code": 'import { display } from "tslab"; display.html("<b>a</b>");', "mime": "text/html"}]
    code_history_pattern, supported_history_operations = "6 ? *", ("tail", "range", "search")
    code_inspect_sample = "Math"
    def execute_helper(self, code, **options):
        return super().execute_helper(code, **{"timeout": 60, **options})
unittest.main(verbosity=2)`;

test.skipIf(noLab)("jupyter_kernel_test passes, but for the pager and clear_output, which there are not", async (context) => {
  const root = project();
  const python = (code) => promisify(execFile)(join(dirname(LAB), "python"), ["-c", code], { cwd: root, env: jupyterEnv(root) });
  if (process.env.CI !== "true") await python("import jupyter_kernel_test").catch(() => context.skip());
  const { stderr } = await python(CONFORMANCE);
  expect(stderr).toMatch(/Ran 12 tests[^]*OK \(skipped=2\)/);
});

/** Starts the kernel as its spec says, with a client that keeps all that it hears. */
async function startKernel(root) {
  const env = jupyterEnv(root), key = randomUUID(), file = join(root, "connection.json");
  const [shell_port, control_port, iopub_port, stdin_port, hb_port] = await freePorts(5);
  const ports = { shell_port, control_port, iopub_port, stdin_port, hb_port };
  writeFileSync(file, JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key, signature_scheme: "hmac-sha256", ...ports }));
  const { argv } = JSON.parse(readFileSync(join(env.JUPYTER_DATA_DIR, "kernels/tslab/kernel.json"), "utf8"));
  const child = spawn(argv[0], [...argv.slice(1, -1), file], { cwd: join(root, "notebooks"), stdio: "ignore" });
  const exited = once(child, "exit");

  const { Dealer, Subscriber } = zeromq(), options = { linger: 0 }, heard = [];
  const sockets = {
    shell: new Dealer(options), control: new Dealer(options), iopub: new Subscriber(options), hb: new Dealer(options),
  };
  sockets.iopub.subscribe();
  for (const [name, socket] of Object.entries(sockets)) socket.connect(`tcp://127.0.0.1:${ports[`${name}_port`]}`);
  for (const channel of ["shell", "control", "iopub"]) {
    void (async () => {
      for await (const frames of sockets[channel]) {
        const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame));
        heard.push({ channel, type: header.msg_type, parent: parent.msg_id, content });
      }
    })();
  }

  /** `done` resolves with the reply, and what was published between busy and idle. */
  function send(type, content = {}, { channel = "shell", signer = key } = {}) {
    const id = randomUUID();
    const parts = [{ msg_id: id, msg_type: type, session: "test", version: "5.3" }, {}, {}, content].map((part) => JSON.stringify(part));
    void sockets[channel].send(["<IDS|MSG>", createHmac("sha256", signer).update(parts.join("")).digest("hex"), ...parts]);
    const about = (where) => heard.filter((message) => message.parent === id && message.channel === where);
    const finished = () => about("iopub").at(-1)?.content.execution_state === "idle" && (about(channel)[0] || !type.endsWith("_request"));
    const done = async () => {
      await vi.waitUntil(finished, PATIENT);
      return { reply: about(channel)[0]?.content, replyType: about(channel)[0]?.type, published: about("iopub").slice(1, -1) };
    };
    return { about, done };
  }

  // A subscriber misses what is published before it has joined.
  await vi.waitUntil(() => send("kernel_info_request") && heard.some(({ channel }) => channel === "iopub"), { ...PATIENT, interval: 200 });
  const close = () => {
    child.kill();
    Object.values(sockets).forEach((socket) => socket.close());
  };
  return { child, exited, sockets, send, close, execute: (code, more) => send("execute_request", { code, ...more }) };
}

const began = (request) => vi.waitUntil(() => request.about("iopub").find(({ type }) => type === "stream"), PATIENT);

describe("the kernel", () => {
  const SHOWS = 'import { show } from "stopline/notebook"; show([{ a: 1 }], { name: "a" });';
  const root = project({ one: [SHOWS], copy: [SHOWS, "1 + 2"] });
  let kernel;
  beforeAll(async () => { kernel = await startKernel(root); });
  afterAll(() => kernel.close());
  const ask = (...request) => kernel.send(...request).done();
  const run = (...request) => kernel.execute(...request).done();

  test("repeats a cell's code, and sends its result or its error under its count", async () => {
    const { reply: { execution_count }, published } = await run("6 * 7");
    expect(published).toMatchObject([
      { type: "execute_input", content: { code: "6 * 7", execution_count } },
      { type: "execute_result", content: { data: { "text/plain": "42" }, execution_count } },
    ]);
    const failed = await run('function fail() { throw new RangeError("too far"); } fail();');
    const error = { ename: "RangeError", evalue: "too far", traceback: [expect.stringContaining("too far"), "    at fail (in a cell)"] };
    expect(failed.reply).toEqual({ status: "error", execution_count: execution_count + 1, ...error });
    expect(failed.published[1]).toMatchObject({ type: "error", content: error });
  });

  test("runs a silent request with no output and no count, and evaluates its expressions", async () => {
    const { execution_count } = (await run("0")).reply;
    const { reply, published } = await run('const quiet = 5; console.log("no"); 1', { silent: true, user_expressions: { a: "quiet + 1", b: "nothing" } });
    expect(published).toEqual([]);
    expect(reply).toMatchObject({ execution_count, user_expressions: { a: { status: "ok", data: { "text/plain": "6" } }, b: { status: "error" } } });
    expect((await run("1", { store_history: false })).reply.execution_count).toBe(execution_count);
  });

  test.each([[true, "aborted"], [false, "ok"]])("with stop_on_error %s, the cell that waits behind an error is %s", async (stop_on_error, status) => {
    kernel.execute("throw 1;", { stop_on_error });
    expect((await run("2")).reply.status).toBe(status);
    expect((await run("3")).reply.status).toBe("ok");
  });

  test("answers every request, one that it does not know or cannot read too, but none that is wrongly signed", async () => {
    const forged = kernel.send("kernel_info_request", {}, { signer: "another key" });
    expect((await ask("kernel_info_request")).reply.language_info.version).toBe(compiler().version);
    expect(forged.about("shell")).toEqual([]);
    expect(await ask("comm_info_request")).toMatchObject({ replyType: "comm_info_reply", reply: { status: "ok", comms: {} } });
    expect(await ask("debug_request", {}, { channel: "control" })).toMatchObject({ replyType: "debug_reply", reply: { status: "error" } });
    for (const type of ["execute", "complete", "inspect"]) expect((await ask(`${type}_request`)).reply.status).toBe("error");
    expect((await ask("comm_open", { comm_id: "c" })).published).toMatchObject([{ type: "comm_close", content: { comm_id: "c" } }]);
    expect((await ask("complete_request", { code: '"𝜎"; Math.hyp', cursor_pos: 13 })).reply)
      .toMatchObject({ matches: ["hypot"], cursor_start: 10, cursor_end: 13 });
  });

  test.each([
    ["message", () => ask("interrupt_request", {}, { channel: "control" })],
    ...(process.platform === "win32" ? [] : [["signal", () => kernel.child.kill("SIGINT")]]),
  ])("has a heartbeat while it is busy, and is interrupted by %s", async (_, interrupt) => {
    const busy = kernel.execute('await 0; console.log("go"); for (;;);'), behind = kernel.execute("1");
    await began(busy);
    await kernel.sockets.hb.send(["", "ping"]);
    expect(String((await kernel.sockets.hb.receive())[1])).toBe("ping");
    await interrupt();
    expect([(await busy.done()).reply.ename, (await behind.done()).reply.status]).toEqual(["Interrupted", "aborted"]);
  });

  test("knows its notebook by the cells that it has run, and writes no file while two would fit", async () => {
    expect((await run(SHOWS)).published.at(-1).content.text).toContain('"a" were not written');
    await run("1 + 2");
    await run(SHOWS);
    expect(readFileSync(join(root, "data", "copy-a.csv"), "utf8")).toBe("a\n1\n");
  });

  test("shuts down while it is busy, and takes its cells' process with it", async () => {
    const { content: { text } } = await began(kernel.execute("console.log(String(process.pid)); for (;;);"));
    expect((await ask("shutdown_request", { restart: true }, { channel: "control" })).reply).toEqual({ status: "ok", restart: true });
    expect(await kernel.exited).toEqual([0, null]);
    await vi.waitUntil(() => !isAlive(Number(text)), PATIENT);
  });
});

test("a cell that ends the process is told so, and the kernel exits for Jupyter to start another", async () => {
  const kernel = await startKernel(project());
  const { reply, published } = await kernel.execute('console.log("last"); process.exit(3);').done().finally(() => kernel.exited).finally(kernel.close);
  expect([published[1].content.text, reply.evalue]).toEqual(["last\n", "The kernel stopped (status 3)."]);
  expect(await kernel.exited).toEqual([1, null]);
});
