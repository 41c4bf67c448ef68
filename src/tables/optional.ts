/** The packages that `npm install --omit=optional` leaves out. A feature asks for them here before it loads them. */
import { createRequire } from "node:module";

export function hasPackage(name: string): boolean {
  try {
    createRequire(import.meta.url).resolve(`${name}/package.json`);
    return true;
  } catch (error) {
    // A package that is there may refuse to export its package.json.
    return (error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND";
  }
}

/**
 * @param feature The subject of the message, such as "Drawing a figure".
 * @param otherwise A sentence that says how to do without.
 * @throws If a package is missing, saying how to install it.
 */
export function needPackages(feature: string, names: readonly string[], otherwise = ""): void {
  const missing = names.filter((name) => !hasPackage(name));
  if (missing.length === 0) return;
  const [packages, them] = missing.length === 1 ? ["package", "it"] : ["packages", "them"];
  const remedy = `Install ${them} with \`npm install --include=optional\`. ${otherwise}`.trim();
  throw new Error(`${feature} needs the optional ${packages} ${new Intl.ListFormat("en-GB").format(missing)}. ${remedy}`);
}
