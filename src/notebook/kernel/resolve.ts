/**
 * Lets a cell import stopline and danfojs wherever the notebook is. tslab looks for types only in node_modules, so
 * it cannot see a package from inside its own repository, or from a folder that has installed nothing.
 */
import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { compiler } from "./tslab.js";

/** The modules whose types a cell meets, and the package that holds each one's. */
const TYPES = { stopline: "stopline", danfojs: "danfojs", "plotly.js": "@types/plotly.js" };

const ownRequire = createRequire(import.meta.url);

type Resolver = (request: string, ...rest: unknown[]) => string;

/** Node finds the notebook's own copy first, and ours if it has none. */
function lendModules(): void {
  const loader = Module as unknown as { _resolveFilename: Resolver };
  const original = loader._resolveFilename.bind(Module);
  let lending = false;
  loader._resolveFilename = (request, ...rest) => {
    try {
      return original(request, ...rest);
    } catch (error) {
      const absent = (error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND";
      if (lending || !absent || !Object.values(TYPES).some((name) => `${request}/`.startsWith(`${name}/`))) throw error;
      lending = true;
      try {
        return ownRequire.resolve(request);
      } finally {
        lending = false;
      }
    }
  };
}

function isInstalled(name: string, folder: string): boolean {
  return existsSync(join(folder, "node_modules", name)) || (dirname(folder) !== folder && isInstalled(name, dirname(folder)));
}

/** tslab's compiler is shown links in the notebook's node_modules to the same copies. Nothing is written. */
function lendTypes(folder: string): string {
  const cellRequire = createRequire(join(folder, "cell.js"));
  const slashed = (path: string) => path.replaceAll(sep, "/");
  const lent = Object.entries(TYPES).filter(([, holder]) => !isInstalled(holder, folder));
  const links = lent.map(([name, holder]) =>
    [join(folder, "node_modules", name), dirname(cellRequire.resolve(`${holder}/package.json`))].map(slashed));
  const follow = (path: string) => {
    const found = links.find(([link]) => path === link || path.startsWith(`${link}/`));
    return found ? found[1] + path.slice(found[0].length) : path;
  };
  const sys = compiler().sys as unknown as Record<string, (path: string, ...rest: unknown[]) => unknown>;
  for (const name of ["fileExists", "directoryExists", "readFile", "realpath"]) {
    const original = sys[name];
    sys[name] = (path, ...rest) => original(follow(path), ...rest);
  }
  return lent.map(([name]) => `import "${name}";\n`).join("");
}

/**
 * @returns Imports to compile before each cell. The compiler must name each variable's type for later cells, and can
 * use a link only once it has followed it.
 */
export function lendPackages(folder: string): string {
  lendModules();
  return lendTypes(folder);
}
