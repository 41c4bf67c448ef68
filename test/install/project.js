// Builds the scratch repositories and projects that the install tests work in.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

export const PUT = {
  contract: "vanilla", side: "put", exercise: "american", spot: 100, strike: 100, maturity: 1, rate: 0.05, volatility: 0.2,
};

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
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules")).join(delimiter),
  npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false",
};

/** Resolves with the program's standard output, and rejects with both its outputs if it fails. */
export async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Runs the installed command, and never one from the registry. */
export const stopline = (cwd, ...args) => run(cwd, "npx", "--no", "--", "stopline", ...args);

/** A new git repository with this one's present files. Packing rebuilds dist/, so it must not be done here. */
export async function copyRepository(folder) {
  const files = await run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, join(folder, file));
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", "--all");
  await run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false",
    "commit", "--quiet", "--no-verify", "--message", "Copy");
}

export async function installInto(folder, source) {
  mkdirSync(folder);
  // Without a package.json, npm would install into any project above the folder.
  writeFileSync(join(folder, "package.json"), "{}");
  await run(folder, "npm", "install", source);
}

export function writeNotebook(path, ...sources) {
  const cells = sources.map((source) => ({ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source }));
  const metadata = { kernelspec: { name: "tslab", display_name: "TypeScript", language: "typescript" } };
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }));
}
