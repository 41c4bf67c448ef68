// Builds the scratch repositories and projects that the install tests work in.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

export const PUT = {
  contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};

export const FIRST_STUDY = /^```ts\n(.*?)^```/ms.exec(readFileSync("docs/getting-started.md", "utf8"))[1];

export const LIMIT = "ulimit -v 8388608";

/** A case for each of the methods that run in WebAssembly. */
export const NEED_KERNELS = `contract,side,exercise,S,K,T,r,vol,lambda,jump_mean,jump_sd,H,barrier_type,window,method,steps
vanilla,put,american,100,100,1,5%,20%,,,,,,,,
asian-fixed,put,american,100,100,1,5%,20%,,,,,,,,
asian-fixed,put,american,100,100,1,5%,20%,,,,,,,binomial,40
asian-floating,put,american,100,,1,5%,20%,0.5,-0.1,0.15,,,,finite-difference,
parisian,put,american,100,100,1,5%,20%,0.5,-0.1,0.15,90,down-and-out,0.1,,
`;

/** The package's entry points, as a program names them. */
export const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((path) => !path.endsWith(".json")).map((path) => `stopline${path.slice(1)}`);

/** The npm that runs the tests describes this repository in its variables, and puts its tools on the PATH. */
const OURS = /^(npm_(package|lifecycle|config_local_prefix)|NODE_(PATH|ENV)|GIT_(DIR|INDEX|WORK))/;
const PATH = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false",
};

/**
 * A terminal in a folder. Each of its commands resolves with both outputs, and rejects with them if it fails.
 * @param tools A folder that holds another node and npm.
 */
export function terminal(cwd, tools) {
  const options = { cwd, env: { ...env, PATH: [tools ?? [], PATH].flat().join(delimiter) }, maxBuffer: 2 ** 26 };
  const run = (program, ...args) => promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  });
  // The installed command, and never one from the registry.
  const npx = (...args) => run("npx", "--no", "--", ...args);
  return { run, npx, stopline: (...args) => npx("stopline", ...args), at: (...path) => join(cwd, ...path) };
}

/** A new git repository with this one's present files. Packing rebuilds dist/, so it must not be done here. */
export async function copyRepository(folder) {
  const { stdout } = await terminal(".").run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of stdout.split("\0").filter(existsSync)) cpSync(file, join(folder, file));
  const { run } = terminal(folder);
  await run("git", "init", "--quiet");
  await run("git", "add", "--all");
  await run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false",
    "commit", "--quiet", "--no-verify", "--message", "Copy");
}

export async function newProject(folder, tools) {
  mkdirSync(folder);
  const project = terminal(folder, tools);
  await project.run("npm", "init", "--yes");
  return project;
}

export function writeNotebook(path, ...sources) {
  const cells = sources.map((source) => ({ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source }));
  const metadata = { kernelspec: { name: "tslab", display_name: "TypeScript", language: "typescript" } };
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }));
}
