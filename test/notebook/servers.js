// Real Jupyter servers, each with folders of its own, on a free loopback port.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { vi } from "vitest";
import { registerKernel } from "../../src/notebook/lab.js";
import { lacks, onPath } from "../explorer/browser.js";
import { PATIENT } from "./project.js";

export const CLASSIC = onPath("jupyter-notebook"), LAB = onPath("jupyter-lab");

/** CI installs JupyterLab where it has micromamba. */
export const noLab = !LAB && (lacks(LAB) || !onPath("micromamba"));

export async function freePorts(count) {
  const probes = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(probes.map((probe) => once(probe, "listening")));
  const ports = probes.map((probe) => probe.address().port);
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  return ports;
}

/** The environment of a Jupyter that knows our kernel, and keeps all its files in the project. */
export function jupyterEnv(root) {
  const home = (name) => join(root, "jupyter", name);
  mkdirSync(home("runtime"), { recursive: true });
  return {
    ...registerKernel(home("data")),
    JUPYTER_DATA_DIR: home("data"), JUPYTER_CONFIG_DIR: home("config"), JUPYTER_RUNTIME_DIR: home("runtime"),
  };
}

/** Serves a project's notebooks/. `address(path)` opens a page of the server, logged in. */
export async function startJupyter(program, root, flags = []) {
  const token = randomUUID(), env = { ...jupyterEnv(root), JUPYTER_TOKEN: token };
  const where = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${await freePorts(1)}`];
  const server = spawn(program, [...where, ...flags], { cwd: join(root, "notebooks"), env, stdio: "ignore" });
  const exited = once(server, "exit");
  const { url } = await vi.waitFor(async () => {
    const file = readdirSync(env.JUPYTER_RUNTIME_DIR).find((name) => /server-\d+\.json$/.test(name));
    const info = JSON.parse(readFileSync(join(env.JUPYTER_RUNTIME_DIR, file), "utf8"));
    await fetch(`${info.url}api`);
    return info;
  }, PATIENT).catch((error) => {
    server.kill();
    throw error;
  });
  return { url, address: (path) => `${url}${path}?token=${token}`, stop: () => server.kill() && exited };
}
